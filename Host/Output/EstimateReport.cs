using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Planning;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>A resource estimate, as JSON and for a person.</summary>
internal sealed class EstimateReport(Plan plan, ShotBudget shots, ResourceEstimate estimate, ResourceOptions options)
{
    public JsonObject Json()
    {
        JsonObject totals = JsonReport.Of(estimate.Totals);
        totals["runtimeSeconds"] = estimate.RuntimeSeconds;

        JsonObject document = JsonReport.Plan(plan.Hamiltonian, plan.Time, plan);
        document["logical"] = JsonReport.Of(estimate.Logical);
        document["preparation"] = JsonReport.Of(estimate.Preparation);
        document["synthesis"] = JsonReport.Of(options.Synthesis);
        document["shots"] = JsonReport.Of(shots);
        document["totals"] = totals;
        document["machine"] = JsonReport.Of(options.Machine);
        document["physical"] = JsonReport.Of(estimate.Physical);
        return document;
    }

    public void Tables(TextWriter writer)
    {
        writer.WriteLine(
            $"{Count(shots.Total)} shots take {PhysicalReport.Runtime(estimate.RuntimeSeconds)} "
                + $"on {Count(estimate.Physical.Qubits)} physical qubits."
        );
        writer.WriteLine();
        Plan(writer, plan.Hamiltonian, plan.Time, plan.Summary);
        WriteShots(writer);
        WriteLogical(writer);
        PhysicalReport.Write(writer, estimate.Physical, options.Machine, "one shot", estimate.RuntimeSeconds);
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
        LogicalCost logical = estimate.Logical;
        bool hasPreparation = estimate.Preparation.Rotations + estimate.Preparation.Cnots > 0;
        string[] Row(string name, string mean, string deviation, string preparation, string all) =>
            hasPreparation ? [name, mean, deviation, preparation, all] : [name, mean, deviation, all];
        string[] Gates(string name, Spread perShot, Func<GateTotals, double> figure) =>
            Row(
                name,
                Count(perShot.Mean),
                Count(perShot.Deviation),
                Count(figure(estimate.Preparation)),
                Count(figure(estimate.Totals))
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
                + $"({PhysicalReport.SynthesisText(options.Synthesis)}; depths are estimates)",
            Row("", "mean per shot", "standard deviation", "plus start state", "all shots"),
            rows
        );
    }
}
