using System.Diagnostics;
using TrotterLcu.Sampling;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Estimates how long a run will take, and refuses one that cannot end. A rough model speaks before the work starts,
/// and the measured pace takes over after that. No result depends on either.
/// </summary>
internal sealed class Forecast
{
    private const double SecondsPerGate = 5e-9;
    private const double SecondsPerAmplitude = 2e-10;
    private const double SecondsBeforePaceIsTrusted = 2;

    // A circuit is the smallest piece of work that can be saved, so one that takes longer than this is refused.
    private const double Day = 86_400;
    private const double LongestCircuitSeconds = 7 * Day;

    // Rounding errors add up over the gates of a circuit, or the terms of the exact series.
    private const double MostSteps = 1e11;

    private readonly RunRequest request;

    // The effort of all times before each one, and finally that of all.
    private readonly double[] effortBefore;
    private readonly Stopwatch sampling = new();
    private double shotsAtStart;
    private double circuitSeconds;

    public Forecast(RunRequest request)
    {
        this.request = request;
        effortBefore = new double[request.Times.Count + 1];
        foreach ((int index, double time) in request.Times.Index())
        {
            // A circuit's length grows about as the time does.
            effortBefore[index + 1] = effortBefore[index] + 1 + (request.Hamiltonian.OneNorm * Math.Abs(time));
        }
    }

    /// <summary>The share of the run that is done when some times are, and a part of the next ones.</summary>
    public double Share(Range times, double part)
    {
        double before = effortBefore[times.Start.Value];
        double done = before + (part * (effortBefore[times.End.Value] - before));
        return done / effortBefore[^1];
    }

    /// <summary>The seconds for exact evolution from one time to another.</summary>
    /// <exception cref="InputException">It cannot end.</exception>
    public double ExactSeconds(double from, double to)
    {
        double products = request.Hamiltonian.OneNorm * Math.Abs(to - from);
        double seconds = SimulationSeconds(products * request.Hamiltonian.Terms.Length) / request.Options.Threads;
        RequireEnd(products, seconds, Invariant($"Exact evolution to t = {to:G6} takes {products:0.0e0} steps"));
        return seconds;
    }

    /// <summary>The seconds for one of a plan's circuits, on one thread. Zero on a backend whose speed is unknown.</summary>
    /// <exception cref="InputException">It cannot end.</exception>
    public double CircuitSeconds(PlannedCircuits plan)
    {
        double gates = Math.Max(plan.Summary.Rotations, plan.Summary.Segments);
        double seconds = request.Options.CustomBackend is null ? SimulationSeconds(gates) : 0;
        string work = Invariant($"One circuit for t = {plan.Time:G6} has {gates:0.0e0} gates");
        RequireEnd(gates, seconds / request.Options.Threads, work);
        return seconds;
    }

    public void StartSampling(PlannedCircuits plan, ShotEstimator shots)
    {
        circuitSeconds = CircuitSeconds(plan);
        shotsAtStart = shots.Taken;
        sampling.Restart();
    }

    /// <summary>The seconds left for the times whose shots are being taken, and for all later ones.</summary>
    public double SecondsLeft(Range times, ShotEstimator shots)
    {
        double wanted = shots.Wanted;
        double taken = shots.Taken;
        if (wanted == 0)
        {
            return 0;
        }

        double elapsed = sampling.Elapsed.TotalSeconds;
        double circuits = shots.EvolvesEachShot ? wanted : shots.GroupCount;
        bool isMeasured = elapsed >= SecondsBeforePaceIsTrusted && taken > shotsAtStart;
        double seconds = isMeasured
            ? wanted * elapsed / (taken - shotsAtStart)
            : circuits * circuitSeconds / request.Options.Threads;

        // The shots of one fixed circuit take about as long at any time.
        double laterTimes = request.Times.Count - times.End.Value;
        double laterEffort = (1 - Share(times, 1)) / (Share(times, 1) - Share(times, 0));
        double later = isMeasured && !shots.EvolvesEachShot ? laterTimes : laterEffort;
        return seconds * (1 - (taken / wanted) + later);
    }

    private static void RequireEnd(double steps, double seconds, string work)
    {
        if (steps > MostSteps)
        {
            throw new InputException(
                Invariant($"{work}, and more than {MostSteps:0e0} cannot be simulated. Use a shorter `time`.")
            );
        }

        if (seconds > LongestCircuitSeconds)
        {
            throw new InputException(
                Invariant(
                    $"{work}, which would take about {seconds / Day:N0} days. Use a shorter `time` or fewer qubits."
                )
            );
        }
    }

    private double SimulationSeconds(double gates) =>
        gates * (SecondsPerGate + Math.ScaleB(SecondsPerAmplitude, request.Hamiltonian.Qubits));
}
