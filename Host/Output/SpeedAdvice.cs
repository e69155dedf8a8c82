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

    private bool wasConsidered;

    /// <summary>Looks at the first plan that samples its circuits, before its shots are taken.</summary>
    public void Consider(RunProgress progress)
    {
        if (wasConsidered || progress.Stage != RunStage.Sampling || progress.Plan is not { LcuOneNorm: > 1 } plan)
        {
            return;
        }

        wasConsidered = true;
        if (runOptions.Shard.Index > 0)
        {
            return;
        }

        (string Option, double Factor)[] gains =
        [
            (
                "--optimize total",
                terminal.While("Looking for a quicker plan", () => GainOfLeastTotal(progress.Time, plan))
            ),
        ];
        string[] ways =
        [
            .. gains
                .Where(gain => gain.Factor >= WorthSaying)
                .Select(gain => $"about {TextReport.Count(gain.Factor)} times sooner with {gain.Option}"),
        ];
        if (ways.Length > 0)
        {
            terminal.Note([$"The same error bars would be reached {string.Join(", and ", ways)}."]);
        }
    }

    // A circuit with an ancilla is simulated as two states.
    private static double WorkForOneErrorBar(PlanSummary plan) =>
        plan.ShotOverhead * Math.Max(1, plan.Rotations) * (plan.Ancillas > 0 ? 2 : 1);

    // Judged at the longest time, which takes most of the work.
    private double GainOfLeastTotal(double plannedTime, PlanSummary planned)
    {
        bool wasChosen =
            planOptions.MinimizeTotal || planOptions.MaxLcuOneNorm is not null || planOptions.Segments is not null;
        if (wasChosen)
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
