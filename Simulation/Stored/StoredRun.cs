using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// A result, with all that is needed to continue its run or to merge it with other shards. A checkpoint is the same
/// thing, taken early. Every later release reads its file. Immutable.
/// </summary>
public sealed class StoredRun
{
    private const string Expected = "a result or a checkpoint of a run";

    internal StoredRun(RunHeader header, RunResult result, string? path = null)
    {
        Header = header;
        Result = result with { Backend = header.Backend };
        Path = path;
    }

    public RunResult Result { get; }

    public ProblemFigures Problem => Header.Problem;

    /// <summary>What took the shots. The built-in simulator in single precision is "fullstate-single".</summary>
    public string Backend => Header.Backend;

    public Readout Readout => Header.Readout;

    /// <summary>Whether all times share their circuits, so that their errors are correlated.</summary>
    public bool IsTrajectory => Header.Trajectory;

    /// <summary>The chance of a fault after each two-qubit gate.</summary>
    public double Noise => Header.Noise;

    /// <summary>How many shards the run was cut into; 1 if it was not.</summary>
    public int ShardCount => Header.Shards.Count;

    /// <summary>The indices of the shards whose shots are held, in rising order.</summary>
    public IReadOnlyList<int> Shards => Header.Shards.Included.AsReadOnly();

    internal RunHeader Header { get; }

    /// <summary>The file that it was read from, for messages.</summary>
    internal string? Path { get; }

    internal Continuation AsEarlier =>
        new(Result.Points, Path is null ? "The earlier run" : $"The checkpoint '{Path}'");

    /// <exception cref="InputException">The file cannot be read, is of another kind, or is damaged.</exception>
    public static StoredRun Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Parse(StoredJson.Read<JsonObject>(path, "The file", Expected), path);
    }

    /// <summary>Reads what <see cref="ToJson"/> gave.</summary>
    /// <exception cref="InputException">The JSON is of another kind, or is damaged.</exception>
    public static StoredRun FromJson(JsonObject json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return Parse(json, path: null);
    }

    /// <summary>Pools the shots of some or all shards of one run.</summary>
    /// <exception cref="InputException">They are not distinct shards of one run.</exception>
    public static StoredRun Merge(IReadOnlyList<StoredRun> shards)
    {
        ArgumentNullException.ThrowIfNull(shards);
        ArgumentOutOfRangeException.ThrowIfZero(shards.Count);
        return RunMerger.Merge(shards);
    }

    /// <summary>The same run with other texts for people. Continuing and merging do not depend on them.</summary>
    /// <param name="state">The start state's name, or null to keep it.</param>
    public StoredRun WithLabels(string? state, IEnumerable<string> notes)
    {
        ArgumentNullException.ThrowIfNull(notes);
        return new StoredRun(Header with { State = state ?? Header.State }, Result with { Notes = [.. notes] }, Path);
    }

    public JsonObject ToJson() => SealedJson.Of(RunDocument.Of(Header, Result));

    /// <summary>Replaces a file whole or not at all.</summary>
    /// <exception cref="IOException">The file could not be written, and is as it was.</exception>
    public void Save(string path) => SealedJson.Save(path, ToJson());

    /// <summary>What the run with this header takes over.</summary>
    /// <exception cref="InputException">This is not a part of that run.</exception>
    internal Continuation ContinuedAs(RunHeader run)
    {
        // Release 0.1.0 recorded no options.
        JsonObject? options = Header.PlanOptions.Value;
        Continuation earlier = AsEarlier with
        {
            HasOtherOptions = options is not null && !JsonNode.DeepEquals(options, run.PlanOptions.Value),
            Notes = Result.Points.Any(point => point.Batches[^1].Plan.Recipe is not null) ? Result.Notes : [],
        };
        if (Header.DifferenceFrom(run) is string difference)
        {
            throw earlier.Refusal(difference);
        }

        if (!Shards.SequenceEqual(run.Shards.Included))
        {
            throw earlier.Refusal($"another shard ({string.Join(", ", Shards)})");
        }

        return earlier;
    }

    internal static StoredRun Parse(JsonObject json, string? path)
    {
        string name = path is null ? "The JSON" : $"The file '{path}'";
        return SealedJson.Open(json, name, Expected, (RunDocument document) => document.ToRun(path));
    }
}
