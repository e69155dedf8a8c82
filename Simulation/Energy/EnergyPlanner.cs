using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Energy;

/// <summary>Plans the circuits of a <see cref="StageSchedule"/>, and gives each stage the shots that its plan needs.</summary>
/// <param name="hamiltonian">That of the amplitude's larger problem.</param>
internal sealed class EnergyPlanner(
    PauliSum hamiltonian,
    EnergyOptions options,
    double radius,
    CancellationToken cancellation
)
{
    // Fixed weights make the confidence a theorem, which is worth this factor in cost.
    private const double WorthOfProof = 1.25;
    private const double MostShots = 1e15;

    private readonly StageSchedule schedule = new(options, radius);

    /// <param name="progress">Takes the share of the stages that is planned.</param>
    /// <returns>The shortest stage first.</returns>
    public EnergyStage[] Stages(Action<double>? progress)
    {
        Draft draft = DraftWith(options.Planning);
        if (FixedWeightRival(draft.Last) is PlanSummary rival)
        {
            draft = DraftWith(options.Planning with { Method = rival.Method, Circuit = rival.Circuit });
        }

        StageTarget[] targets = draft.Targets;
        var stages = new EnergyStage[targets.Length];
        stages[^1] = WithShots(targets[^1], draft.Last);
        for (int index = targets.Length - 2; index >= 0; index--)
        {
            progress?.Invoke(1 - ((index + 1.0) / targets.Length));
            stages[index] = WithShots(targets[index], draft.Planner.Plan(targets[index].Time, cancellation));
        }

        return stages;
    }

    private PlanSummary? FixedWeightRival(Plan plan)
    {
        if (!plan.Summary.OverheadIsEstimated)
        {
            return null;
        }

        PlanSummary? rival = plan.RunnersUp.Where(other => !other.OverheadIsEstimated).MinBy(Cost);
        return rival is not null && Cost(rival) <= WorthOfProof * Cost(plan.Summary) ? rival : null;
    }

    private double Cost(PlanSummary plan) => plan.Rotations * (options.MinimizeDepth ? 1 : ShotNoise.Overhead(plan));

    private Draft DraftWith(PlanOptions planning) =>
        options.MinimizeDepth ? DraftForDepth(planning) : DraftForTotal(planning);

    private Draft DraftForTotal(PlanOptions planning)
    {
        StageTarget[] targets = schedule.ForLeastTotal();
        var planner = new Planner(
            hamiltonian,
            planning with
            {
                TargetError = schedule.TargetError(targets),
                MinimizeTotal = true,
            }
        );
        return PlanLast(planner, targets);
    }

    private Draft DraftForDepth(PlanOptions planning)
    {
        double? mu = planning.Method == "trotter" ? null : schedule.MuForLeastDepth();
        double overhead = Math.Pow(mu ?? 1, 4);
        StageTarget[] targets = schedule.ForLeastDepth(overhead);
        var planner = new Planner(
            hamiltonian,
            planning with
            {
                TargetError = schedule.TargetError(targets),
                MaxLcuOneNorm = mu,
                MinimizeTotal = false,
            }
        );
        Draft draft = PlanLast(planner, targets);
        if (ShotsNeeded(targets[^1], draft.Last.Summary) <= options.ShotLimit)
        {
            return draft;
        }

        // The plan's weights vary, so the same shots need a wider window and a longer time.
        return PlanLast(planner, schedule.ForLeastDepth(overhead * ShotNoise.CostOfVaryingWeights));
    }

    private Draft PlanLast(Planner planner, StageTarget[] targets) =>
        new(planner, targets, planner.Plan(targets[^1].Time, cancellation));

    private double ShotsNeeded(StageTarget target, PlanSummary plan)
    {
        double noise = PhaseWindow.Margin(options.Overlap, target.Angle) - plan.BiasBound(1);
        return Math.Ceiling(ShotNoise.Overhead(plan) * ShotNoise.ShotsAtNoOverhead(noise, target.FailureChance / 2));
    }

    private EnergyStage WithShots(StageTarget target, Plan plan)
    {
        double needed = ShotsNeeded(target, plan.Summary);
        if (options.MinimizeDepth && needed > options.ShotLimit)
        {
            throw schedule.TooFewShots();
        }

        if (needed > MostShots)
        {
            throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"A stage would take {needed:0.0e0} shots. Use a larger `Overlap`, or fewer `MaxShots`."
                )
            );
        }

        double forCheck = Math.Ceiling(ShotNoise.Overhead(plan.Summary) * target.CheckShots);
        if (options.MinimizeDepth)
        {
            forCheck = Math.Min(forCheck, options.ShotLimit);
        }

        return new EnergyStage(plan, (long)Math.Max(needed, forCheck), target.FailureChance, options.Overlap);
    }

    /// <summary>A schedule whose last stage is planned.</summary>
    private sealed record Draft(Planner Planner, StageTarget[] Targets, Plan Last);
}
