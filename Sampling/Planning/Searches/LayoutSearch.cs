using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>Compares layouts by their leading commutators, which the smallest table holds.</summary>
internal static class LayoutSearch
{
    // No change of layout makes up a factor of e^0.7, which is about 2.
    private const double Hopeless = 0.7;

    /// <summary>The foot of the best layout's ladder, or null when not even the first table fits the budget.</summary>
    /// <param name="choices">Table methods, all on one scheme.</param>
    /// <param name="stopAt">No further layout is tried once the budget's spending would exceed this.</param>
    /// <param name="mostWork">A limit on the work of any one table.</param>
    public static TableLadder? Best(
        SearchContext context,
        TableBudget budget,
        IEnumerable<Layout> layouts,
        Choice[] choices,
        Candidate? rival,
        double stopAt,
        double mostWork
    )
    {
        Scheme scheme = choices[0].Scheme;
        TableLadder? best = null;
        Candidate? bestIdeal = null;
        foreach (Layout layout in layouts)
        {
            if (
                budget.Build(new ProductFormula(layout, scheme), scheme.Order, pruning: default, mostWork: mostWork)
                is not GeneratorTable table
            )
            {
                break;
            }

            var ladder = new TableLadder(context, choices, table);
            Candidate? ideal = Candidate.Best(ladder.Ideals);
            if (best is null || ideal?.Beats(bestIdeal) == true)
            {
                best = ladder;
                bestIdeal = ideal;
            }

            bool isHopeless = rival is { MeetsGoal: true } && bestIdeal?.LogCost > rival.LogCost + Hopeless;
            if (isHopeless || budget.Spent + table.Work > stopAt)
            {
                break;
            }
        }

        best?.Evaluate();
        return best;
    }
}
