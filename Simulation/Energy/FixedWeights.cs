using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// Looks for circuits with fixed weights in place of some whose weights vary. They make a confidence a theorem, and it
/// takes them fewer shots, which the planner's own ranking does not know.
/// </summary>
internal static class FixedWeights
{
    // The theorem is worth this factor in cost.
    private const double WorthOfProof = 1.25;

    // The first-order table is the cheapest to expand, and this share of the work gives nearly all that it can save.
    private const double ShareOfWork = 0.3;

    /// <param name="planner">The one that made the plan, whose tables are used again.</param>
    /// <returns>The options that give such circuits; null if the plan has them, or none are worth it.</returns>
    public static PlanOptions? InPlaceOf(Plan plan, Planner planner, CancellationToken cancellation)
    {
        if (!plan.Summary.OverheadIsEstimated)
        {
            return null;
        }

        double Cost(PlanSummary summary) =>
            summary.Price(plan.Options.CostModel) * (plan.Options.MinimizeTotal ? ShotNoise.Overhead(summary) : 1);

        bool IsWorthIt(PlanSummary rival) =>
            !rival.OverheadIsEstimated && Cost(rival) <= WorthOfProof * Cost(plan.Summary);

        if (plan.RunnersUp.Where(IsWorthIt).MinBy(Cost) is PlanSummary runnerUp)
        {
            return EnergyPlanner.Like(runnerUp, plan.Options);
        }

        Plan? fromTable = FromFirstOrderTable(plan, planner, cancellation);
        return fromTable is not null && IsWorthIt(fromTable.Summary) ? fromTable.Options : null;
    }

    // The search gives a table up early when clusters are ahead in gates.
    private static Plan? FromFirstOrderTable(Plan plan, Planner planner, CancellationToken cancellation)
    {
        PlanOptions asked = plan.Options;
        if (asked is not { NamesMethod: false, Order: null, Formula: null, Circuit: null or CircuitKind.AncillaFree })
        {
            return null;
        }

        PlanOptions options = asked with
        {
            Method = "dyson",
            Order = 1,
            Circuit = CircuitKind.AncillaFree,
            WorkBudget = ShareOfWork * asked.WorkBudget,
        };
        try
        {
            return planner.With(options).Plan(plan.Time, cancellation);
        }
        catch (InputException)
        {
            // No table fits the budget, and the plan at hand serves.
            return null;
        }
    }
}
