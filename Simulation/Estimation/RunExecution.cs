using System.Runtime.ExceptionServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Works through a run's times in order, and enters what it finds in the run's record.</summary>
internal sealed class RunExecution(
    RunRequest request,
    Continuation earlier,
    RunRecord record,
    Action<RunProgress>? progress,
    CancellationToken cancellation
)
{
    private readonly ComputedValues computed = new(request, cancellation);
    private readonly Forecast forecast = new(request, progress);

    public void Execute()
    {
        try
        {
            EstimateAllTimes();
        }
        catch (AggregateException failures)
        {
            // Threads fail for one reason, and the caller should see that reason itself.
            cancellation.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Throw(failures.Flatten().InnerExceptions[0]);
        }
    }

    private static TimePoint WithValues(TimePoint point, double[] values) =>
        point.Sampled([.. values.Select(value => new Samples(value, []))]);

    private void EstimateAllTimes()
    {
        if (request.Times.Count == 0)
        {
            return;
        }

        record.Note(earlier.Notes);
        earlier.CheckPlans(request.Options.IsExactOnly ? [] : request.Series, Plan);
        foreach (Range times in request.Series)
        {
            cancellation.ThrowIfCancellationRequested();
            record.Finish(request.Options.IsExactOnly ? [ExactPoint(times.Start.Value)] : Estimate(times));
        }

        forecast.Finished();
    }

    private PlannedCircuits Plan(Range times)
    {
        forecast.Planning(times, request.Times[times.End.Value - 1]);
        return request.Plans.Plan(request.Times, times, earlier.PlansAt(times), cancellation);
    }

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
        )
        {
            LightCone = request.Plans.Options.LightCone,
        };
        double[] values = ExactValues(index, index..(index + 1));
        IEnumerable<ObservableEstimate> estimates = request.Observables.Zip(values, (observable, value) =>
            Bounds(observable, noCircuit, index) with
            {
                Exact = value,
                HoeffdingShots = 0,
            }
        );
        return WithValues(new TimePoint(request.Times[index], noCircuit, [.. estimates]), values);
    }

    // Each leg has at least one segment, so a trajectory can have many more gates to fail than an exported circuit.
    private string NoteOnNoisyTrajectory(PlannedCircuits trajectory, Range times)
    {
        int last = times.End.Value - 1;
        PlanSummary alone = request.Plans.Plan(request.Times, last..times.End, [], cancellation).Summary;
        return Invariant(
                $"`Noise` acts on the one circuit of the `Trajectory`, which has {trajectory.Summary.Cnots:N0} "
            )
            + Invariant($"CNOTs by t = {trajectory.Time:G6}. A circuit for that time alone, as an export writes it, ")
            + Invariant($"has {alone.Cnots:N0}. Leave `Trajectory` out to simulate the noise of such circuits.");
    }

    /// <summary>The points of the times that one plan serves.</summary>
    private TimePoint[] Estimate(Range times)
    {
        PlannedCircuits plan = Plan(times);
        double circuitSeconds = forecast.CircuitSeconds(plan);
        record.Note(plan.Notes);
        if (request.Options.Noise > 0 && plan.Legs.Count > 1)
        {
            record.Note([NoteOnNoisyTrajectory(plan, times)]);
        }

        TimePoint[] points = Describe(plan, times, circuitSeconds);
        TimePoint[] stored = earlier.PointsAt(times);
        if (stored.Length > 0 && stored.All(point => point.IsComputed))
        {
            return [.. stored.Zip(points, (old, point) => old.WithReferences(point))];
        }

        if (request.Options.TakesShots)
        {
            var shots = new ShotEstimator(plan, request, times.Start.Value, record.Seed, points, stored);
            record.Watch(() => shots.HasEstimates ? shots.Points() : []);
            shots.Run(forecast.Sampling(times, plan, shots), cancellation);
            return shots.Points();
        }

        Action<double> evolving = forecast.Evolving(
            RunStage.MeanEvolution,
            times,
            plan.Time,
            circuitSeconds,
            isMainWork: true
        );
        return [.. points.Zip(computed.Limits(plan, evolving), WithValues)];
    }

    /// <summary>The points with all but what the shots give.</summary>
    private TimePoint[] Describe(PlannedCircuits plan, Range times, double circuitSeconds)
    {
        double[][]? plain = null;
        if (request.Options.PlainTrotter)
        {
            Action<double> evolving = forecast.Evolving(
                RunStage.MeanEvolution,
                times,
                plan.Time,
                circuitSeconds,
                isMainWork: false
            );
            plain = computed.WithoutCompensation(plan, evolving);
        }

        var points = new TimePoint[plan.Summaries.Count];
        foreach ((int leg, PlanSummary summary) in plan.Summaries.Index())
        {
            int index = times.Start.Value + leg;
            double[]? exact = request.Options.Exact ? ExactValues(index, times) : null;
            IEnumerable<ObservableEstimate> estimates = request.Observables.Select(
                (observable, k) =>
                    Bounds(observable, summary, index) with
                    {
                        Exact = exact?[k],
                        PlainTrotter = plain?[leg][k],
                    }
            );
            points[leg] = new TimePoint(request.Times[index], summary, [.. estimates]);
        }

        return points;
    }

    // The one-norm bounds ‖O‖. The identity's share is added exactly, so it has neither bias nor spread.
    private ObservableEstimate Bounds(Observable observable, PlanSummary plan, int index)
    {
        double oneNorm = observable.Operator.At(request.Times[index]).OneNorm;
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
}
