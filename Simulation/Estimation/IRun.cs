namespace TrotterLcu.Simulation.Estimation;

/// <summary>Work that one thread executes once, and that any thread may read at any moment.</summary>
internal interface IRun
{
    /// <summary>How many of the times have all their shots, for every observable.</summary>
    int FinishedTimes { get; }

    void Execute(Action<RunProgress>? progress, CancellationToken cancellation);

    /// <summary>What has been found so far, on top of what an earlier run left.</summary>
    RunResult Result();
}
