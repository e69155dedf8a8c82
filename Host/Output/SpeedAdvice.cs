using System.Diagnostics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Output;

/// <summary>
/// The defaults give the shallowest circuit, which suits hardware but not a simulation. One note says so when another
/// option would reach the same error bars much sooner.
/// </summary>
internal sealed class SpeedAdvice(
    Terminal terminal,
    PauliSum hamiltonian,
    PlanOptions planOptions,
    RunOptions runOptions,
    double[] times
)
{
    private const double WorthSaying = 3;

    // Finding the factor means planning again. When planning takes longer than this and than the shots, no other plan
    // can shorten the run by much.
    private const double SlowPlanningSeconds = 20;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private bool wasConsidered;

    /// <summary>Looks at the first plan that samples its circuits, before its shots are taken.</summary>
    public void Consider(RunProgress progress)
    {
        if (wasConsidered || progress.Stage != RunStage.Sampling || progress.Plan is not { LcuOneNorm: > 1 } plan)
        {
            return;
        }

        wasConsidered = true;

        // With a precision, only the first few shots are known so far.
        double shotSeconds = runOptions.Precision is null ? progress.SecondsLeft ?? 0 : double.PositiveInfinity;
        bool isMostlyPlanning = clock.Elapsed.TotalSeconds > Math.Max(SlowPlanningSeconds, shotSeconds);
        if (runOptions.Shard.Index > 0 || isMostlyPlanning)
        {
            return;
        }

        double totalGain = terminal.While("Looking for a quicker plan", () => GainOfLeastTotal(progress.Time, plan));
        static string[] Way(string option, double gain) =>
            gain >= WorthSaying ? [$"about {TextReport.Count(gain)} times sooner with {option}"] : [];
        string[] ways = [.. Way("--optimize total", totalGain), .. Way("--trajectory", GainOfTrajectory())];
        if (ways.Length > 0)
        {
            terminal.Note($"The same error bars would be reached {string.Join(", and ", ways)}.");
        }
    }

    // A circuit with an ancilla is simulated as two states.
    private static double WorkForOneErrorBar(PlanSummary plan) =>
        plan.ShotOverhead * Math.Max(1, plan.Rotations) * (plan.Ancillas > 0 ? 2 : 1);

    // A circuit's length grows about as its time does, and a trajectory runs only the longest.
    private double GainOfTrajectory()
    {
        bool leadsAwayFromZero = true;
        for (int next = 1; next < times.Length; next++)
        {
            leadsAwayFromZero &= times[next - 1] * (times[next] - times[next - 1]) >= 0;
        }

        // A trajectory's circuit is longer, so under noise it would give another answer.
        if (runOptions.Trajectory || runOptions.Noise > 0 || runOptions.Backend != "fullstate" || !leadsAwayFromZero)
        {
            return 1;
        }

        return times.Sum() / times[^1];
    }

    // Judged at the longest time, which takes most of the work.
    private double GainOfLeastTotal(double plannedTime, PlanSummary planned)
    {
        bool wasChosen =
            planOptions.MinimizeTotal || planOptions.MaxLcuOneNorm is not null || planOptions.Segments is not null;

        // Under noise a deeper circuit would give another answer.
        if (wasChosen || runOptions.Noise > 0)
        {
            return 1;
        }

        double longest = times.MaxBy(Math.Abs);
        try
        {
            PlanSummary present = plannedTime == longest ? planned : Plan(planOptions, longest);
            if (present.ShotOverhead < WorthSaying)
            {
                return 1;
            }

            PlanSummary best = Plan(planOptions with { MinimizeTotal = true }, longest);
            return WorkForOneErrorBar(present) / WorkForOneErrorBar(best);
        }
        catch (InputException)
        {
            // There is no other plan to recommend. If the run's own is refused, the run will say so.
            return 1;
        }
    }

    private PlanSummary Plan(PlanOptions options, double time) =>
        new Planner(hamiltonian, options).Plan(time, terminal.Cancellation).Summary;
}
