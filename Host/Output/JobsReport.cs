using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Export.Manifests;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>Where a ledger's jobs stand.</summary>
internal static class JobsReport
{
    public static void Write(Destination destination, Ledger ledger)
    {
        Row[] rows = [.. ledger.Manifest.Circuits.Zip(ledger.Jobs, Row.Of)];
        JsonObject json = CircuitsReport.Document(ledger.Manifest);
        json["target"] = ledger.Target.Id;
        json["jobs"] = JsonReport.Of(ledger.Statuses());
        json["jobList"] = JsonReport.List(rows);
        destination.Write(
            () => json,
            page =>
            {
                string[] columns = ["circuit", "job", "status", "shots", "cost", ""];
                page.Table($"Jobs on {ledger.Target.Id}", columns, rows.Select(row => row.Cells()));
                Statuses(page, "In all", ledger.Statuses());
            }
        );
    }

    public static void Statuses(Page page, string title, IReadOnlyDictionary<string, int> jobs) =>
        page.Table(title, ["status", "jobs"], jobs.Select(row => new[] { row.Key, Count(row.Value) }));

    /// <summary>The names are keys of the JSON.</summary>
    private sealed record Row(string Circuit, Guid Id, string Status, long Shots, string? Cost, string? Error)
    {
        public static Row Of(ManifestCircuit circuit, LedgerJob job) =>
            new(circuit.Name, job.Id, job.Status, circuit.Shots, job.Cost, job.Error);

        public string[] Cells() => [Circuit, Id.ToString(), Status, Count(Shots), Cost ?? "", Error ?? ""];
    }
}
