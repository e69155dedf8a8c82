using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Planning;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>A resource estimate, as JSON and for a person.</summary>
internal sealed class EstimateReport(Plan plan, ShotBudget shots, ResourceEstimate estimate, Machine machine)
{
    public JsonObject Json(FrontierReport? frontier)
    {
        JsonObject totals = JsonReport.Of(estimate.Totals);
        totals["runtimeSeconds"] = estimate.RuntimeSeconds;

        JsonObject document = JsonReport.Plan(plan);
        document["logical"] = JsonReport.Of(estimate.Logical);
        document["preparation"] = JsonReport.Of(estimate.Preparation);
        document["synthesis"] = JsonReport.Of(estimate.Synthesis);
        document["shots"] = JsonReport.Of(shots);
        document["totals"] = totals;
        document["machine"] = JsonReport.Of(machine);
        document["physical"] = JsonReport.Of(estimate.Physical);
        if (frontier is not null)
        {
            document["frontier"] = frontier.Json();
        }

        return document;
    }

    public void LogicalTables(Page page)
    {
        PlanReport.Write(page, plan);
        WriteShots(page);
        WriteLogical(page);
    }

    public void PhysicalTables(Page page, FrontierReport? frontier)
    {
        PhysicalReport.Write(page, estimate.Physical, machine, "one shot", estimate.RuntimeSeconds);
        string cost = PhysicalReport.TimeAndQubits(estimate.RuntimeSeconds, estimate.Physical);
        page.Paragraph($"{Count(shots.Total)} shots take {cost}.");
        frontier?.Write(page);
    }

    private void WriteShots(Page page)
    {
        string limit = plan.Summary.OverheadIsEstimated ? "about" : "at most";
        string[] row = [Count(shots.Groups), Count(shots.PerGroup), Count(shots.Total)];
        string title = $"Shots for a standard error of {limit} {Number(shots.Precision)}";
        page.Table(title, ["groups of terms", "per group", "in all"], [row]);
    }

    private void WriteLogical(Page page)
    {
        LogicalCost logical = estimate.Logical;
        bool hasPreparation = estimate.Preparation.Rotations + estimate.Preparation.Cnots > 0;
        string?[] Gates(string name, Spread perShot, Func<GateTotals, double> figure)
        {
            string? start = hasPreparation ? Count(figure(estimate.Preparation)) : null;
            return [name, Count(perShot.Mean), Count(perShot.Deviation), start, Count(figure(estimate.Totals))];
        }

        static string?[] Layers(string name, Spread perShot) =>
            [name, Count(perShot.Mean), Count(perShot.Deviation), null, null];

        List<string?[]> rows =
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
        page.Table(
            $"Logical cost on {Count(logical.Qubits)} qubits "
                + $"({PhysicalReport.SynthesisText(estimate.Synthesis)}; depths are estimates)",
            ["", "mean per shot", "standard deviation", "plus start state", "all shots"],
            rows
        );
    }
}
