using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// Runs the QDK's resource estimator on the Q# operations of a typical shot. It keeps every layer of rotations in memory, so
/// a long circuit is given as its first 1/k with 1/k of the error budget. That needs the same machine, for 1/k of the time.
/// </summary>
internal static class ResourceEstimator
{
    private const double MostRotations = 5e6,
        GatesInWindow = 30_000,
        MostGatesPerSegment = 500_000;
    private const int LongestWindow = 200,
        ShotsTried = 32;

    public static PhysicalCost Estimate(
        CircuitFamily circuits,
        LogicalCost logical,
        Machine machine,
        CancellationToken cancellation
    )
    {
        long segments = circuits.Schedule.Segments;
        double gates = 1 + ((logical.Rotations.Mean + logical.Cnots.Mean + logical.Toffolis.Mean) / segments);
        bool traced = gates <= MostGatesPerSegment;
        (string program, double scale) = traced
            ? Trace(circuits, logical, (int)Math.Clamp(GatesInWindow / gates, 1, LongestWindow))
            : (Account(logical, segments), segments);
        var parameters = new JsonArray(
            new JsonObject
            {
                ["qubitParams"] = new JsonObject { ["name"] = machine.QubitModel },
                ["qecScheme"] = new JsonObject { ["name"] = machine.QecScheme },
                ["errorBudget"] = machine.ErrorBudget / scale,
            }
        );
        using var engine = new QdkEngine(0);
        JsonNode result = engine.Call(
            """([sources, expression, parameters]) => JSON.parse(qdk.get_estimates(program(sources, "unrestricted"), expression, parameters))[0]""",
            new JsonArray(QdkEngine.Library(), program, parameters.ToJsonString()),
            cancellation
        );
        if (result["physicalCounts"] is not JsonNode physical)
        {
            throw new InputException(
                $"The QDK finds no machine for this circuit with --qubit-model {machine.QubitModel} and this --error-budget. It says: {result["message"]}"
            );
        }

        JsonNode parts = physical["breakdown"]!,
            counts = result["logicalCounts"]!;
        double Whole(JsonNode? part) => scale * (double)part!;
        return new PhysicalCost(
            (long)physical["physicalQubits"]!,
            Whole(physical["runtime"]) / 1e9,
            (int)result["logicalQubit"]!["codeDistance"]!,
            (long)parts["algorithmicLogicalQubits"]!,
            (long)parts["numTfactories"]!,
            (long)parts["physicalQubitsForTfactories"]!,
            Whole(parts["numTstates"]),
            traced,
            new(
                (long)counts["numQubits"]!,
                Whole(counts["rotationCount"]),
                Whole(counts["rotationDepth"]),
                Whole(counts["cczCount"]),
                Whole(counts["tCount"])
            )
        );
    }

    // The first step, a window that is repeated, and then what is left, which ends with the last step.
    private static (string Program, double Scale) Trace(CircuitFamily circuits, LogicalCost logical, int window)
    {
        long all = circuits.Schedule.Segments,
            segments =
                (long)
                    Math.Min(
                        all,
                        Math.Max(3, MostRotations * all / (1 + logical.Rotations.Mean + logical.Toffolis.Mean))
                    );
        window = (int)Math.Clamp(segments - 2, 0, window);
        long repeats = window == 0 ? 1 : (segments - 2) / window;
        CircuitFamily Cut(long count) => circuits with { Schedule = circuits.Schedule with { Segments = count } };
        CircuitFamily listed = Cut(segments - ((repeats - 1) * window)),
            repeated = Cut(window + 1);
        double mean = GateCounter.Mean(repeated).Rotations,
            traced = GateCounter.Mean(Cut(segments)).Rotations;
        int typical = Enumerable
            .Range(0, ShotsTried)
            .MinBy(shot => Math.Abs(GateCounter.Count(repeated, 0, shot).Rotations - mean));
        return (
            new QSharpProgram(listed, ProductState.Parse("zero", circuits.Qubits), 0, typical, 1).Repeating(
                window,
                repeats
            ),
            segments == all ? 1 : logical.Rotations.Mean / traced
        );
    }

    // One average segment, for a circuit too wide to compile.
    private static string Account(LogicalCost logical, long segments)
    {
        string Figure(string name, Spread whole) =>
            $"Std.ResourceEstimation.{name}({(long)Math.Ceiling(whole.Mean / segments)})";
        return $$"""
            {
                use qubits = Qubit[{{logical.Qubits}}];
                Std.ResourceEstimation.AccountForEstimates(
                    [{{Figure("RotationCount", logical.Rotations)}}, {{Figure(
                "RotationDepth",
                logical.RotationDepth
            )}}, {{Figure("CczCount", logical.Toffolis)}}],
                    Std.ResourceEstimation.PSSPCLayout(), qubits);
            }
            """;
    }
}
