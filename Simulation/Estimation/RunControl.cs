using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>What a long run needs beyond its options.</summary>
internal sealed record RunControl
{
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>A stored run of the same problem and seed, to be continued.</summary>
    public RunResult? Earlier { get; init; }

    /// <summary>Takes the state of the run after each batch of shots, if it wants it.</summary>
    public Action<Func<RunResult>>? Advanced { get; init; }

    /// <summary>Takes each time's plan before its shots.</summary>
    public Action<Plan>? Planned { get; init; }

    /// <summary>Takes the share of the work that is done, from 0 to 1.</summary>
    public Action<double>? Progress { get; init; }
}
