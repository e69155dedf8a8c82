using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// A manifest and the job of each of its circuits, as they stood when the ledger's file was read. Immutable.
/// </summary>
public sealed class Ledger
{
    private const string Expected = "a ledger of submitted jobs";

    private readonly Sent sent;

    private Ledger(string path, Manifest manifest, Sent sent)
    {
        Path = path;
        Manifest = manifest;
        this.sent = sent;
    }

    public Manifest Manifest { get; }

    /// <summary>
    /// The workspace's resource id. A ledger holds no endpoint, so it cannot choose where credentials go.
    /// </summary>
    public string ResourceId => sent.Workspace;

    public Target Target => KnownTargets.Find(sent.Target);

    /// <summary>In the order of the manifest's circuits.</summary>
    public IReadOnlyList<LedgerJob> Jobs => sent.Jobs.AsReadOnly();

    /// <summary>Whether it holds all the counts that it will ever get, so that estimates need no workspace.</summary>
    public bool IsSettled => Jobs.All(job => job.Counts is not null || job.EndedEmpty);

    internal string Path { get; }

    /// <summary>Whether it knows H only by its size and one-norm, as ledgers up to release 0.2.0 do.</summary>
    internal bool RecordsNoRequest => sent.Request is null;

    private ProviderParameters Parameters => new(sent.Parameters ?? []);

    /// <summary>Reads a ledger that this or an earlier release wrote.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a ledger.</exception>
    public static Ledger Read(string path)
    {
        Manifest manifest = Manifest.Read(path, Expected);
        return new Ledger(
            path,
            manifest,
            StoredJson.Read<Sent>(path, "The file", Expected, sent => sent.Fits(manifest))
        );
    }

    /// <summary>How many jobs have each status, in alphabetical order.</summary>
    public IReadOnlyDictionary<string, int> Statuses() =>
        new SortedDictionary<string, int>(Jobs.CountBy(job => job.Status).ToDictionary(), StringComparer.Ordinal);

    /// <summary>
    /// Today's plans for the ledger's times. They are used only for circuits whose programs are lost, so
    /// <see cref="Submission.Resume"/>, which plans only then, is quicker.
    /// </summary>
    /// <param name="planner">With the Hamiltonian and the options of the first submission.</param>
    /// <param name="times">The times of the first submission.</param>
    /// <exception cref="InputException">The ledger was started with other times.</exception>
    public IReadOnlyList<Plan> RebuildPlans(
        Planner planner,
        IReadOnlyList<double> times,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(planner);
        if (!Manifest.Points.Select(point => point.Time).SequenceEqual(times))
        {
            throw Mismatch("its times differ");
        }

        return [.. times.Select(time => planner.Plan(time, cancellation))];
    }

    /// <summary>Estimates from the counts that have been collected. Jobs that have none widen the bias bound.</summary>
    /// <exception cref="InputException">
    /// The target only checks syntax, or the counts are too few to estimate any time.
    /// </exception>
    /// <exception cref="ServiceException">No job has results.</exception>
    public CountedResult Estimate()
    {
        RequireData();
        string[] failures =
        [
            .. Jobs.Where(job => job.Error is not null)
                .CountBy(job => job.Error!)
                .Select(same => $"{same.Value} of {Jobs.Count} jobs failed: {same.Key}."),
        ];
        Dictionary<string, ShotCounts> counts = Manifest
            .Circuits.Zip(Jobs)
            .Where(pair => pair.Second.Counts is not null)
            .ToDictionary(pair => pair.First.Name, pair => pair.Second.Counts!);
        if (counts.Count == 0)
        {
            throw new ServiceException(string.Join(' ', [$"No job has results ({this}).", .. failures]));
        }

        CountedResult result = CountEstimator.Estimate(Manifest, counts, Target.RoundsWith(Parameters));
        List<string> notes = [.. failures, .. result.Notes];
        if (Jobs.Any(job => job.EndedEmpty))
        {
            notes.Add("Repeat the submission with `RetryFailed` to send the jobs that gave nothing again.");
        }

        return result with
        {
            Notes = notes,
        };
    }

    /// <summary>The statuses in a line, such as "2 Completed, 1 Waiting".</summary>
    public override string ToString() => string.Join(", ", Statuses().Select(row => $"{row.Value} {row.Key}"));

    /// <summary>A ledger in which every job has an id, and none is sent.</summary>
    internal static Ledger Start(string path, Submission submission, Workspace workspace)
    {
        LedgerJob[] jobs = [.. submission.Manifest.Circuits.Select(_ => new LedgerJob(Guid.NewGuid()))];
        JsonObject parameters = submission.Parameters.ToJson();
        var sent = new Sent(workspace.ResourceId, submission.Target.Id, jobs, parameters, submission.Request);
        return new Ledger(path, submission.Manifest, sent);
    }

    internal Ledger With(IEnumerable<LedgerJob> jobs) => new(Path, Manifest, sent with { Jobs = [.. jobs] });

    /// <summary>The circuits that stay keep their jobs, and the new ones get new ids.</summary>
    internal Ledger With(Manifest redrawn, JsonObject request)
    {
        var known = Manifest.Circuits.Zip(Jobs).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        LedgerJob JobOf(ManifestCircuit circuit) => known.GetValueOrDefault(circuit.Name) ?? new(Guid.NewGuid());

        return new Ledger(Path, redrawn, sent with { Jobs = [.. redrawn.Circuits.Select(JobOf)], Request = request });
    }

    internal void RequireSame(Submission submission)
    {
        if (!submission.Target.Is(sent.Target))
        {
            throw Mismatch($"its target is {sent.Target}");
        }

        if (!submission.Parameters.AreSame(Parameters))
        {
            throw Mismatch($"its provider parameters are {Parameters.ToJson().ToJsonString()}");
        }

        if (submission.Seed is ulong seed && seed != Manifest.Seed)
        {
            throw Mismatch($"its seed is {Manifest.Seed}");
        }

        foreach ((string key, JsonNode? recorded) in sent.Request ?? Experiment.RequestBehind(Manifest))
        {
            if (submission.Request.TryGetPropertyValue(key, out JsonNode? now) && !JsonNode.DeepEquals(recorded, now))
            {
                throw Mismatch(key is "problem" or "hamiltonian" ? "its Hamiltonian differs" : $"its `{key}` differs");
            }
        }
    }

    internal bool HasOtherStart(JsonObject request) =>
        sent.Request?["preparation"] is JsonNode recorded && !JsonNode.DeepEquals(recorded, request["preparation"]);

    internal void RequireData()
    {
        if (Target.OnlyChecksSyntax)
        {
            throw new InputException(
                $"{Target.Id} is a syntax checker, whose zeros are not data. `WorkspaceClient.Status` shows whether "
                    + "the circuits compiled. Submit to an emulator or a machine for results."
            );
        }
    }

    /// <summary>Replaces the ledger's file, whole or not at all.</summary>
    internal void Save()
    {
        JsonObject json = Manifest.ToJson();
        foreach ((string key, JsonNode? value) in JsonSerializer.SerializeToNode(sent, StoredJson.Options)!.AsObject())
        {
            json[key] = value?.DeepClone();
        }

        SealedJson.Save(Path, json);
    }

    private InputException Mismatch(string difference) =>
        new(
            $"The ledger '{Path}' was started with other options: {difference}. "
                + "Repeat its submission exactly to continue it, or name a new ledger."
        );

    /// <summary>The keys that a ledger's file has besides those of its manifest.</summary>
    private sealed record Sent(
        string Workspace,
        string Target,
        LedgerJob[] Jobs,
        JsonObject? Parameters = null,
        JsonObject? Request = null
    )
    {
        public bool Fits(Manifest manifest) =>
            Jobs.Length == manifest.Circuits.Count
            && !Jobs.Contains(null)
            && Jobs.DistinctBy(job => job.Id).Count() == Jobs.Length
            && Jobs.Zip(manifest.Circuits).All(pair => pair.First.Counts?.Fit(pair.Second.Bits) ?? true);
    }
}
