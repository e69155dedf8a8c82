using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Another algorithm, which is given the advantages that our own plans take.</summary>
internal abstract class RivalContender(string name) : Contender(name, CostBasis.Model)
{
    // Leaves room in a double for the T gates and the totals.
    private const double MostGates = 1e300;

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
    protected IEnumerable<Layout> Splittings(ComparisonProblem problem)
    {
        IEnumerable<Layout> arranged = problem.Options.KeepTermOrder || problem.Time == 0 ? [] : problem.Layouts();
        return arranged
            .Where(layout => !NeedsChain || Chain.FirstTermOffBonds(layout.FormulaTerms) is null)
            .Append(Layout.Unarranged(problem.Hamiltonian))
            .DistinctBy(layout => string.Join(' ', layout.Once));
    }
}
