using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>Finds the plans of the methods that have nothing to search but their segments.</summary>
internal sealed class DirectSearch(SearchContext context, Layout layout, Layout chainLayout)
{
    /// <summary>A runner-up is listed only if its formula has at most this many gates, since its circuit must be built to count them.</summary>
    public double MostGatesOfRunnerUp { get; init; } = double.PositiveInfinity;

    /// <summary>Without commutators to go by, the layout whose second-order step has the fewest gates is best.</summary>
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

    // Once one order exceeds a budget, the higher orders would too.
    private void SearchOrders(DirectMethod method, IEnumerable<Choice> choices)
    {
        try
        {
            foreach (IGrouping<int, Choice> sameOrder in choices.GroupBy(choice => choice.Order))
            {
                IEnumerable<Choice> fitting = sameOrder.Where(choice =>
                    IsWorthSolving(choice) && context.Fits(choice.Scheme, layout)
                );
                if (
                    Candidate.Best(fitting.Select(choice => Solve(method, choice))) is Candidate best
                    && IsWorthListing(best)
                )
                {
                    context.Ranking.Add(best);
                }
            }
        }
        catch (BudgetExceededException excess)
        {
            context.Limits.Add(excess.Message);
        }
    }

    private bool IsSmall(Choice choice) => choice.Scheme.SweepCount * layout.FormulaTermCount <= MostGatesOfRunnerUp;

    private bool IsWorthSolving(Choice choice) =>
        IsSmall(choice) || choice.Order <= 2 || context.Ranking.Leader?.Choice.Method == choice.Method;

    private bool IsWorthListing(Candidate candidate) =>
        IsSmall(candidate.Choice) || candidate.Beats(context.Ranking.Leader);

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
