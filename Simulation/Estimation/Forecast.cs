using System.Diagnostics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.FullState.Shots;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Reports a run's progress and the time that is left, and refuses a run that cannot end. A rough model speaks before
/// the work starts, and the measured pace takes over after that. No result depends on either.
/// </summary>
internal sealed class Forecast
{
    private const double SecondsBeforePaceIsTrusted = 2;
    private const double SecondsBetweenReports = 0.05;

    // A circuit is the smallest piece of work that can be saved, so one that takes longer than this is refused.
    private const double Day = 86_400;
    private const double LongestCircuitSeconds = 7 * Day;

    // A circuit of this many gates takes a quarter of an hour even on one qubit, and a run needs thousands of them.
    public const double MostGates = 1e11;

    private readonly RunRequest request;
    private readonly Action<RunProgress>? progress;

    // The effort of all times before each one, and finally that of all.
    private readonly double[] effortBefore;

    public Forecast(RunRequest request, Action<RunProgress>? progress)
    {
        this.request = request;
        this.progress = progress;
        effortBefore = new double[request.Times.Count + 1];
        double reached = 0;
        foreach ((int index, double time) in request.Times.Index())
        {
            // The work grows with the time. Circuits start from 0, but exact evolution goes on from where it is.
            double effort = 1 + (request.Hamiltonian.Outline.OneNorm * Math.Abs(time - reached));
            effortBefore[index + 1] = effortBefore[index] + (effort * request.ShotsAt(index).Count);
            reached = request.Options.IsExactOnly ? time : 0;
        }
    }

    public void Planning(Range times) =>
        progress?.Invoke(new RunProgress(RunStage.Planning, LastOf(times), Share(times, 0), null, null));

    public void Finished() => progress?.Invoke(new RunProgress(RunStage.Finished, request.Times[^1], 1, null, 0));

    /// <summary>
    /// The seconds for one of a plan's circuits on one thread. Zero on a backend whose speed is unknown.
    /// </summary>
    /// <remarks>
    /// The built-in backends are all at least as slow as the full-state simulator, whose model this is.
    /// </remarks>
    /// <exception cref="InputException">The circuit is too long to be run.</exception>
    public double CircuitSeconds(TrajectoryPlan plan)
    {
        double gates = Math.Max(plan.Summaries[^1].Rotations, plan.Summaries[^1].Segments);
        string size = Invariant($"One circuit for t = {plan.Times[^1]:G6} has {gates:0.0e0} gates");
        if (gates > MostGates)
        {
            throw new InputException(
                Invariant($"{size}, but at most {MostGates:0e0} can be run. Use a shorter `time`.")
            );
        }

        if (request.Options.CustomBackend is not null)
        {
            return 0;
        }

        double seconds = plan.Legs.GroupBy(leg => leg).Sum(equal => equal.Count() * LegSeconds(equal.Key));
        double days = seconds / request.Options.Threads / Day;
        if (days * Day > LongestCircuitSeconds)
        {
            throw new InputException(
                Invariant($"{size}, and would take about {days:N0} days. Use a shorter `time` or fewer qubits.")
            );
        }

        return seconds;
    }

    /// <summary>
    /// Reports the start of an exact or mean evolution, and returns what takes the share of it that is done.
    /// </summary>
    /// <param name="isMainWork">Whether finishing it finishes these times.</param>
    public Action<double> Evolving(RunStage stage, Range times, double time, double modelSeconds, bool isMainWork)
    {
        var clock = Stopwatch.StartNew();
        double nextReport = 0;
        void Report(double part)
        {
            double elapsed = clock.Elapsed.TotalSeconds;
            if (elapsed < nextReport)
            {
                return;
            }

            nextReport = elapsed + SecondsBetweenReports;
            double seconds = elapsed >= SecondsBeforePaceIsTrusted && part > 0 ? elapsed / part : modelSeconds;
            double left = seconds * (1 - part + (isMainWork ? LaterEffort(times) : 0));
            progress?.Invoke(new RunProgress(stage, time, Share(times, isMainWork ? part : 0), null, left));
        }

        Report(0);
        return Report;
    }

    /// <inheritdoc cref="Evolving"/>
    public Action<double> MeanEvolution(Range times, double modelSeconds, bool isMainWork) =>
        Evolving(RunStage.MeanEvolution, times, LastOf(times), modelSeconds, isMainWork);

    /// <summary>Reports the start of some shots, and returns what to call after each batch.</summary>
    public Action Sampling(Range times, TrajectoryPlan plan, ShotEstimator shots, double circuitSeconds)
    {
        circuitSeconds /= request.Options.Threads;
        double takenBefore = shots.Taken;
        var clock = new Stopwatch();
        void Report()
        {
            double wanted = shots.Wanted;
            double taken = shots.Taken;
            double elapsed = clock.Elapsed.TotalSeconds;
            double seconds = circuitSeconds * (shots.EvolvesEachShot ? wanted : shots.GroupCount);
            double later = LaterEffort(times);
            if (elapsed >= SecondsBeforePaceIsTrusted && taken > takenBefore)
            {
                seconds = wanted * elapsed / (taken - takenBefore);

                // The shots of one fixed circuit take about as long at any time.
                later = shots.EvolvesEachShot ? later : request.Times.Count - times.End.Value;
            }

            double part = taken >= wanted ? 1 : taken / wanted;
            double left = seconds * (1 - part + later);
            double share = Share(times, part);
            progress?.Invoke(new RunProgress(RunStage.Sampling, LastOf(times), share, plan.Summaries[^1], left));
        }

        Report();
        clock.Start();
        return Report;
    }

    private double LegSeconds(CircuitFamily leg) =>
        request.Options.Noise > 0
            ? ShotTime.SecondsWithNoise(leg)
            : FullStateBackend.SecondsPerShot(leg, request.Start);

    private double LastOf(Range times) => request.Times[times.End.Value - 1];

    // The share of the run that is done when a part of these times is.
    private double Share(Range times, double part) =>
        (effortBefore[times.Start.Value] + (part * Effort(times))) / effortBefore[^1];

    private double Effort(Range times) => effortBefore[times.End.Value] - effortBefore[times.Start.Value];

    // How many times the effort of these times is still to come after them.
    private double LaterEffort(Range times) => (effortBefore[^1] - effortBefore[times.End.Value]) / Effort(times);
}
