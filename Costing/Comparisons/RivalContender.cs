using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Another algorithm, which is given the advantages that our own plans take.</summary>
internal abstract class RivalContender(string name) : Contender(name, CostBasis.Model)
{
    // Leaves room in a double for the T gates and the totals.
    private const double MostGates = 1e300;

    // A part that is conserved only to rounding may take this share of ε, as in the planner.
    private const double MostErrorOfSplitting = 0.1;

    // In a comparison of T gates it leaves to synthesis whichever of these shares of ε serves it best.
    private static readonly double[] SharesForSynthesis = [0.01, 0.1, 0.5];

    protected static double[] SharesOf(ComparisonProblem problem) =>
        problem.CostModel.ShareForSynthesis > 0 ? SharesForSynthesis : [0];

    protected ComparisonRow Cheapest(IEnumerable<Cost> costs)
    {
        Cost? cheapest = costs
            .Where(cost => cost.Rotations + cost.Cnots < MostGates)
            .MinBy(cost => cost.Depth(Synthesis.Default));
        if (cheapest is null)
        {
            return ComparisonRow.Empty(this, RowStatus.NoPlan, "Its gates are too many to count.");
        }

        return ComparisonRow.Costed(this, cheapest);
    }

    // One layout for each conserved part, since a model makes no use of the layers.
    protected IEnumerable<Layout> Splittings(PauliSum hamiltonian, double time, PlanOptions options)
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
