using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Finds the plans of the methods that need a table. It begins one <see cref="TableSeries"/> for each formula, and then
/// raises their degrees, until no forecast gains enough to repay the work.
/// </summary>
/// <param name="rival">The best candidate that needs no table, if one has been found.</param>
internal sealed class TableSearch(SearchContext context, List<Choice> choices, Candidate? rival)
{
    // A table of this much work takes about as long as a survey of clusters, which is a few hundredths of a second.
    private const double SmallWork = 3e7;

    // "auto" has clusters to fall back on, so it spends only this share of the work budget, on all orders together.
    // It gives the same share of that to any one first table.
    private const double ShareForAuto = 0.2;

    // Comparing layouts may take this share of the allowance.
    private const double ShareForLayouts = 0.03;

    // A table that takes the whole allowance must forecast this relative gain, and a smaller one in proportion.
    private const double GainForWholeAllowance = 0.2;

    private readonly bool hasClusters = choices.Any(choice => choice.Method.UsesClusters);
    private readonly Dictionary<int, TableBudget> budgetByOrder = [];
    private readonly List<TableSeries> series = [];
    private readonly Dictionary<GeneratorTable, Candidate?> withClusters = [];

    /// <summary>The best candidate of each method and order. Those with clusters rest on quick surveys.</summary>
    public IEnumerable<Candidate> Results =>
        Found.GroupBy(found => (found.Choice.Method, found.Choice.Order)).Select(alike => Candidate.Best(alike)!);

    private IEnumerable<Candidate> Found =>
        series
            .SelectMany(tables => tables.Results)
            .Concat(withClusters.Values.OfType<Candidate>())
            .Where(found => choices.Contains(found.Choice));

    private Candidate? Leader => Candidate.Best(Found.Append(rival));

    private Candidate? BestForecast => Candidate.Best(series.SelectMany(tables => tables.Forecasts));

    private bool IsAuto => hasClusters && !context.Options.NamesMethod;

    private double Share => IsAuto ? ShareForAuto : 1;

    /// <param name="groups">
    /// Layouts by the number of terms that they keep, the fewest first. The search may narrow each group.
    /// </param>
    public void Run(List<List<Layout>> groups)
    {
        // The first two orders usually win. They are settled together, and their cost then rules others out early.
        IEnumerable<Scheme> schemes = choices
            .Where(choice => choice.Method.UsesTable)
            .Select(choice => choice.Scheme)
            .Distinct()
            .OrderBy(scheme => scheme.Order == 2 ? 0 : scheme.Order)
            .ThenBy(SeldomWins);
        foreach (IGrouping<int, Scheme> round in schemes.GroupBy(scheme => Math.Max(2, scheme.Order)))
        {
            foreach (IGrouping<int, Scheme> ofOrder in round.GroupBy(scheme => scheme.Order))
            {
                BeginWhileTheyFit(ofOrder, groups);
            }

            while (SmallestProposal() is NextTable next)
            {
                Raise(next);
            }

            if (round.Key > 2 && BestForecast?.Choice.Order != round.Key)
            {
                break;
            }
        }

        foreach (TableSeries tables in series.Where(ClustersMayGain))
        {
            WithClusters(tables);
        }
    }

    private static bool SeldomWins(Scheme scheme) => scheme.Order >= 4 && scheme.Name == Suzuki.Name;

    private TableBudget BudgetOf(int order)
    {
        int key = IsAuto ? 0 : order;
        if (!budgetByOrder.TryGetValue(key, out TableBudget? budget))
        {
            budget = new TableBudget(context, Share * context.Options.Budget.Work);
            budgetByOrder.Add(key, budget);
        }

        return budget;
    }

    // Where one first table does not fit, that of a formula with more terms or sweeps cannot.
    private void BeginWhileTheyFit(IEnumerable<Scheme> schemes, List<List<Layout>> groups)
    {
        foreach (List<Layout> layouts in groups)
        {
            foreach (Scheme scheme in schemes)
            {
                if (!TryBegin(scheme, layouts))
                {
                    return;
                }
            }
        }
    }

    // Begins the formula's series, unless it cannot win. Returns false when its first table does not fit.
    private bool TryBegin(Scheme scheme, List<Layout> layouts)
    {
        Choice[] able = TableChoices(scheme, omitsTerms: layouts[0].Omitted.Length > 0);
        if (able.Length == 0 || !context.Fits(scheme, layouts[0]))
        {
            return true;
        }

        var formula = new ProductFormula(layouts[0], scheme);
        double expectedWork = ExpectedWork(formula, scheme.Order);
        if (!CouldWin(formula, expectedWork))
        {
            return true;
        }

        TableBudget budget = BudgetOf(scheme.Order);
        double mostWork = Math.Min(budget.Left, Share * budget.Total);
        if (hasClusters && expectedWork > mostWork)
        {
            budget.Decline(formula, scheme.Order);
            return false;
        }

        if (OnBestLayout(layouts, able, budget, mostWork) is not TableSeries begun)
        {
            return false;
        }

        if (IsAuto)
        {
            // It saves its work for higher degrees, so the later formulas try no other layout.
            layouts.RemoveAll(layout => layout.Steps != begun.Table.Formula.Layout.Steps);
        }

        begun.Evaluate();
        series.Add(begun);
        return true;
    }

    // Tables grow ever more slowly with their degree, so the one of the highest degree is the best guide.
    private double ExpectedWork(ProductFormula formula, int degree)
    {
        GeneratorTable? guide = series.Select(known => known.Table).MaxBy(table => (table.Degree, table.Work));
        return guide?.WorkOf(formula, degree) ?? 0;
    }

    // Dyson stands in for a table with clusters, since it has the same forecast.
    private Choice[] TableChoices(Scheme scheme, bool omitsTerms)
    {
        IEnumerable<Choice> able = choices
            .Where(choice => choice.Scheme == scheme && choice.Method.UsesTable)
            .Where(choice => choice.Method.CanOmitTerms || !omitsTerms);
        return [.. able.Select(choice => choice.Method.UsesClusters ? choice.From(Source.Table) : choice).Distinct()];
    }

    private bool CouldWin(ProductFormula formula, double expectedWork)
    {
        if (context.MostSegmentsToWin(formula, Leader) < (context.Options.Segments ?? 1))
        {
            return false;
        }

        // An optimised second order takes longer steps, and a large table alone cannot reach the degree for those.
        bool isOptimisedByChoice = formula.Scheme.Name != Suzuki.Name && context.Options.Formula is null;
        if (formula.Order == 2 && isOptimisedByChoice && expectedWork > SmallWork)
        {
            return hasClusters || Leader?.Choice.Method.CanOmitTerms != true;
        }

        // At one degree, a higher order cuts off more than the second does, and its clusters weigh more. So it cannot
        // pay while what is cut off still decides the cost.
        bool clustersLead = Leader?.Choice.Method.UsesClusters == true;
        bool budgetBinds = context.Limits.Count > 0 && expectedWork > SmallWork;
        bool cutDecides = Leader?.Choice.Method.CanOmitTerms == true && (clustersLead || budgetBinds);
        return formula.Order <= 2 || !cutDecides;
    }

    // Compares the layouts by their leading commutators, which the smallest table holds.
    private TableSeries? OnBestLayout(List<Layout> layouts, Choice[] able, TableBudget budget, double mostWork)
    {
        TableSeries? best = null;
        double stopAt = budget.Left - (ShareForLayouts * budget.Total);

        // A layout that leads for one formula is the likeliest for the next.
        string? leading = BestForecast?.Layout.Steps;
        foreach (Layout layout in layouts.OrderBy(layout => layout.Steps != leading))
        {
            var formula = new ProductFormula(layout, able[0].Scheme);
            if (budget.Build(formula, formula.Order, pruning: default, mostWork) is not GeneratorTable table)
            {
                break;
            }

            var tried = new TableSeries(context, able, table);
            if (best is null || Candidate.Best(tried.Forecasts)?.Beats(Candidate.Best(best.Forecasts)) == true)
            {
                best = tried;
            }

            if (budget.Left - table.Work < stopAt)
            {
                break;
            }
        }

        return best;
    }

    // The smallest tables come first, since they correct the forecasts of first tables, which are too hopeful.
    private NextTable? SmallestProposal()
    {
        Candidate? leader = Leader;
        return series
            .Where(tables => !tables.HasEnded)
            .Select(tables => Propose(tables, leader))
            .OfType<NextTable>()
            .MinBy(next => next.Work);
    }

    // The series' next table, if a forecast gains enough for its work.
    private NextTable? Propose(TableSeries tables, Candidate? leader)
    {
        GeneratorTable table = tables.Table;
        TableBudget budget = BudgetOf(table.Formula.Order);
        int degree = context.Options.Degree ?? NextDegree(table, budget);

        // A user who has named the method is more patient.
        double work = ExpectedWork(table.Formula, degree);
        double share = Math.Min(1, work / budget.Total);
        double margin = TableSeries.Negligible + (GainForWholeAllowance * (IsAuto ? share : share * share));
        bool Gains(Candidate forecast)
        {
            Candidate? own = tables.ResultOf(forecast);
            return forecast.Refines(own, margin) && (own == leader || forecast.Beats(leader, margin));
        }

        Candidate? best = Candidate.Best(tables.Forecasts.Where(Gains));
        return best is null ? null : new NextTable(tables, degree, work, best);
    }

    // Two degrees higher, or one where two would take most of the work that is left.
    private int NextDegree(GeneratorTable table, TableBudget budget)
    {
        double workOfTwo = ExpectedWork(table.Formula, table.Degree + 2);

        return Math.Min(Choice.HighestDegree, table.Degree + (workOfTwo > budget.Left / 2 ? 1 : 2));
    }

    private void Raise(NextTable next)
    {
        (TableSeries tables, int degree, double work, Candidate forecast) = next;
        ProductFormula formula = tables.Table.Formula;
        TableBudget budget = BudgetOf(formula.Order);
        bool triesClusters = work > SmallWork && ClustersMayGain(tables);
        if (triesClusters && !withClusters.ContainsKey(tables.Table))
        {
            // They may come so near the forecast that the next table is not proposed again.
            WithClusters(tables);
            return;
        }

        tables.HasEnded = true;
        string consequence = context.Options.Degree is null ? $"Degree {tables.Table.Degree} is the highest used." : "";
        if (hasClusters && work > budget.Left)
        {
            budget.Decline(formula, degree, consequence);
            return;
        }

        // Dyson's segments are set by μ, so it has ε to spare. But clusters continue a table only if it is whole.
        bool prunes = forecast.Choice.Method.CanOmitTerms && ClusterChoice(tables) is null;
        Pruning pruning = prunes ? Pruning.For(forecast.Step, context.Goal.Error) : default;
        if (budget.Build(formula, degree, pruning, consequence: consequence) is GeneratorTable table)
        {
            tables.Raise(table);
        }
    }

    // Without an ancilla the circuit is always the cheaper, so the other is taken only when it is the only one.
    private Choice? ClusterChoice(TableSeries tables) =>
        choices
            .Where(choice => choice.Method.Source == Source.TableAndClusters)
            .Where(choice => choice.Scheme == tables.Table.Formula.Scheme)
            .MinBy(choice => choice.Circuit.Shape().ControlsDraws);

    private bool ClustersMayGain(TableSeries tables)
    {
        if (tables.Table.IsPruned || !tables.HasAllowedDegree || ClusterChoice(tables) is null)
        {
            return false;
        }

        return Candidate.Best(tables.Forecasts)?.Beats(Leader, Candidate.PriceOfEstimate) == true;
    }

    private void WithClusters(TableSeries tables)
    {
        GeneratorTable table = tables.Table;
        if (!withClusters.ContainsKey(table))
        {
            var clusters = context.Workbench.QuicklySurveyed(table.Formula.Layout, table.Formula.Scheme).With(table);
            long hint = Candidate.Best(tables.Forecasts)!.Step.Segments;
            withClusters.Add(table, context.Solve(ClusterChoice(tables)!, Ingredients.Of(clusters), hint));
        }
    }

    /// <param name="Work">What the table is expected to take.</param>
    /// <param name="Forecast">What it is built for.</param>
    private sealed record NextTable(TableSeries Series, int Degree, double Work, Candidate Forecast);
}
