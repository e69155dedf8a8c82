using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Costing.Resources;

/// <summary>Runs the QDK's resource estimator on a typical shot.</summary>
internal static class QdkEstimator
{
    private const double NanosecondsPerSecond = 1e9;
    private const string Script = """
        ([sources, expression, parameters]) =>
            JSON.parse(qdk.get_estimates(program(sources, "unrestricted"), expression, parameters))[0]
        """;

    /// <summary>The one machine for circuits whose depth has not been measured.</summary>
    /// <param name="preparation">The gates of the start state.</param>
    public static PhysicalCost Estimate(
        CircuitFamily circuits,
        GateCount preparation,
        Machine machine,
        CancellationToken cancellation = default
    ) => Estimate(ShotExcerpt.Of(circuits, preparation, rotationDepth: null, cancellation), machine, cancellation);

    /// <exception cref="InputException">The QDK finds no machine that meets the error budget.</exception>
    public static PhysicalCost Estimate(ShotExcerpt excerpt, Machine machine, CancellationToken cancellation) =>
        Run("singlePoint", excerpt, machine, cancellation)[0];

    /// <summary>By rising qubits, and so by falling time.</summary>
    public static PhysicalCost[] Frontier(ShotExcerpt excerpt, Machine machine, CancellationToken cancellation) =>
        [.. Run("frontier", excerpt, machine, cancellation).OrderBy(point => point.Qubits)];

    private static PhysicalCost[] Run(string kind, ShotExcerpt excerpt, Machine machine, CancellationToken cancellation)
    {
        // One k-th of a shot with one k-th of the error budget needs the same machine, for one k-th of the time.
        var parameters = new JsonObject
        {
            ["estimateType"] = kind,
            ["qubitParams"] = new JsonObject { ["name"] = machine.QubitModel },
            ["qecScheme"] = new JsonObject { ["name"] = machine.QecScheme },
            ["errorBudget"] = machine.ErrorBudget / excerpt.Scale,
        };
        var arguments = new JsonArray(QdkEngine.Library(), excerpt.Program, new JsonArray(parameters).ToJsonString());

        using var engine = new QdkEngine(0);
        JsonNode result = engine.Call(Script, arguments, cancellation);
        if (result["logicalCounts"] is not JsonNode logical)
        {
            throw new InputException(
                $"The QDK finds no machine for this circuit with `QubitModel` {machine.QubitModel} "
                    + $"and this `ErrorBudget`. It says: {result["message"]}"
            );
        }

        IEnumerable<JsonNode?> machines = result["frontierEntries"] is JsonArray entries ? entries.ToArray() : [result];
        return [.. machines.Select(entry => Read(entry!, logical, excerpt))];
    }

    private static PhysicalCost Read(JsonNode result, JsonNode logical, ShotExcerpt excerpt)
    {
        double WholeShot(JsonNode? figure) => excerpt.Scale * (double)figure!;

        var counts = new TracedCounts
        {
            Qubits = (long)logical["numQubits"]!,
            Rotations = WholeShot(logical["rotationCount"]),
            RotationDepth = WholeShot(logical["rotationDepth"]),
            Toffolis = WholeShot(logical["cczCount"]),
            TGates = WholeShot(logical["tCount"]),
        };

        JsonNode physical = result["physicalCounts"]!;
        JsonNode breakdown = physical["breakdown"]!;
        return new PhysicalCost(counts)
        {
            Qubits = (long)physical["physicalQubits"]!,
            RuntimeSeconds = WholeShot(physical["runtime"]) / NanosecondsPerSecond,
            CodeDistance = (int)result["logicalQubit"]!["codeDistance"]!,
            LogicalQubits = (long)breakdown["algorithmicLogicalQubits"]!,
            TFactories = (long)breakdown["numTfactories"]!,
            TFactoryQubits = (long)breakdown["physicalQubitsForTfactories"]!,
            TStates = WholeShot(breakdown["numTstates"]),
            Traced = excerpt.IsTraced,
        };
    }
}
