using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Works through a run's times in order, and enters what it finds in the run's record.</summary>
internal sealed class RunExecution(
    RunRequest request,
    Continuation earlier,
    RunRecord record,
    Forecast forecast,
    CancellationToken cancellation
)
{
    private readonly ComputedValues computed = new(request, cancellation);

    public void EstimateAllTimes()
    {
        if (request.Times.Count == 0)
        {
            return;
        }

        earlier.RebuildPlans(time => forecast.Planning(0..1, time), cancellation);
        while (record.FinishedTimes < request.Times.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            int first = record.FinishedTimes;
            Range times = first..(request.IsTrajectory ? request.Times.Count : first + 1);
            record.Finish(request.Options.IsExactOnly ? [ExactPoint(first)] : Estimate(times));
        }

        forecast.Finished();
    }

    private static TimePoint WithValues(TimePoint point, double[] values) =>
        point.Sampled([.. values.Select(value => new Samples(value, []))]);

    private TimePoint ExactPoint(int index)
    {
        var noCircuit = new PlanSummary(
            Method: "exact",
            Order: 0,
            CircuitKind.AncillaFree,
            Degree: 0,
            Segments: 0,
            LcuOneNorm: 1,
            ErrorBound: 0,
            request.Hamiltonian.Qubits,
            Rotations: 0,
            Cnots: 0
        );
        double[] values = ExactValues(index, index..(index + 1));
        IEnumerable<ObservableEstimate> estimates = request.Observables.Zip(values, (observable, value) =>
            Bounds(observable, noCircuit) with
            {
                Exact = value,
                HoeffdingShots = 0,
            }
        );
        return WithValues(new TimePoint(request.Times[index], noCircuit, [.. estimates]), values);
    }

    /// <summary>The points of the times that one plan serves.</summary>
    private TimePoint[] Estimate(Range times)
    {
        forecast.Planning(times, request.Times[times.End.Value - 1]);
        PlannedCircuits plan = earlier.PlanFor(times.Start.Value, cancellation);
        double circuitSeconds = forecast.CircuitSeconds(plan);
        record.Note(plan.Notes);
        TimePoint[] points = Describe(plan, times, circuitSeconds);
        if (request.Options.TakesShots)
        {
            return TakeShots(plan, times, points);
        }

        TimePoint[] stored = earlier.PointsAt(times);
        if (stored.Length > 0)
        {
            return [.. points.Zip(stored, (point, old) => point.Sampled(old.Samples))];
        }

        Action<double> progress = forecast.Evolving(
            RunStage.MeanEvolution,
            times,
            plan.Time,
            circuitSeconds,
            isMainWork: true
        );
        return [.. points.Zip(computed.Limits(plan, progress), WithValues)];
    }

    /// <summary>The points with all but what the shots give.</summary>
    private TimePoint[] Describe(PlannedCircuits plan, Range times, double circuitSeconds)
    {
        double[][]? plain = null;
        if (request.Options.PlainTrotter)
        {
            Action<double> progress = forecast.Evolving(
                RunStage.MeanEvolution,
                times,
                plan.Time,
                circuitSeconds,
                isMainWork: false
            );
            plain = computed.WithoutCompensation(plan, progress);
        }

        var points = new TimePoint[plan.Summaries.Count];
        foreach ((int leg, PlanSummary summary) in plan.Summaries.Index())
        {
            int index = times.Start.Value + leg;
            double[]? exact = request.Options.Exact ? ExactValues(index, times) : null;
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

    private double[] ExactValues(int index, Range times)
    {
        double time = request.Times[index];
        double seconds = computed.ExactSeconds(time);
        return computed.Exact(
            time,
            forecast.Evolving(RunStage.ExactEvolution, times, time, seconds, request.Options.IsExactOnly)
        );
    }

    private TimePoint[] TakeShots(PlannedCircuits plan, Range times, TimePoint[] points)
    {
        ulong seed = RandomStream.Derive(record.Seed, times.Start.Value);
        var shots = new ShotEstimator(plan, request, seed);
        foreach ((int leg, TimePoint stored) in earlier.PointsAt(times).Index())
        {
            shots.Restore(leg, stored);
        }

        TimePoint[] SoFar() =>
            [.. points.Select((point, leg) => point.Sampled(shots.Samples(leg)) with { Goal = shots.Goal })];

        record.Watch(() => shots.HasEstimates ? SoFar() : []);
        shots.Run(forecast.Sampling(times, plan, shots), cancellation);
        return SoFar();
    }
}
