using System.Text;
using System.Text.Json;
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
    private const string Checksum = "checksum";
    private const string Expected = "a result or a checkpoint of a run";

    internal StoredRun(RunHeader header, RunResult result, string? path = null)
    {
        Header = header;
        Result = result;
        Path = path;
    }

    public RunResult Result { get; }

    public ProblemFigures Problem => Header.Problem;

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

    /// <exception cref="InputException">The file cannot be read, is of another kind, or is damaged.</exception>
    public static StoredRun Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Parse(StoredJson.Read<JsonObject>(path, "The file", Expected, _ => true), path);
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

    public JsonObject ToJson()
    {
        JsonObject json = JsonSerializer
            .SerializeToNode(RunDocument.Of(Header, Result), StoredJson.Options)!
            .AsObject();
        json[Checksum] = Digest.OfContent(json, except: Checksum);
        return json;
    }

    /// <summary>Replaces a file whole or not at all.</summary>
    /// <exception cref="IOException">The file could not be written, and is as it was.</exception>
    public void Save(string path) => AtomicFile.Write(path, Encoding.UTF8.GetBytes(StoredJson.Write(ToJson())));

    private static StoredRun Parse(JsonObject json, string? path)
    {
        string name = path is null ? "The JSON" : $"The file '{path}'";
        if (json["schema"]?.ToJsonString() != $"{StoredJson.Schema}" || !json.ContainsKey(Checksum))
        {
            throw new InputException($"{name} is not {Expected}, or was written by a later release.");
        }

        if (json[Checksum]?.ToString() != Digest.OfContent(json, except: Checksum))
        {
            throw new InputException(
                $"{name} is damaged or was edited: its values do not match its checksum. It was left as it is."
            );
        }

        try
        {
            RunDocument document = json.Deserialize<RunDocument>(StoredJson.Options)!;
            RunHeader header = document.ToHeader();
            return new StoredRun(header, document.ToResult(header.Readout), path);
        }
        catch (Exception failure) when (failure is JsonException or ArgumentException)
        {
            throw new InputException($"{name} is not {Expected}, or was written by a later release.", failure);
        }
    }
}
