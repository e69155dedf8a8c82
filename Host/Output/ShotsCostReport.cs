using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>The logical and physical cost of all the shots of an energy or a spectrum.</summary>
internal sealed class ShotsCostReport(EnergyCost cost, Machine machine, double shots)
{
    public string TimeAndQubits => PhysicalReport.TimeAndQubits(cost.RuntimeSeconds, cost.Deepest);

    /// <summary>Waits for the QDK's estimate, and passes on what it had to leave out.</summary>
    public static ShotsCostReport Of(Func<EnergyCost> estimate, Machine machine, double shots, Terminal terminal)
    {
        EnergyCost cost = terminal.While("Estimating resources", estimate);
        terminal.Note(PhysicalReport.Notes(cost.Deepest));
        return new ShotsCostReport(cost, machine, shots);
    }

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

    public void Write(Page page)
    {
        static string[] Row(string name, GateTotals gates) =>
            [name, Count(gates.Rotations), Count(gates.Cnots), Count(gates.TGates)];

        List<string[]> rows = [Row($"all {Count(shots)} shots", cost.Totals)];
        if (cost.Preparation.Rotations + cost.Preparation.Cnots > 0)
        {
            rows.Add(Row("of each shot, the start state", cost.Preparation));
        }

        string title = $"Logical cost ({PhysicalReport.SynthesisText(cost.Synthesis)})";
        page.Table(title, ["", "rotations", "CNOTs", "T gates"], rows);
        PhysicalReport.Write(page, cost.Deepest, machine, "the deepest shot", cost.RuntimeSeconds);
    }
}
