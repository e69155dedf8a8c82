using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>
/// Another algorithm, by its published bound. Of the conserved parts that the planner may apply once, it takes the one
/// that serves it best.
/// </summary>
internal sealed class ModelledContender(string name, ModelledContender.Model model) : Contender(name, CostBasis.Model)
{
    // Leaves room in a double for the T gates and the totals.
    private const double MostGates = 1e300;

    // A part that is conserved only to rounding may take this share of ε, as in the planner.
    private const double MostErrorOfSplitting = 0.1;

    public delegate Cost Model(PauliSum hamiltonian, double time, double epsilon, CancellationToken cancellation);

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        (PauliSum hamiltonian, double unit) = problem.Hamiltonian.Normalized();
        double time = problem.Time * unit;
        double epsilon = problem.Options.TargetError;
        Cost CostOf(Layout layout)
        {
            var rest = new PauliSum(layout.FormulaTerms, hamiltonian.Qubits);
            Cost cost = model(rest, time, epsilon - layout.SplittingError(time), cancellation);
            IEnumerable<Gate> once = layout.Once.Select(term => Gate.Rotation(term.Pauli, term.Coefficient * time));
            return cost with { Gates = cost.Gates + GateCount.Sum(once.Select(GateCount.Of)) };
        }

        Cost? cheapest = Splittings(hamiltonian, time, problem.Options)
            .Select(CostOf)
            .Where(cost => cost.Rotations + cost.Cnots < MostGates)
            .MinBy(cost => cost.Depth(Synthesis.Default));
        if (cheapest is null)
        {
            return ComparisonRow.Empty(this, RowStatus.NoPlan, "Its gates are too many to count.");
        }

        return ComparisonRow.Costed(this, cheapest);
    }

    // One layout for each conserved part, since a model makes no use of the layers.
    private IEnumerable<Layout> Splittings(PauliSum hamiltonian, double time, PlanOptions options)
    {
        var whole = new Layout(
            [],
            [
                [.. hamiltonian.Terms],
            ]
        );
        if (options.KeepTermOrder || time == 0)
        {
            return [whole];
        }

        return Arrangements
            .Of(hamiltonian, options.WorkBudget)
            .Where(layout => layout.SplittingError(time) <= MostErrorOfSplitting * options.TargetError)
            .Where(layout => !NeedsChain || Chain.FirstTermOffBonds(layout.FormulaTerms) is null)
            .Append(whole)
            .DistinctBy(layout => string.Join(' ', layout.Once));
    }
}
