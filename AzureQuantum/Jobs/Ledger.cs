using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Export;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>A manifest and the job of each of its circuits. The file has the manifest's keys, and those of the submission.</summary>
internal sealed record Ledger(Manifest Manifest, Ledger.Submission Sent)
{
    public LedgerJob[] Jobs => Sent.Jobs;

    public static Ledger For(Manifest manifest, string workspace, string target) =>
        new(
            manifest,
            new Submission(workspace, target, [.. manifest.Circuits.Select(_ => new LedgerJob { Id = Guid.NewGuid() })])
        );

    public static Ledger Read(string path, int schema)
    {
        const string Expected = "a ledger that azure submit wrote";
        Manifest manifest = StoredJson.Read<Manifest>(path, "--ledger", Expected, read =>
            read.Schema == schema && read.IsConsistent()
        );
        return new Ledger(
            manifest,
            StoredJson.Read<Submission>(path, "--ledger", Expected, read =>
                read.Jobs.Length == manifest.Circuits.Length
                && !read.Jobs.Contains(null)
                && read.Jobs.DistinctBy(job => job.Id).Count() == read.Jobs.Length
                && read.Jobs.Zip(manifest.Circuits)
                    .All(pair =>
                        pair.First.Counts?.Counts.All(row => row.Key.Length == pair.Second.Bits && row.Value > 0)
                        ?? true
                    )
            )
        );
    }

    /// <summary>Whether these are the very circuits, shots and observables that the ledger was started for.</summary>
    public bool Holds(Manifest other) =>
        StoredJson.Write(
            new
            {
                Manifest.Observables,
                Manifest.Groups,
                Manifest.Circuits,
            }
        )
        == StoredJson.Write(
            new
            {
                other.Observables,
                other.Groups,
                other.Circuits,
            }
        );

    public SortedDictionary<string, int> Statuses() =>
        new(Jobs.CountBy(job => job.Status).ToDictionary(), StringComparer.Ordinal);

    public string ToJson()
    {
        JsonObject json = JsonSerializer.SerializeToNode(Manifest, StoredJson.Options)!.AsObject();
        (json["workspace"], json["target"], json["jobs"]) = (
            Sent.Workspace,
            Sent.Target,
            JsonSerializer.SerializeToNode(Jobs, StoredJson.Options)
        );
        return StoredJson.Write(json);
    }

    /// <param name="Workspace">A resource id and no endpoint, so that a ledger cannot choose where credentials go.</param>
    /// <param name="Jobs">In the order of the manifest's circuits.</param>
    internal sealed record Submission(string Workspace, string Target, LedgerJob[] Jobs);
}
