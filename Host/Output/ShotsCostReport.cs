using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>The logical and physical cost of all the shots of an energy or a spectrum.</summary>
internal sealed class ShotsCostReport(EnergyCost cost, Machine machine, double shots)
{
    /// <param name="document">It has "totals" already.</param>
    public void AddTo(JsonObject document)
    {
        JsonNode totals = document["totals"]!;
        foreach ((string key, JsonNode? value) in JsonReport.Of(cost.Totals))
        {
            totals[key] = value?.DeepClone();
        }

        totals["runtimeSeconds"] = cost.RuntimeSeconds;
        totals["physical"] = JsonReport.Of(cost.Deepest);
        document["preparation"] = JsonReport.Of(cost.Preparation);
        document["synthesis"] = JsonReport.Of(cost.Synthesis);
        document["machine"] = JsonReport.Of(machine);
    }

    public void Write(TextWriter writer)
    {
        static string[] Row(string name, GateTotals gates) =>
            [name, Count(gates.Rotations), Count(gates.Cnots), Count(gates.TGates)];

        List<string[]> rows = [Row($"all {Count(shots)} shots", cost.Totals)];
        if (cost.Preparation.Rotations + cost.Preparation.Cnots > 0)
        {
            rows.Add(Row("of each shot, the start state", cost.Preparation));
        }

        string title = $"Logical cost ({PhysicalReport.SynthesisText(cost.Synthesis)})";
        Table(writer, title, ["", "rotations", "CNOTs", "T gates"], rows);
        PhysicalReport.Write(writer, cost.Deepest, machine, "the deepest shot", cost.RuntimeSeconds);
    }
}
