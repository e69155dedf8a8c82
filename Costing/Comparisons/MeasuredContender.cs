using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Plain Trotter with the formula and the fewest segments whose true error is within ε.</summary>
internal sealed class MeasuredContender(string name) : Contender(name, CostBasis.Measured)
{
    // Below this, the rounding of a long circuit would be taken for its error.
    private const double SmallestError = 1e-10;
    private const double StepsPerWorkUnit = 1e9;

    // An optimised formula of order 4 usually wins, and the others are then tried only up to the segments that would tie with it.
    private static readonly int[] Orders = [4, 6, 2, 1];

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        if (problem.Hamiltonian.Qubits > TrueTrotter.MostQubits || problem.Options.TargetError < SmallestError)
        {
            string limits = $"It takes up to {TrueTrotter.MostQubits} qubits, and an ε from {SmallestError:0e0}.";
            return ComparisonRow.Empty(this, RowStatus.NotApplicable, limits);
        }

        Cost? best = null;
        InputException? firstRefusal = null;
        bool heldBack = false;
        foreach (PlanOptions options in EachFormula(problem.Options))
        {
            try
            {
                best = Cheaper(best, problem, options, cancellation);
            }
            catch (InputException refusal)
            {
                firstRefusal ??= refusal;
                heldBack |= refusal is BudgetExceededException;
            }
        }

        // With no cost to beat, a formula either gives one or is refused.
        return best is null ? ComparisonRow.Refused(this, firstRefusal!) : ComparisonRow.Costed(this, best, heldBack);
    }

    // The formulas that the proven Trotter rows choose among.
    private static IEnumerable<PlanOptions> EachFormula(PlanOptions options)
    {
        string? only = options.Formula ?? (options.FixesFormula ? Suzuki.Name : null);
        return from order in Orders
            from scheme in SchemeList.OfOrder(order).Reverse()
            where only is null || scheme.Name == only
            select options with
            {
                Method = "trotter",
                Order = order,
                Formula = scheme.Name,
            };
    }

    private static Cost? Cheaper(
        Cost? best,
        ComparisonProblem problem,
        PlanOptions options,
        CancellationToken cancellation
    )
    {
        Plan plan = new Planner(problem.Hamiltonian, options).Plan(problem.Time, cancellation);
        PlanSummary proven = plan.Summary;
        double rotationsPerSegment = Math.Max(1, proven.Rotations / proven.Segments);
        double rotationsToBeat = best?.Rotations ?? double.PositiveInfinity;
        long mostSegments = (long)Math.Clamp(rotationsToBeat / rotationsPerSegment, 1, proven.Segments);
        RequireWithinBudget(problem, mostSegments * rotationsPerSegment);

        var trotter = new TrueTrotter(problem.Hamiltonian, problem.Time, plan.Circuits, cancellation);
        if (trotter.Fewest(options.TargetError, proven.Order, mostSegments) is not long fewest)
        {
            return best;
        }

        var cost = new Cost(fewest, GateCounter.Mean(trotter.With(fewest)), proven.Qubits)
        {
            Order = proven.Order,
            Formula = proven.Formula,
        };
        return cost.Rotations < rotationsToBeat ? cost : best;
    }

    private static void RequireWithinBudget(ComparisonProblem problem, double rotations)
    {
        PauliSum hamiltonian = problem.Hamiltonian;
        double passesOfExactEvolution = hamiltonian.OneNorm * Math.Abs(problem.Time) * hamiltonian.Terms.Length;
        double steps = Math.ScaleB(rotations + passesOfExactEvolution, hamiltonian.Qubits);
        if (steps > problem.Options.WorkBudget * StepsPerWorkUnit)
        {
            throw new BudgetExceededException(
                "One evolution of the state exceeds the work budget (raise `WorkBudget`)."
            );
        }
    }
}
