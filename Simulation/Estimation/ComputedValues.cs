using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>All of a run's points that takes no shots: bounds, true values and the limits of many shots.</summary>
internal sealed class ComputedValues(RunRequest request, Forecast forecast, CancellationToken cancellation)
{
    // Its state steps on from the time that was asked for last.
    private ExactEvolution? exact;

    /// <summary>The point of one time in a run that has no circuits.</summary>
    public TimePoint ExactPoint(Range time)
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
        double[] values = ExactValues(request.Times[time.Start], time);
        return WithValues(Point(request.Times[time.Start], noCircuit, values, plain: null), values);
    }

    /// <summary>The points of the times that one plan serves, with all but their estimates.</summary>
    public TimePoint[] BeforeAnyShot(TrajectoryPlan plan, Range times, double circuitSeconds)
    {
        // A formula that leaves some of H's terms out is no evolution without its compensation.
        double[][]? plain = null;
        if (request.Options.PlainTrotter && plan.Summaries[^1] is { Order: > 0, TrotterTerms: null })
        {
            CircuitFamily[] legs = [.. plan.Legs.Select(leg => leg.Uncompensated())];
            plain = Means(plan, legs, degree: 0, forecast.MeanEvolution(times, circuitSeconds, isMainWork: false));
        }

        TimePoint PointAt(double time, int leg) =>
            Point(time, plan.Summaries[leg], request.Options.Exact ? ExactValues(time, times) : null, plain?[leg]);

        return [.. plan.Times.Select(PointAt)];
    }

    /// <summary>Those points with the limits of infinitely many shots as their estimates.</summary>
    public TimePoint[] WithLimits(TimePoint[] points, TrajectoryPlan plan, Range times, double circuitSeconds)
    {
        int degree = plan.Summaries.Max(summary => summary.Degree);
        Action<double> progress = forecast.MeanEvolution(times, circuitSeconds, isMainWork: true);
        return [.. points.Zip(Means(plan, plan.Legs, degree, progress), WithValues)];
    }

    private static TimePoint WithValues(TimePoint point, double[] values) =>
        point.Sampled([.. values.Select(value => new Samples(value, []))]);

    private TimePoint Point(double time, PlanSummary plan, double[]? truth, double[]? plain)
    {
        // The one-norm bounds ‖O‖. The identity's share is added exactly, so it has neither bias nor spread.
        ObservableEstimate Bounds(Observable observable, int k)
        {
            double oneNorm = observable.Operator.At(time).OneNorm;
            double shots = request.Options.IsExactOnly ? 0 : ErrorBars.HoeffdingShots(plan, oneNorm, request.Accuracy);
            return ObservableEstimate.Blank(observable.Name, plan.BiasBound(oneNorm)) with
            {
                HoeffdingShots = shots,
                Exact = truth?[k],
                PlainTrotter = plain?[k],
            };
        }

        return new TimePoint(time, plan, [.. request.Observables.Select(Bounds)]);
    }

    private double[] ExactValues(double time, Range times)
    {
        RunOptions options = request.Options;
        exact ??= new ExactEvolution(request.Hamiltonian, request.Start, options.Threads, cancellation);
        double seconds = exact.SecondsTo(time) / options.Threads;
        Action<double> progress = forecast.Evolving(RunStage.ExactEvolution, times, time, seconds, options.IsExactOnly);
        exact.AdvanceTo(time, progress, cancellation);
        return [.. request.Sums.Select(sum => exact.Expectation(sum, cancellation))];
    }

    // By leg, and then by observable.
    private double[][] Means(TrajectoryPlan plan, CircuitFamily[] legs, int degree, Action<double> progress) =>
        MeanEvolution.Expectations(
            legs,
            degree,
            request.Start,
            leg => [.. request.Sums.Select(sum => sum.At(plan.Times[leg]))],
            request.Options.Threads,
            progress,
            cancellation
        );
}
