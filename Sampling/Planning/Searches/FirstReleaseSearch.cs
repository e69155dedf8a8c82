using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// The search of release 0.1.0, which knew Suzuki's formulas only and no clusters. That release's checkpoints and
/// ledgers record a plan's figures, but not its layout or how its table was pruned. So such a plan is rebuilt by making
/// the same decisions again. Do not improve this search: the files in tests/Fixtures/Released depend on every step.
/// </summary>
internal sealed class FirstReleaseSearch(SearchContext context, IReadOnlyList<Layout> layouts)
{
    private Candidate? Leader => context.Ranking.Leader;

    /// <summary>The layouts that the release compared.</summary>
    public static List<Layout> Layouts(PauliSum hamiltonian, PlanOptions options, List<Choice> choices)
    {
        bool asGiven =
            options.KeepTermOrder
            || options.UsePaperBounds
            || choices.All(choice => choice.Method is DirectMethod { NeedsChain: true })
            || !Layering.CanArrange(hamiltonian, options.WorkBudget);
        return asGiven ? [Layering.AsGiven(hamiltonian)] : Layering.Candidates(hamiltonian);
    }

    /// <summary>Whether the release had this choice under these options.</summary>
    public static bool Knows(Choice choice, PlanOptions options) =>
        options.Cost == GateCost.Rotations
        && choice.Scheme.Name == Suzuki.Name
        && choice.Method is not ClusterMethod
        && (options.TrotterTerms is null || choice.Method is DirectMethod);

    public void Run(List<Choice> choices)
    {
        // The second order goes first. It usually wins, and its cost then rules other orders out early.
        IEnumerable<IGrouping<int, Choice>> orders = choices
            .Where(choice => choice.Method is TableMethod)
            .GroupBy(choice => choice.Order)
            .OrderBy(order => (order.Key != 2, order.Key));
        bool higherMayPay = true;
        foreach (IGrouping<int, Choice> order in orders)
        {
            if (order.Key < 2)
            {
                SearchOrder([.. order]);
            }
            else if (higherMayPay)
            {
                bool built = SearchOrder([.. order]);
                higherMayPay = built && (order.Key == 2 || Leader?.Choice.Order == order.Key);
            }
        }

        bool tablesSufficed = Leader is not null && context.Limits.Count == 0;
        Layout layout = DirectSearch.WithFewestGates(layouts);
        var wholeChain = new Layout(
            [],
            [
                [.. layout.Terms],
            ]
        );
        new DirectSearch(context, layout, wholeChain).Run(choices, withFallbacks: !tablesSufficed);
    }

    // Returns whether any table was built.
    private bool SearchOrder(Choice[] choices)
    {
        Scheme scheme = choices[0].Scheme;
        if (!context.Fits(scheme, layouts[0]) || !context.CouldWin(scheme, layouts[0], Leader))
        {
            return false;
        }

        var budget = new TableBudget(context, context.Budget.Work);
        if (
            LayoutSearch.Best(context, budget, layouts, choices, Leader, stopAt: budget.Total / 10, budget.Total)
            is not TableLadder ladder
        )
        {
            return false;
        }

        while (!ladder.HasEnded)
        {
            // The more the tables have cost, the more the next one must stand to gain.
            double margin = TableLadder.Negligible + (0.1 * budget.Spent / budget.Total);
            if (
                ladder.Aim(margin, ideal => ideal.Beats(Leader)) is not Candidate aim
                || !ladder.Climb(budget, ladder.PruningFor(aim))
            )
            {
                break;
            }
        }

        foreach (Candidate result in ladder.Results)
        {
            context.Ranking.Add(result);
        }

        return true;
    }
}
