using TrotterLcu.Host.Options;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Plots;

/// <summary>
/// The true values that a picture shows. One state is stepped through the run's times and some between them.
/// </summary>
internal sealed class ExactCurve(IEnumerable<TimePoint> points)
{
    private const int SmoothPoints = 300;

    // Each point between the run's own costs about ten products with H. Together they may update this many amplitudes,
    // which takes a few tenths of a second.
    private const double ProductsPerPoint = 10;
    private const double UpdatesForSmoothness = 1e9;

    private readonly Dictionary<double, TimePoint> byTime = points
        .DistinctBy(point => point.Time)
        .ToDictionary(point => point.Time);

    public double[] Times => [.. byTime.Keys.Order()];

    /// <summary>The run's times with as many between them as are cheap. A single time gets a curve from 0.</summary>
    public static double[] SmoothTimes(double[] times, PauliSum hamiltonian)
    {
        int terms = ProblemFigures.Of(hamiltonian).Terms;
        double updatesPerPoint = Math.ScaleB(ProductsPerPoint * (1 + terms), hamiltonian.Qubits);
        double affordable = Math.Min(SmoothPoints, UpdatesForSmoothness / updatesPerPoint);
        double[] knots = times.Length == 1 ? [0, times[0]] : times;
        int pieces = (int)(affordable / (knots.Length - 1));
        if (pieces < 2)
        {
            return times;
        }

        var smooth = new List<double>();
        foreach ((double from, double to) in knots.Zip(knots.Skip(1)))
        {
            smooth.AddRange(Enumerable.Range(0, pieces).Select(piece => from + ((to - from) * piece / pieces)));
        }

        return [.. smooth, knots[^1]];
    }

    public static ExactCurve Evolve(Question question, double[] times, int threads, Terminal terminal)
    {
        var options = new RunOptions { Backend = "exact", Threads = threads };
        var estimator = new Estimator(question.Hamiltonian, new PlanOptions(), options);
        using var watcher = new RunWatcher(terminal, hasCheckpoint: false);
        EstimationRun run = estimator.Prepare(question.Start, times, question.Observables);
        return Of(run.Execute(watcher.Show, terminal.Cancellation));
    }

    /// <summary>The true values that a run found itself.</summary>
    public static ExactCurve Of(RunResult result) =>
        new(result.Points.Where(point => point.Observables[0].Exact is not null));

    public bool Has(double time) => byTime.ContainsKey(time);

    public double At(double time, int observable) => byTime[time].Observables[observable].Exact!.Value;
}
