using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Planning;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>A resource estimate, as JSON and for a person.</summary>
internal sealed class EstimateReport(
    PlanSummary plan,
    Synthesis synthesis,
    LogicalCost logical,
    ShotBudget shots,
    Machine machine,
    PhysicalCost physical
)
{
    public JsonObject AddTo(JsonObject document)
    {
        document["logical"] = JsonReport.Of(logical);
        document["synthesis"] = JsonReport.Of(synthesis);
        document["shots"] = JsonReport.Of(shots);
        document["totals"] = JsonReport.Of(
            new
            {
                Rotations = All(logical.Rotations),
                Cnots = All(logical.Cnots),
                Toffolis = All(logical.Toffolis),
                TGates = All(logical.TGates),
                RuntimeSeconds = shots.Total * physical.RuntimeSeconds,
            }
        );
        document["machine"] = JsonReport.Of(machine);
        document["physical"] = JsonReport.Of(physical);
        return document;
    }

    public void Tables(TextWriter writer)
    {
        string[] Row(string name, Spread figure, bool adds = true) =>
            [name, Count(figure.Mean), Count(figure.Deviation), adds ? Count(All(figure)) : ""];
        Table(
            writer,
            $"Shots for a standard error of at most {Number(shots.Precision)}",
            ["groups of terms", "per group", "in all"],
            [
                [Count(shots.Groups), Count(shots.PerGroup), Count(shots.Total)],
            ]
        );
        Table(
            writer,
            $"Logical cost on {Count(logical.Qubits)} qubits ({Number(synthesis.TGatesPerRotation, "F1")} T gates per rotation at accuracy {Number(synthesis.Accuracy, "0.##e0")}; depths are estimates)",
            ["", "mean per shot", "standard deviation", "all shots"],
            [
                Row("Rz", logical.Rotations),
                Row("CNOT", logical.Cnots),
                .. plan.Toffolis > 0 ? [Row("Toffoli", logical.Toffolis)] : Array.Empty<string[]>(),
                Row("T", logical.TGates),
                Row("depth", logical.Depth, false),
                Row("Rz depth", logical.RotationDepth, false),
                Row("T depth", logical.TDepth, false),
            ]
        );
        Table(
            writer,
            $"Physical estimate by the QDK ({machine.QubitModel}, {machine.QecScheme}, error budget {Number(machine.ErrorBudget)} per shot)",
            [
                "physical qubits",
                "code distance",
                "logical qubits",
                "T factories",
                "their qubits",
                "T states per shot",
                "one shot",
                "all shots",
            ],
            [
                [
                    Count(physical.Qubits),
                    Count(physical.CodeDistance),
                    Count(physical.LogicalQubits),
                    Count(physical.TFactories),
                    Count(physical.TFactoryQubits),
                    Count(physical.TStates),
                    Duration(physical.RuntimeSeconds),
                    Duration(shots.Total * physical.RuntimeSeconds),
                ],
            ]
        );
    }

    private static string Duration(double seconds)
    {
        (string Name, double Seconds)[] units =
        [
            ("years", 31_557_600),
            ("days", 86_400),
            ("hours", 3600),
            ("min", 60),
            ("s", 1),
            ("ms", 1e-3),
        ];
        (string name, double length) = units.FirstOrDefault(unit => seconds >= 2 * unit.Seconds, units[^1]);
        return $"{(seconds < 1000 * length ? Number(seconds / length, "G3") : Count(seconds / length))} {name}";
    }

    private double All(Spread figure) => shots.Total * figure.Mean;
}
