using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// Plans the circuits of a <see cref="StageSchedule"/>, and gives each stage the shots that its plan needs.
/// </summary>
/// <param name="hamiltonian">That of the amplitude's larger problem.</param>
internal sealed class EnergyPlanner(
    PauliSum hamiltonian,
    EnergyOptions options,
    double radius,
    CancellationToken cancellation
)
{
    private const double MostShots = 1e15;

    // The real price of the check of the overlap never cuts its shots below this.
    private const double LeastCheckShots = 200;

    // The longest two stages take about four fifths of the cost, so they alone repay a search through tables.
    private const int StagesWorthTables = 2;

    private readonly StageSchedule schedule = new(options, radius);
    private readonly Planner planner = new(hamiltonian, options.Planning);

    /// <param name="progress">Takes the share of the stages that is planned.</param>
    /// <returns>The shortest stage first.</returns>
    public EnergyStage[] Stages(Action<double>? progress)
    {
        (StageTarget[] targets, Plan last) = PlanLastStage(options.Planning);
        if (FixedWeights.InPlaceOf(last, planner, cancellation) is PlanOptions proven)
        {
            (targets, last) = PlanLastStage(proven);
        }

        var stages = new EnergyStage[targets.Length];
        double lastCost = GatesOf(last) * ShotsNeeded(targets[^1], last.Summary);
        stages[^1] = WithShots(targets[^1], last, lastCost);
        for (int planned = 1; planned < targets.Length; planned++)
        {
            progress?.Invoke((double)planned / targets.Length);
            Index index = ^(planned + 1);
            Plan plan = PlanEarlierStage(targets[index].Time, last, isCheap: planned >= StagesWorthTables);
            stages[index] = WithShots(targets[index], plan, lastCost);
        }

        return stages;
    }

    /// <summary>The options that keep a plan's method, circuit and formula.</summary>
    public static PlanOptions Like(PlanSummary plan, PlanOptions planning) =>
        planning with
        {
            Method = plan.Method,
            Circuit = plan.Circuit,
            Order = plan.Order,
            Formula = plan.Formula,
        };

    private Plan PlanEarlierStage(double time, Plan last, bool isCheap)
    {
        PlanOptions planning = last.Options;
        if (last.Summary.OverheadIsEstimated)
        {
            // Clusters need no table, and one survey of them serves every time.
            bool takesClusters = isCheap && !planning.NamesMethod && planning.Degree is null;
            return Plan(time, takesClusters ? Like(last.Summary, planning) with { Method = "cluster" } : planning);
        }

        Plan? shared = isCheap ? planner.PlanFromPrunedTable(last, time, cancellation) : null;
        Plan plan = shared ?? Plan(time, planning);

        // The last stage has its proof, and a cheaper stage must not cost the whole run that.
        return plan.Summary.OverheadIsEstimated ? Plan(time, Like(last.Summary, planning)) : plan;
    }

    private Plan Plan(double time, PlanOptions planning) => planner.With(planning).Plan(time, cancellation);

    private (StageTarget[] Targets, Plan Last) PlanLastStage(PlanOptions planning) =>
        options.MinimizeDepth ? PlanLastForDepth(planning) : PlanLastForTotal(planning);

    private (StageTarget[] Targets, Plan Last) PlanLastForTotal(PlanOptions planning)
    {
        StageTarget[] targets = schedule.ForLeastTotal();
        planning = planning with { TargetError = schedule.TargetError(targets), MinimizeTotal = true };
        return (targets, Plan(targets[^1].Time, planning));
    }

    private (StageTarget[] Targets, Plan Last) PlanLastForDepth(PlanOptions planning)
    {
        double? mu = planning.Method == "trotter" ? null : schedule.MuForLeastDepth();
        double overhead = Math.Pow(mu ?? 1, 4);
        StageTarget[] targets = schedule.ForLeastDepth(overhead);
        planning = planning with
        {
            TargetError = schedule.TargetError(targets),
            MaxLcuOneNorm = mu,
            MinimizeTotal = false,
        };
        Plan last = Plan(targets[^1].Time, planning);
        if (ShotsNeeded(targets[^1], last.Summary) <= options.ShotLimit)
        {
            return (targets, last);
        }

        // The plan's weights vary, so the same shots need a wider window and a longer time.
        targets = schedule.ForLeastDepth(overhead * ShotNoise.CostOfVaryingWeights);
        return (targets, Plan(targets[^1].Time, planning));
    }

    private double ShotsNeeded(StageTarget target, PlanSummary plan) =>
        StageDesign.ShotsNeeded(plan, PhaseWindow.Margin(options.Overlap, target.Angle), target.FailureChance);

    // A shot also takes one step to measure, so none is free.
    private static double GatesOf(Plan plan) => 1 + plan.Summary.Price(plan.Options.CostModel);

    /// <param name="lastCost">The gates of the shots that the last stage's phase needs, for one part.</param>
    private EnergyStage WithShots(StageTarget target, Plan plan, double lastCost)
    {
        double needed = ShotsNeeded(target, plan.Summary);
        if (options.MinimizeDepth && needed > options.ShotLimit)
        {
            throw schedule.TooFewShots();
        }

        InputException.ThrowUnless(
            needed <= MostShots,
            $"A stage would take {needed:0.0e0} shots. Use a larger `Overlap`, or fewer `MaxShots`."
        );

        // A short circuit has at least one segment, and so can be much dearer than the schedule's model says.
        double affordable = Math.Max(LeastCheckShots, target.CheckShare * lastCost / GatesOf(plan));
        double forCheck = Math.Ceiling(Math.Min(ShotNoise.Overhead(plan.Summary) * target.CheckShots, affordable));
        if (options.MinimizeDepth)
        {
            forCheck = Math.Min(forCheck, options.ShotLimit);
        }

        var design = new StageDesign(plan.Summary, (long)Math.Max(needed, forCheck), target.FailureChance);
        return new EnergyStage(plan, design, options.Overlap);
    }
}
