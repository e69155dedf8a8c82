using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>Where a ledger's jobs stand.</summary>
internal static class JobsReport
{
    public static void Write(Destination destination, Ledger ledger)
    {
        JsonObject json = CountsReport.Document(ledger.Manifest);
        var rows = ledger
            .Jobs.Zip(ledger.Manifest.Circuits, (job, circuit) => new
                {
                    Circuit = circuit.Name,
                    job.Id,
                    job.Status,
                    circuit.Shots,
                    job.Cost,
                    job.Error,
                })
            .ToArray();
        (json["target"], json["jobs"], json["jobList"]) = (
            ledger.Sent.Target,
            JsonReport.Of(ledger.Statuses()),
            JsonSerializer.SerializeToNode(rows, StoredJson.Options)
        );
        destination.Write(json, writer =>
        {
            TextReport.Table(
                writer,
                $"Jobs on {ledger.Sent.Target}",
                ["circuit", "job", "status", "shots", "cost", ""],
                rows.Select(row =>
                    (string[])
                        [
                            row.Circuit,
                            $"{row.Id}",
                            row.Status,
                            TextReport.Count(row.Shots),
                            row.Cost ?? "",
                            row.Error ?? "",
                        ]
                )
            );
            CountsReport.Jobs(writer, "In all", ledger.Statuses());
        });
    }
}
