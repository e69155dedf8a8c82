using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>Finds the plans of the methods that have nothing to search but their segments.</summary>
internal sealed class DirectSearch(SearchContext context, Layout layout, Layout chainLayout)
{
    // A method that costs e^0.7, about twice, as much as the leader cannot win once its real gates are counted.
    private const double FarBehind = 0.7;

    /// <summary>Whether to save the time of building circuits that cannot win.</summary>
    public bool SkipsLosers { get; init; }

    /// <summary>
    /// Without commutators to go by, the layout whose second-order step has the fewest gates is best.
    /// </summary>
    public static Layout WithFewestGates(IEnumerable<Layout> layouts) => layouts.MinBy(SecondOrderGates)!;

    public void Run(IEnumerable<Choice> choices, bool withFallbacks)
    {
        foreach (IGrouping<Method, Choice> sameMethod in choices.GroupBy(choice => choice.Method))
        {
            if (sameMethod.Key is DirectMethod method && (withFallbacks || !method.IsFallback))
            {
                SearchOrders(method, sameMethod);
            }
        }
    }

    private static int SecondOrderGates(Layout layout) =>
        layout.Layers.Length < 2
            ? 0
            : (2 * layout.FormulaTermCount) - layout.Layers[0].Length - layout.Layers[^1].Length;

    private void SearchOrders(DirectMethod method, IEnumerable<Choice> choices)
    {
        Candidate? rival = context.Ranking.Leader;
        List<Candidate> found = [];
        try
        {
            foreach (IGrouping<int, Choice> sameOrder in choices.GroupBy(choice => choice.Order))
            {
                IEnumerable<Choice> fitting = sameOrder.Where(choice => context.Fits(choice.Scheme, layout));
                if (Candidate.Best(fitting.Select(choice => Solve(method, choice))) is not Candidate best)
                {
                    continue;
                }

                // Past the second order, a cost that has begun to rise goes on rising.
                bool isRising = best.Choice.Order > 2 && !best.Beats(Candidate.Best(found));
                found.Add(best);
                if (!SkipsLosers || rival is null || !rival.Beats(best, FarBehind))
                {
                    context.Ranking.Add(best);
                }
                else if (isRising)
                {
                    break;
                }
            }
        }
        catch (BudgetExceededException excess)
        {
            // Once one order exceeds a budget, the higher orders would too.
            context.Limits.Add(excess.Message);
        }

        ListIfFarBehind(Candidate.Best(found), rival);
    }

    // A method that is far behind is listed once, at its best order, and only if its circuit is quick to count.
    private void ListIfFarBehind(Candidate? best, Candidate? rival)
    {
        if (SkipsLosers && best is not null && rival is not null && rival.Beats(best, FarBehind) && best.IsQuickToCount)
        {
            context.Ranking.Add(best);
        }
    }

    private Candidate? Solve(DirectMethod method, Choice choice)
    {
        var inputs = new MethodInputs(
            layout,
            chainLayout,
            choice.Scheme,
            context.Options,
            context.Budget,
            context.Cancellation
        );
        if (
            method.OptimisticModel is not null
            && context.Solve(choice, method.OptimisticModel(inputs))?.Beats(context.Ranking.Leader) != true
        )
        {
            return null;
        }

        return Candidate.Best(method.Variants(inputs).Select(variant => context.Solve(choice, variant)));
    }
}
