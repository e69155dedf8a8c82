using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// One run of an estimation. It is executed once. <see cref="Snapshot"/> gives what it has found so far, at any moment
/// and on any thread: while it runs, as a checkpoint, or after it was cancelled or refused.
/// </summary>
public sealed class EstimationRun
{
    private readonly RunHeader header;
    private readonly IRun run;
    private bool wasStarted;

    /// <summary>Sets up the run of a plan that is already made.</summary>
    /// <param name="earlier">A stored run of the same problem, whose shots are kept and whose seed is used.</param>
    /// <exception cref="InputException">
    /// The problem does not fit together or the memory, or is not the stored one.
    /// </exception>
    public EstimationRun(
        Plan plan,
        StartState start,
        IReadOnlyList<Observable> observables,
        RunOptions options,
        StoredRun? earlier = null
    )
        : this(new([plan ?? throw new ArgumentNullException(nameof(plan))], start, observables, options), earlier) { }

    internal EstimationRun(RunRequest request, StoredRun? stored, CancellationToken cancellation = default)
    {
        if (stored is not null && stored.Header.Fingerprint.Value != Digest.OfProblem(request))
        {
            request = request with { Start = FormerStart.Of(request.Start, cancellation) };
        }

        ulong seed = request.Options.Seed ?? stored?.Result.Seed ?? RunOptions.DrawSeed();
        header = RunHeader.Of(request, seed);
        Continuation earlier = stored?.ContinuedAs(header) ?? new Continuation([]);
        run = request.OnCones
            ? new ConeRuns(request, seed, earlier, cancellation)
            : new SeriesRun(request, seed, earlier);
    }

    /// <summary>How many of the times have all their shots.</summary>
    public int FinishedTimes => run.FinishedTimes;

    /// <summary>Does the work. After any exception, <see cref="Snapshot"/> still has what was done before it.</summary>
    /// <param name="progress">Called on this thread, before each stage and after each batch of shots.</param>
    /// <exception cref="InputException">
    /// A time has no plan, cannot be simulated, or was stored under options that gave another plan.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public RunResult Execute(Action<RunProgress>? progress = null, CancellationToken cancellation = default)
    {
        if (Interlocked.Exchange(ref wasStarted, true))
        {
            throw new InvalidOperationException("A run is executed once. To go on, give its snapshot to a new run.");
        }

        run.Execute(progress, cancellation);
        return run.Result();
    }

    /// <summary>
    /// What the run has found so far. A time is left out until each of its groups of terms has a shot.
    /// </summary>
    public StoredRun Snapshot() => new(header, run.Result());
}
