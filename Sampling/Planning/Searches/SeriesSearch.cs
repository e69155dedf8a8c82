using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>Finds the plans of the methods that have nothing to search but their segments.</summary>
internal sealed class SeriesSearch(SearchContext context, IReadOnlyList<Layout> layouts)
{
    private const double Rounding = 1e-9;

    private readonly List<Candidate> found = [];

    // Once one of its tables exceeds the budget, the later and larger ones would too.
    private bool hybridExceededBudget;

    /// <summary>The best candidate of each method and order.</summary>
    /// <param name="rival">The best candidate of the other searches.</param>
    public List<Candidate> Run(IEnumerable<Choice> choices, Candidate? rival)
    {
        Layout lightest = Lightest();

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

    // A series' cost follows the one-norm, so the largest conserved part comes first, and then the fewest gates.
    private Layout Lightest()
    {
        double least = layouts.Min(layout => layout.FormulaOneNorm);
        return layouts
            .Where(layout => layout.FormulaOneNorm <= least * (1 + Rounding))
            .MinBy(layout => context.Goal.FixedGates(new ProductFormula(layout, order: 2), segments: 2))!;
    }

    private void SearchOrders(IEnumerable<Choice> choices, Layout layout, Candidate? rival)
    {
        Candidate? bestOfMethod = null;
        foreach (IGrouping<int, Choice> order in choices.GroupBy(choice => choice.Order))
        {
            IEnumerable<Choice> fitting = order.Where(choice => context.Fits(choice.Scheme, layout));
            Candidate? leader = Candidate.Best(found.Append(rival));
            if (Candidate.Best(fitting.Select(choice => Solve(choice, layout, leader))) is not Candidate best)
            {
                continue;
            }

            // Past the second order, a cost that has begun to rise goes on rising.
            found.Add(best);
            if (best.Beats(bestOfMethod))
            {
                bestOfMethod = best;
            }
            else if (order.Key > 2)
            {
                return;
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
        if (hybridExceededBudget || atBest?.Beats(leader) != true)
        {
            return null;
        }

        var budget = new TableBudget(context, context.Options.Budget.Work);
        GeneratorTable? table = budget.Build(formula, degree, pruning: default);
        hybridExceededBudget = table is null;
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
