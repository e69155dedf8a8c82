using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>The shares, of <paramref name="Count"/> in all, whose shots are held.</summary>
internal sealed record ShardSet(int Count, int[] Included)
{
    /// <summary>Null for one process's own result, which is not expected to hold the others.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int[]? Missing { get; init; }
}

/// <summary>Says which run a stored result belongs to.</summary>
/// <remarks>Two members are lazy, since hashing and JSON would slow down a short run that stores nothing.</remarks>
internal sealed record RunHeader
{
    public required ProblemFigures Problem { get; init; }

    /// <summary>Equal for runs of the same problem.</summary>
    public required Lazy<string> Fingerprint { get; init; }

    /// <summary>The plan options that differ from their defaults; null in a file of release 0.1.0.</summary>
    public required Lazy<JsonObject?> PlanOptions { get; init; }

    public required ulong Seed { get; init; }

    /// <summary>A name for people. The fingerprint covers the state itself.</summary>
    public required string State { get; init; }

    public required string Backend { get; init; }

    public required Readout Readout { get; init; }

    public required bool Trajectory { get; init; }

    public required double Noise { get; init; }

    public required ShardSet Shards { get; init; }

    public static RunHeader Of(RunRequest request, ulong seed) =>
        new()
        {
            Problem = ProblemFigures.Of(request.Hamiltonian),
            Fingerprint = new(() => Digest.OfProblem(request)),
            PlanOptions = new(() => ChangedFromDefaults(request.Plans.Options)),
            Seed = seed,
            State = request.Start.Description,
            Backend = request.Options.BackendName,
            Readout = request.Options.Readout,
            Trajectory = request.IsTrajectory,
            Noise = request.Options.Noise,
            Shards = new ShardSet(request.Options.Shard.Count, [request.Options.Shard.Index]),
        };

    /// <summary>
    /// Why this is no part of the same run as another, in words that follow "it is of"; null if it is.
    /// </summary>
    public string? DifferenceFrom(RunHeader other)
    {
        if (Backend != other.Backend)
        {
            return $"another backend or precision ({Backend}, not {other.Backend})";
        }

        if (Fingerprint.Value != other.Fingerprint.Value)
        {
            return "another problem (Hamiltonian, state, times, observables, readout, noise, trajectory, light cone "
                + "or connectivity)";
        }

        if (Seed != other.Seed)
        {
            return $"another seed ({Seed}, not {other.Seed})";
        }

        if (Shards.Count != other.Shards.Count)
        {
            return $"another number of shards ({Shards.Count}, not {other.Shards.Count})";
        }

        return null;
    }

    /// <summary>Leaving out the defaults keeps the record the same when a later release adds an option.</summary>
    public static JsonObject ChangedFromDefaults(PlanOptions options)
    {
        var settings = new JsonSerializerOptions(StoredJson.Options)
        {
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        };
        JsonObject changed = JsonSerializer.SerializeToNode(options, settings)!.AsObject();
        foreach (
            (string key, JsonNode? usual) in JsonSerializer.SerializeToNode(new PlanOptions(), settings)!.AsObject()
        )
        {
            if (JsonNode.DeepEquals(changed[key], usual))
            {
                changed.Remove(key);
            }
        }

        return changed;
    }
}
