using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>One of our methods, as the planner makes it.</summary>
/// <param name="choose">Adds the method and its settings to the problem's options.</param>
internal sealed class PlannedContender(string name, Func<PlanOptions, PlanOptions> choose)
    : Contender(name, CostBasis.Circuit)
{
    private protected override bool TakesDrives(ComparisonProblem problem) =>
        choose(problem.Options).Method is null or "auto" or "trotter" or "cluster";

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        Plan plan = new Planner(problem.Hamiltonian, choose(problem.Options)).Plan(problem.Time, cancellation);
        if (plan.ReachedBudget && plan.Options is { Method: "trotter", Formula: null })
        {
            plan = WithWholeBudget(plan, cancellation);
        }

        PlanSummary summary = plan.Summary;
        var cost = new Cost(summary.Segments, GateCounter.Mean(plan.Circuits), summary.Qubits)
        {
            ShotOverhead = summary.ShotOverhead,
            OverheadIsEstimated = summary.OverheadIsEstimated,
            OwnSynthesis = Synthesis.Of(summary),
            Order = summary.Order,
            Formula = summary.Formula,
        };
        return ComparisonRow.Costed(this, cost, heldBack: plan.ReachedBudget);
    }

    // The formulas shared the budget. The baseline is given its best chance, so the winner is planned again alone.
    private static Plan WithWholeBudget(Plan shared, CancellationToken cancellation)
    {
        PlanOptions options = shared.Options with { Order = shared.Summary.Order, Formula = shared.Summary.Formula };
        Plan alone = new Planner(shared.Hamiltonian, options).Plan(shared.Time, cancellation);
        return alone.Summary.Price(CostModel.Rotations) <= shared.Summary.Price(CostModel.Rotations) ? alone : shared;
    }
}
