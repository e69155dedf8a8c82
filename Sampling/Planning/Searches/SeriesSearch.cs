using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>Finds the plans of the methods that have nothing to search but their segments.</summary>
internal sealed class SeriesSearch(SearchContext context, IReadOnlyList<Layout> layouts)
{
    private readonly List<Candidate> found = [];

    /// <summary>The best candidate of each method and order.</summary>
    /// <param name="rival">The best candidate of the other searches.</param>
    public List<Candidate> Run(IEnumerable<Choice> choices, Candidate? rival)
    {
        // A series' cost follows the one-norm, so it takes the largest conserved part.
        Layout lightest = layouts.MinBy(layout => (float)layout.FormulaOneNorm)!;

        // Conserved counts can bring in terms that lie on no bond.
        Layout? onChain = layouts.FirstOrDefault(layout => Chain.FirstTermOffBonds(layout.FormulaTerms) is null);
        foreach (IGrouping<Method, Choice> method in choices.GroupBy(choice => choice.Method))
        {
            if (method.Key.Source == Source.Series && (!method.Key.IsFallback || rival is not { MeetsGoal: true }))
            {
                SearchOrders(method, method.Key.NeedsChain ? onChain ?? lightest : lightest, rival);
            }
        }

        return found;
    }

    private void SearchOrders(IEnumerable<Choice> choices, Layout layout, Candidate? rival)
    {
        foreach (IGrouping<int, Choice> order in choices.GroupBy(choice => choice.Order))
        {
            IEnumerable<Choice> fitting = order.Where(choice => context.Fits(choice.Scheme, layout));
            Candidate? leader = Candidate.Best(found.Append(rival));
            if (Candidate.Best(fitting.Select(choice => Solve(choice, layout, leader))) is Candidate best)
            {
                found.Add(best);
            }
        }
    }

    private Candidate? Solve(Choice choice, Layout layout, Candidate? leader)
    {
        var formula = new ProductFormula(layout, choice.Scheme);
        if (choice.Method == MethodList.Hybrid)
        {
            return SolveHybrid(choice, formula, leader);
        }

        var ingredients = new Ingredients(formula);
        if (choice.Method != MethodList.SplitPtsc)
        {
            return context.Solve(choice, ingredients);
        }

        return Candidate.Best(
            Splits(layout).Select(split => context.Solve(choice, ingredients with { Split = split }))
        );
    }

    // If it would lose even with no commutators to pay for, its table is not built.
    private Candidate? SolveHybrid(Choice choice, ProductFormula formula, Candidate? leader)
    {
        int degree = 2 * formula.Order;
        Candidate? atBest = context.Solve(choice, Ingredients.Of(GeneratorTable.Empty(formula, degree)));
        if (atBest?.Beats(leader) != true)
        {
            return null;
        }

        var budget = new TableBudget(context, context.Options.Budget.Work);
        GeneratorTable? table = budget.Build(formula, degree, pruning: default);
        return table is null ? null : context.Solve(choice, Ingredients.Of(table));
    }

    // The split that the user asked for. Otherwise all the terms first, and then a fifth fewer each time.
    private IEnumerable<SplitRecipe> Splits(Layout layout)
    {
        int largest = context.Options.TrotterTerms ?? layout.FormulaTermCount;
        yield return new SplitRecipe(largest, context.Options.KeepTermOrder);
        while (context.Options.TrotterTerms is null && largest > 0)
        {
            largest = largest * 4 / 5;
            yield return new SplitRecipe(largest, context.Options.KeepTermOrder);
        }
    }
}
