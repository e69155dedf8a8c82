using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Planning;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>A resource estimate, as JSON and for a person.</summary>
internal sealed class EstimateReport(Plan plan, ShotBudget shots, LogicalEstimate counts, ResourceOptions options)
{
    public JsonObject Json(ResourceEstimate estimate)
    {
        JsonObject totals = JsonReport.Of(counts.Totals);
        totals["runtimeSeconds"] = estimate.RuntimeSeconds;

        JsonObject document = JsonReport.Plan(plan.Hamiltonian, plan.Time, plan);
        document["logical"] = JsonReport.Of(counts.Logical);
        document["preparation"] = JsonReport.Of(counts.Preparation);
        document["synthesis"] = JsonReport.Of(counts.Synthesis);
        document["shots"] = JsonReport.Of(shots);
        document["totals"] = totals;
        document["machine"] = JsonReport.Of(options.Machine);
        document["physical"] = JsonReport.Of(estimate.Physical);
        return document;
    }

    public void LogicalTables(TextWriter writer)
    {
        Plan(writer, plan.Hamiltonian, plan.Time, plan.Summary);
        WriteShots(writer);
        WriteLogical(writer);
    }

    public void PhysicalTables(TextWriter writer, ResourceEstimate estimate)
    {
        PhysicalReport.Write(writer, estimate.Physical, options.Machine, "one shot", estimate.RuntimeSeconds);
        writer.WriteLine();
        writer.WriteLine(
            $"{Count(shots.Total)} shots take {PhysicalReport.Runtime(estimate.RuntimeSeconds)} "
                + $"on {Count(estimate.Physical.Qubits)} physical qubits."
        );
    }

    private void WriteShots(TextWriter writer)
    {
        string limit = plan.Summary.OverheadIsEstimated ? "about" : "at most";
        string[] row = [Count(shots.Groups), Count(shots.PerGroup), Count(shots.Total)];
        Table(
            writer,
            $"Shots for a standard error of {limit} {Number(shots.Precision)}",
            ["groups of terms", "per group", "in all"],
            [row]
        );
    }

    private void WriteLogical(TextWriter writer)
    {
        LogicalCost logical = counts.Logical;
        bool hasPreparation = counts.Preparation.Rotations + counts.Preparation.Cnots > 0;
        string[] Row(string name, string mean, string deviation, string preparation, string all) =>
            hasPreparation ? [name, mean, deviation, preparation, all] : [name, mean, deviation, all];
        string[] Gates(string name, Spread perShot, Func<GateTotals, double> figure) =>
            Row(
                name,
                Count(perShot.Mean),
                Count(perShot.Deviation),
                Count(figure(counts.Preparation)),
                Count(figure(counts.Totals))
            );
        string[] Layers(string name, Spread perShot) =>
            Row(name, Count(perShot.Mean), Count(perShot.Deviation), "", "");

        List<string[]> rows =
        [
            Gates("Rz", logical.Rotations, gates => gates.Rotations),
            Gates("CNOT", logical.Cnots, gates => gates.Cnots),
        ];
        if (logical.Toffolis.Mean > 0)
        {
            rows.Add(Gates("Toffoli", logical.Toffolis, gates => gates.Toffolis));
        }

        rows.Add(Gates("T", logical.TGates, gates => gates.TGates));
        rows.Add(Layers("depth", logical.Depth));
        rows.Add(Layers("Rz depth", logical.RotationDepth));
        rows.Add(Layers("T depth", logical.TDepth));
        Table(
            writer,
            $"Logical cost on {Count(logical.Qubits)} qubits "
                + $"({PhysicalReport.SynthesisText(counts.Synthesis)}; depths are estimates)",
            Row("", "mean per shot", "standard deviation", "plus start state", "all shots"),
            rows
        );
    }
}
