using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Works through a request's times in order, going on from what an earlier run left.</summary>
internal sealed class SeriesRun : IRun
{
    private const string NoiseNote =
        "The bias bound does not cover noise. It holds for the same circuits with perfect gates, and any exact value "
        + "is that of the evolution without noise.";

    private readonly RunRequest request;
    private readonly ulong seed;
    private readonly Continuation earlier;

    // Each step replaces it whole, so that a reader on another thread sees one moment.
    private volatile Found found;

    /// <inheritdoc cref="Continuation.CheckShots"/>
    public SeriesRun(RunRequest request, ulong seed, Continuation earlier)
    {
        earlier.CheckShots(request);
        this.request = request;
        this.seed = seed;
        this.earlier = earlier;
        found = new Found([], request.Options.Noise > 0 ? [NoiseNote, .. earlier.Notes] : [.. earlier.Notes]);
    }

    public int FinishedTimes => found.Finished.Count;

    public void Execute(Action<RunProgress>? progress, CancellationToken cancellation)
    {
        try
        {
            EstimateAllTimes(new Forecast(request, progress), cancellation);
        }
        catch (AggregateException failures)
        {
            // Threads fail for one reason, and the caller should see that reason itself.
            cancellation.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Throw(failures.Flatten().InnerExceptions[0]);
        }
    }

    public RunResult Result()
    {
        Found now = found;
        TimePoint[] own = [.. now.Finished, .. now.UnderWay is { HasEstimates: true } shots ? shots.Points() : []];
        TimePoint[] points = [.. own, .. earlier.Points.Skip(own.Length)];
        List<string> notes = [.. now.Notes];
        if (points.Any(LacksBound))
        {
            notes.Add(ErrorBars.NoBoundNote);
        }

        if (points.Any(point => point.HasSeveralPlans))
        {
            notes.Add(ErrorBars.SeveralPlansNote);
        }

        return new RunResult(seed, request.Accuracy, points, [.. notes.Distinct()])
        {
            IsPartial = now.Finished.Count < request.Times.Count,
            Backend = request.Options.BackendName,
        };
    }

    private void EstimateAllTimes(Forecast forecast, CancellationToken cancellation)
    {
        if (request.Times.Count == 0)
        {
            return;
        }

        var computed = new ComputedValues(request, forecast, cancellation);
        earlier.CheckPlans(request.Options.IsExactOnly ? [] : request.Series, Plan);
        foreach (Range times in request.Series)
        {
            cancellation.ThrowIfCancellationRequested();
            TimePoint[] points = request.Options.IsExactOnly ? [computed.ExactPoint(times)] : Estimate(times);
            found = new Found(found.Finished.AddRange(points.Select(WithinRange)), found.Notes);
        }

        forecast.Finished();

        TrajectoryPlan Plan(Range times)
        {
            forecast.Planning(times);
            return request.Plans.Plan(request.Times, times, earlier.PlansAt(times), cancellation);
        }

        TimePoint[] Estimate(Range times)
        {
            TrajectoryPlan plan = Plan(times);
            double circuitSeconds = forecast.CircuitSeconds(plan);
            found = found with { Notes = [.. found.Notes.Union(NotesOn(plan, times, cancellation))] };
            TimePoint[] blank = computed.BeforeAnyShot(plan, times, circuitSeconds);
            TimePoint[] stored = earlier.PointsAt(times);
            if (stored.Length > 0 && stored.All(point => point.IsComputed))
            {
                return [.. stored.Zip(blank, (old, point) => old.WithReferences(point))];
            }

            if (!request.Options.TakesShots)
            {
                return computed.WithLimits(blank, plan, times, circuitSeconds);
            }

            var shots = new ShotEstimator(plan, request, times.Start.Value, seed, blank, stored);
            found = found with { UnderWay = shots };
            shots.Run(forecast.Sampling(times, plan, shots, circuitSeconds), cancellation);
            return shots.Points();
        }
    }

    // Each leg has at least one segment, so a trajectory can have many more gates to fail than an exported circuit.
    private IReadOnlyList<string> NotesOn(TrajectoryPlan plan, Range times, CancellationToken cancellation)
    {
        if (request.Options.Noise == 0 || plan.Legs.Length == 1)
        {
            return plan.Notes;
        }

        Range last = (times.End.Value - 1)..times.End;
        PlanSummary alone = request.Plans.Plan(request.Times, last, [], cancellation).Summaries[0];
        string note =
            Invariant($"`Noise` acts on the one circuit of the `Trajectory`, which has {plan.Summaries[^1].Cnots:N0} ")
            + Invariant($"CNOTs by t = {plan.Times[^1]:G6}. A circuit for that time alone, as an export writes it, ")
            + Invariant($"has {alone.Cnots:N0}. Leave `Trajectory` out to simulate the noise of such circuits.");
        return [.. plan.Notes, note];
    }

    private IEnumerable<PauliSum> SumsAt(TimePoint point) => request.Sums.Select(sum => sum.At(point.Time));

    private bool LacksBound(TimePoint point) =>
        point
            .Observables.Zip(SumsAt(point))
            .Any(pair => ErrorBars.SaysNothing(pair.First.BiasBound, pair.Second.OneNorm));

    // Tallies know their observable's range, but a value that was computed outright does not.
    private TimePoint WithinRange(TimePoint point)
    {
        IEnumerable<ObservableEstimate> capped = point.Observables.Zip(SumsAt(point), (value, sum) =>
            value.WithinRange(sum.Identity, sum.OneNorm)
        );
        return point with { Observables = [.. capped] };
    }

    /// <param name="UnderWay">Takes the shots of the times that follow the finished ones.</param>
    private sealed record Found(ImmutableList<TimePoint> Finished, string[] Notes, ShotEstimator? UnderWay = null);
}
