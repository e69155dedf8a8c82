using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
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
/// <param name="Fingerprint">Equal for runs of the same problem.</param>
/// <param name="PlanOptions">Those that differ from their defaults; null in a file of release 0.1.0.</param>
/// <param name="State">A name for people. The fingerprint covers the state itself.</param>
internal sealed record RunHeader(
    ProblemFigures Problem,
    Lazy<string> Fingerprint,
    Lazy<JsonObject?> PlanOptions,
    ulong Seed,
    string State,
    string Backend,
    Readout Readout,
    bool Trajectory,
    double Noise,
    ShardSet Shards
)
{
    public static RunHeader Of(RunRequest request, ulong seed) =>
        new(
            ProblemFigures.Of(request.Hamiltonian),
            new(() => Digest.OfProblem(request)),
            new(() => StoredOptions.ChangedFromDefaults(request.Plans.Options)),
            seed,
            request.Start.Description,
            request.Options.BackendName,
            request.Options.Readout,
            request.IsTrajectory,
            request.Options.Noise,
            new ShardSet(request.Options.Shard.Count, [request.Options.Shard.Index])
        );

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
}
