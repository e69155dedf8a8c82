using System.Runtime.ExceptionServices;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// One run of an estimation. It is executed once. <see cref="Snapshot"/> gives what it has found so far, at any moment
/// and on any thread: while it runs, as a checkpoint, or after it was cancelled or refused.
/// </summary>
public sealed class EstimationRun
{
    private readonly RunRequest request;
    private readonly RunHeader header;
    private readonly Continuation earlier;
    private readonly RunRecord record;
    private readonly Forecast forecast;
    private readonly ComputedValues computed;
    private Action<RunProgress>? progress;
    private bool wasStarted;

    /// <summary>Sets up the run of a plan that is already made.</summary>
    /// <param name="earlier">A stored run of the same problem, whose shots are kept and whose seed is used.</param>
    /// <exception cref="InputException">The problem does not fit together or the memory, or is not the stored one.</exception>
    public EstimationRun(
        Plan plan,
        StartState start,
        IReadOnlyList<Observable> observables,
        RunOptions options,
        StoredRun? earlier = null
    )
        : this(new RunRequest(new PlanSource(plan), start, [plan.Time], observables, options), earlier) { }

    internal EstimationRun(RunRequest request, StoredRun? stored)
    {
        this.request = request;
        ulong seed = request.Options.Seed ?? stored?.Result.Seed ?? RunOptions.DrawSeed();
        header = RunHeader.Of(request, seed);
        earlier = new Continuation(request, header, stored);
        record = new RunRecord(request, seed, earlier.Points);
        forecast = new Forecast(request);
        computed = new ComputedValues(request);
    }

    /// <summary>How many of the times have all their shots.</summary>
    public int FinishedTimes => record.FinishedTimes;

    /// <summary>Does the work. After any exception, <see cref="Snapshot"/> still has what was done before it.</summary>
    /// <param name="progress">Called on this thread, before each stage and after each batch of shots.</param>
    /// <exception cref="InputException">A time has no plan, cannot be simulated, or was stored with another plan.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public RunResult Execute(Action<RunProgress>? progress = null, CancellationToken cancellation = default)
    {
        if (Interlocked.Exchange(ref wasStarted, true))
        {
            throw new InvalidOperationException("A run is executed once. To go on, give its snapshot to a new run.");
        }

        this.progress = progress;
        try
        {
            EstimateAllTimes(cancellation);
        }
        catch (AggregateException failures)
        {
            // Threads fail for one reason, and the caller should see that reason itself.
            cancellation.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Throw(failures.Flatten().InnerExceptions[0]);
        }

        return record.Result();
    }

    /// <summary>What the run has found so far. A time is left out until each of its groups of terms has a shot.</summary>
    public StoredRun Snapshot() => new(header, record.Result());

    private void EstimateAllTimes(CancellationToken cancellation)
    {
        earlier.RebuildPlans(index => Report(RunStage.Planning, 0..1, request.Times[index]), cancellation);
        for (int index = 0; index < request.Times.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Range times = index..(index + 1);
            if (request.Options.IsExactOnly)
            {
                record.Finish([ExactPoint(index, cancellation)]);
                continue;
            }

            Report(RunStage.Planning, times, request.Times[index]);
            Estimate(earlier.PlanFor(index, cancellation), times, cancellation);
        }

        if (request.Times.Count > 0)
        {
            progress?.Invoke(new RunProgress(RunStage.Finished, request.Times[^1], 1, null, 0));
        }
    }

    private TimePoint ExactPoint(int index, CancellationToken cancellation)
    {
        var noCircuit = new PlanSummary(
            "exact",
            0,
            CircuitKind.AncillaFree,
            0,
            0,
            1,
            0,
            request.Hamiltonian.Qubits,
            0,
            0
        );
        double[] values = ExactValues(index, index..(index + 1), cancellation);
        ObservableEstimate[] estimates =
        [
            .. request.Observables.Zip(values, (observable, value) =>
                new ObservableEstimate(observable.Name, value, 0, 0, 0, 0, 0, value)
            ),
        ];
        return new TimePoint(request.Times[index], noCircuit, estimates).Sampled([
            .. values.Select(value => new Samples(value, [])),
        ]);
    }

    /// <summary>Finishes the times that one plan serves.</summary>
    private void Estimate(PlannedCircuits plan, Range times, CancellationToken cancellation)
    {
        double circuitSeconds = forecast.CircuitSeconds(plan);
        record.Note(plan.Notes);
        TimePoint[] points = Describe(plan, times, cancellation);
        if (request.Options.TakesShots)
        {
            TakeShots(plan, times, points, cancellation);
            return;
        }

        TimePoint[] stored = earlier.PointsAt(times);
        if (stored.Length > 0)
        {
            record.Finish([.. points.Zip(stored, (point, old) => point.Sampled(old.Samples))]);
            return;
        }

        Report(RunStage.MeanEvolution, times, plan.Time, plan, circuitSeconds);
        double[][] limits = computed.Limits(plan, cancellation);
        record.Finish([
            .. points.Zip(limits, (point, values) =>
                point.Sampled([.. values.Select(value => new Samples(value, []))])
            ),
        ]);
    }

    /// <summary>The points with all but what the shots give.</summary>
    private TimePoint[] Describe(PlannedCircuits plan, Range times, CancellationToken cancellation)
    {
        double[][]? plain = null;
        if (request.Options.PlainTrotter)
        {
            Report(RunStage.MeanEvolution, times, plan.Time, plan);
            plain = computed.WithoutCompensation(plan, cancellation);
        }

        IReadOnlyList<PlanSummary> legs = plan.Summaries;
        var points = new TimePoint[legs.Count];
        foreach ((int leg, PlanSummary summary) in legs.Index())
        {
            int index = times.Start.Value + leg;
            double[]? exact = request.Options.Exact ? ExactValues(index, times, cancellation) : null;
            IEnumerable<ObservableEstimate> estimates = request.Observables.Select(
                (observable, k) => Bounds(observable, summary) with { Exact = exact?[k], PlainTrotter = plain?[leg][k] }
            );
            points[leg] = new TimePoint(request.Times[index], summary, [.. estimates]);
        }

        return points;
    }

    // The one-norm bounds ‖O‖. The identity's share is added exactly, so it has neither bias nor spread.
    private ObservableEstimate Bounds(Observable observable, PlanSummary plan)
    {
        double oneNorm = observable.Operator.OneNorm;
        return new ObservableEstimate(
            observable.Name,
            Estimate: 0,
            StandardError: 0,
            plan.BiasBound(oneNorm),
            Shots: 0,
            Groups: 0,
            ErrorBars.HoeffdingShots(plan, oneNorm, request.Accuracy),
            Exact: null
        );
    }

    private double[] ExactValues(int index, Range times, CancellationToken cancellation)
    {
        double time = request.Times[index];
        double seconds = forecast.ExactSeconds(index == 0 ? 0 : request.Times[index - 1], time);
        Report(RunStage.ExactEvolution, times, time, secondsLeft: seconds * (request.Times.Count - index));
        return computed.Exact(time, cancellation);
    }

    private void TakeShots(PlannedCircuits plan, Range times, TimePoint[] points, CancellationToken cancellation)
    {
        ulong seed = RandomStream.Derive(header.Seed, times.Start.Value);
        var shots = new ShotEstimator(plan, request.Start, request.Observables, request.Options, seed);
        foreach ((int leg, TimePoint stored) in earlier.PointsAt(times).Index())
        {
            shots.Restore(leg, stored);
        }

        TimePoint[] SoFar() =>
            shots.HasEstimates
                ? [.. points.Select((point, leg) => point.Sampled(shots.Samples(leg)) with { Goal = shots.Goal })]
                : [];

        void ReportShots()
        {
            double part = shots.Wanted == 0 ? 1 : Math.Min(1, shots.Taken / shots.Wanted);
            double share = forecast.Share(times, part);
            progress?.Invoke(
                new RunProgress(RunStage.Sampling, plan.Time, share, plan.Summary, forecast.SecondsLeft(times, shots))
            );
        }

        record.Watch(SoFar);
        forecast.StartSampling(plan, shots);
        ReportShots();
        shots.Run(ReportShots, cancellation);
        record.Finish(SoFar());
    }

    private void Report(
        RunStage stage,
        Range times,
        double time,
        PlannedCircuits? plan = null,
        double? secondsLeft = null
    ) => progress?.Invoke(new RunProgress(stage, time, forecast.Share(times, 0), plan?.Summary, secondsLeft));
}
