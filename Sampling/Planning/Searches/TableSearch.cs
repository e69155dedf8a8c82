using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Finds the plans of the methods that need a table. It begins one <see cref="TableSeries"/> for each formula, and then
/// raises the degree of the one with the best forecast, until none can gain enough to repay its work.
/// </summary>
/// <param name="rival">The best candidate that needs no table, if one has been found.</param>
internal sealed class TableSearch(SearchContext context, List<Choice> choices, Candidate? rival)
{
    // A table of this much work takes about as long as a survey of clusters, which is a few hundredths of a second.
    private const double SmallWork = 3e7;

    // "auto" has clusters to fall back on, so it spends only this share of the work budget, on all orders together.
    // It gives the same share of that to any one first table.
    private const double ShareForAuto = 0.2;

    // Comparing layouts may take this share of the allowance. They differ more where their CNOTs count.
    private const double ShareForLayouts = 0.03;
    private const double ShareForCompiledLayouts = 0.12;

    // A table that takes the whole allowance must forecast this relative gain, and a smaller one in proportion.
    private const double GainForWholeAllowance = 0.2;

    // A table that is not small must be likely to reach this relative gain.
    private const double LeastLikelyGain = 0.015;

    // The factor by which two more degrees usually multiply the work of a pruned table.
    private const double UsualGrowthOfPruned = 6;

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

    /// <param name="groups">Layouts by the number of terms that they keep, the fewest first.</param>
    public void Run(IReadOnlyList<IReadOnlyList<Layout>> groups)
    {
        // The second order usually wins, and its cost then rules others out early.
        IEnumerable<int> orders = choices.Where(choice => choice.Method.UsesTable).Select(choice => choice.Order);
        foreach (int order in orders.Distinct().OrderBy(order => (order != 2, order)))
        {
            // Where one first table does not fit, that of a formula with more terms cannot.
            _ = groups.All(layouts => Begin(order, layouts));
            RaiseWhileItPays(mostWork: order == 1 ? double.PositiveInfinity : SmallWork);
            if (order >= 4 && BestForecast?.Choice.Order != order)
            {
                break;
            }
        }

        RaiseWhileItPays(mostWork: double.PositiveInfinity);
        foreach (TableSeries tables in series.Where(tables => ClustersMayGain(tables)))
        {
            WithClusters(tables);
        }
    }

    private TableBudget BudgetOf(int order)
    {
        int key = IsAuto ? 0 : order;
        if (!budgetByOrder.TryGetValue(key, out TableBudget? budget))
        {
            budget = new TableBudget(context, (IsAuto ? ShareForAuto : 1) * context.Options.Budget.Work);
            budgetByOrder.Add(key, budget);
        }

        return budget;
    }

    // Begins a series for each scheme of this order. Returns false when a first table does not fit.
    private bool Begin(int order, IReadOnlyList<Layout> layouts)
    {
        TableBudget budget = BudgetOf(order);
        double mostWork = Math.Min(budget.Left, (IsAuto ? ShareForAuto : 1) * budget.Total);
        IEnumerable<Scheme> schemes = choices.Select(choice => choice.Scheme).Where(scheme => scheme.Order == order);

        // From order 4, Suzuki's formula seldom wins.
        foreach (Scheme scheme in schemes.Distinct().OrderBy(scheme => order >= 4 && scheme.Name == Suzuki.Name))
        {
            Choice[] onScheme = TableChoices(scheme, omitsTerms: layouts[0].Omitted.Length > 0);
            if (onScheme.Length == 0 || !context.Fits(scheme, layouts[0]))
            {
                continue;
            }

            // A layout that won for one formula is the likeliest for the next.
            string? leading = BestForecast?.Layout.Steps;
            ProductFormula[] formulas =
            [
                .. layouts
                    .OrderBy(layout => layout.Steps != leading)
                    .Select(layout => new ProductFormula(layout, scheme)),
            ];
            double expectedWork = ExpectedWork(formulas[0], order);
            if (!CouldWin(formulas[0], expectedWork))
            {
                continue;
            }

            if (hasClusters && expectedWork > mostWork)
            {
                budget.Decline(formulas[0], order);
                return false;
            }

            if (WithBestLayout(formulas, onScheme, budget, mostWork) is not TableSeries begun)
            {
                return false;
            }

            begun.Evaluate();
            series.Add(begun);
        }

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

        // At one degree, a higher order cuts off more than the second does. So while what is cut off still decides
        // the cost, only clusters can make the higher order pay.
        bool cutDecides =
            Leader?.Choice.Method.UsesClusters == true || (context.Limits.Count > 0 && expectedWork > SmallWork);
        if (formula.Order > 2 && Leader?.Choice.Method.CanOmitTerms == true && cutDecides)
        {
            return hasClusters && ClusterSearch.CouldWin(context, formula, Leader);
        }

        return true;
    }

    // Compares the layouts by their leading commutators, which the smallest table holds.
    private TableSeries? WithBestLayout(ProductFormula[] formulas, Choice[] able, TableBudget budget, double mostWork)
    {
        TableSeries? best = null;
        double share = context.Goal.Cost.FusesBonds ? ShareForCompiledLayouts : ShareForLayouts;
        double stopAt = budget.Left - (share * budget.Total / (IsAuto ? series.Count + 1 : 1));
        foreach (ProductFormula formula in formulas)
        {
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

    // Small tables come first, since they correct a first table's forecast, which is too hopeful.
    private void RaiseWhileItPays(double mostWork)
    {
        while (true)
        {
            Candidate? leader = Leader;
            NextTable? next = series
                .Where(tables => !tables.HasEnded)
                .Select(tables => Propose(tables, leader))
                .Where(proposed => proposed?.Work <= mostWork)
                .MinBy(proposed => (proposed!.Work > SmallWork, proposed.Forecast.Excess, proposed.Forecast.LogCost));
            if (next is null)
            {
                return;
            }

            Raise(next);
        }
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

        // A first table overstates the growth of those that are pruned, as they are without clusters.
        if (!hasClusters && table.Degree == table.Formula.Order)
        {
            workOfTwo = Math.Min(workOfTwo, UsualGrowthOfPruned * table.Work);
        }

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
        if (work > SmallWork && !IsLikelyToGain(tables, forecast))
        {
            return;
        }

        string consequence = context.Options.Degree is null ? $"Degree {tables.Table.Degree} is the highest used." : "";
        if (hasClusters && work > budget.Left)
        {
            budget.Decline(formula, degree, consequence);
            return;
        }

        // Clusters continue a table exactly only if nothing was pruned from it.
        bool keepsWhole = ClusterChoice(tables) is not null && forecast.Choice.Method.CanOmitTerms;
        Pruning pruning = keepsWhole ? default : tables.PruningFor(forecast);
        if (budget.Build(formula, degree, pruning, consequence: consequence) is GeneratorTable table)
        {
            tables.Raise(table);
        }
    }

    // A forecast is the cost at an infinite degree. This asks what an affordable one will reach.
    private bool IsLikelyToGain(TableSeries tables, Candidate forecast)
    {
        Candidate? real = tables.ResultOf(forecast);
        if (!hasClusters || real is not { MeetsGoal: true } || Leader is not { MeetsGoal: true } leader)
        {
            return true;
        }

        // With a table alone, the segments go as (λt/ε)^(1/(m + 1)) at the degree m.
        GeneratorTable table = tables.Table;
        int highest = table.Degree + 1;
        double left = BudgetOf(table.Formula.Order).Left;
        while (highest < Choice.HighestDegree && ExpectedWork(table.Formula, highest + 1) <= left)
        {
            highest++;
        }

        double logRange = Math.Log(context.ManySegments(forecast.Layout) / context.Goal.Error);
        double likely = real.LogCost - (logRange * ((1.0 / (table.Degree + 1)) - (1.0 / (highest + 1))));
        if (!choices.Contains(real.Choice))
        {
            likely = double.PositiveInfinity;
        }

        // With clusters, each further table closes about half of the gap.
        if (withClusters.GetValueOrDefault(table) is Candidate sampled)
        {
            double gap = sampled.LogCost - Candidate.PriceOfEstimate - forecast.LogCost;
            likely = Math.Min(likely, sampled.LogCost - (gap / 2));
        }

        return likely < leader.LogCost - LeastLikelyGain;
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

        bool forecastGains = Candidate.Best(tables.Forecasts)?.Beats(Leader, Candidate.PriceOfEstimate) == true;
        return forecastGains && ClusterSearch.CouldWin(context, tables.Table.Formula, Leader);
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
