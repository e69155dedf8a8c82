using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Finds the plans of the methods that need a table. It starts one <see cref="TableLadder"/> for each formula, and then
/// always climbs the one that promises most for its work, until none can gain or the budget is spent.
/// </summary>
internal sealed class TableSearch
{
    // "auto" has clusters to fall back on, so it spends only this share of the work budget, on all orders together.
    private const double ShareForAuto = 0.2;

    // Of its allowance, it gives up on a ladder whose first table takes more than this.
    private const double ShareForFirstTable = 0.2;

    // Other layouts are compared only while less than this share of the allowance is spent.
    private const double ShareForLayouts = 0.03;

    // Unlikely formulas are tried only where a first table takes less than this share of the work budget.
    private const double ShareForLongShot = 0.005;

    // A rung that takes less than this share of the work budget counts as cheap.
    private const double ShareForCheapRung = 0.02;

    // Networks differ more in their error than layers do, so comparing them gets a larger share.
    private const double ShareForNetworks = 0.12;

    // A rung that would take more than this share of the allowance rises by one degree only.
    private const double ShareForFullRung = 0.3;

    // A table that took the whole allowance would have to promise this relative gain. For a smaller one the
    // margin falls with its share, and as the square of that where the user has named the method and so
    // is more patient.
    private const double MarginForWholeAllowance = 0.2;

    // A table that takes e times the work must promise a cost that is lower by this share.
    private const double PriceOfWork = 0.05;

    // Up to this much work, a table is cheaper than a survey of clusters.
    private const double WorkOfSurvey = 3e7;

    private const int SpanOfShortRungs = 10;

    // A sampled remainder must gain this much over a table alone, to make up for its estimated μ.
    private const double LeastGainOfSampling = 0.04;

    private readonly SearchContext context;
    private readonly GeneratorCache cache;
    private readonly List<Choice> choices;
    private readonly bool hasClusters;
    private readonly Dictionary<int, TableBudget> budgetByOrder = [];
    private readonly List<TableLadder> ladders = [];
    private readonly HashSet<TableLadder> stopped = [];
    private readonly HashSet<GeneratorTable> sampled = [];
    private readonly List<Candidate> withSampledRemainder = [];
    private readonly Candidate? rival;

    /// <param name="rival">The best candidate that needs no table, if one has been found.</param>
    public TableSearch(SearchContext context, GeneratorCache cache, List<Choice> choices, Candidate? rival)
    {
        this.context = context;
        this.cache = cache;
        this.choices = choices;
        this.rival = rival;
        hasClusters = choices.Any(choice => choice.Method is ClusterMethod);
    }

    /// <summary>The best real candidate so far, with or without a table.</summary>
    public Candidate? Incumbent => Candidate.Best([rival, .. withSampledRemainder, .. ladders.SelectMany(RealResults)]);

    /// <summary>
    /// The best candidate of each method, circuit and order. Those with clusters rest on quick surveys.
    /// </summary>
    public IEnumerable<Candidate> Results =>
        ladders
            .SelectMany(RealResults)
            .Concat(withSampledRemainder)
            .GroupBy(candidate => (candidate.Choice.Method, candidate.Choice.Order))
            .Select(alike => Candidate.Best(alike)!);

    private bool IsAuto => hasClusters && !context.Options.NamesMethod;

    /// <param name="whole">The layouts with all their terms, the likeliest first.</param>
    /// <param name="thinned">Layouts whose formula omits small terms.</param>
    public void Run(IReadOnlyList<Layout> whole, IReadOnlyList<Layout> thinned)
    {
        int[] orders =
        [
            .. choices
                .Where(NeedsTable)
                .Select(choice => choice.Order)
                .Distinct()
                .OrderBy(order => (order != 2, order)),
        ];
        foreach (int order in orders)
        {
            // Where a thinned formula's first table does not fit, the whole formula's cannot. Nor can a higher order's.
            bool fits = thinned.All(layout => Start(order, [layout])) && (whole.Count == 0 || Start(order, whole));
            if (!fits && order >= 2)
            {
                break;
            }

            // A first table's ideal is too hopeful. Cheap rungs correct it before it decides whether to try
            // a higher order.
            ClimbWhileCheap();
            if (order >= 4 && Candidate.Best(ladders.SelectMany(ladder => ladder.Ideals))?.Choice.Order != order)
            {
                break;
            }
        }

        while (MostPromising(double.PositiveInfinity) is (TableLadder ladder, Candidate aim))
        {
            Climb(ladder, aim);
        }

        foreach (TableLadder ladder in ladders.Where(IsWorthSampling))
        {
            AddSampledRemainder(ladder);
        }
    }

    private static bool NeedsTable(Choice choice) => choice.Method is TableMethod or ClusterMethod { UsesTable: true };

    private void ClimbWhileCheap()
    {
        while (MostPromising(ShareForCheapRung * context.Budget.Work) is (TableLadder ladder, Candidate aim))
        {
            Climb(ladder, aim);
        }
    }

    private TableBudget BudgetOf(int order)
    {
        int key = IsAuto ? 0 : order;
        if (!budgetByOrder.TryGetValue(key, out TableBudget? budget))
        {
            budget = new TableBudget(context, (IsAuto ? ShareForAuto : 1) * context.Budget.Work)
            {
                ChargesFailures = true,
                Cache = cache.Tables,
            };
            budgetByOrder.Add(key, budget);
        }

        return budget;
    }

    // Starts a ladder for each scheme of this order. Returns false when the first table does not fit.
    private bool Start(int order, IReadOnlyList<Layout> layouts)
    {
        TableBudget budget = BudgetOf(order);
        double mostWork = IsAuto ? ShareForFirstTable * budget.Total : budget.Total;
        bool started = false;
        IEnumerable<Scheme> schemes = choices
            .Where(choice => choice.Order == order)
            .Select(choice => choice.Scheme)
            .Distinct();

        // An optimised formula of order 2 takes longer steps and so needs a higher degree, which it can have only where
        // tables are small. From order 4 it is Suzuki's that seldom wins. These long shots come last.
        bool IsLongShot(Scheme scheme) => (scheme.Name == Suzuki.Name) == (order >= 4);
        foreach (Scheme scheme in schemes.OrderBy(IsLongShot))
        {
            bool tablesAreLarge = ladders.Count > 0 && ladders[^1].Table.Work > ShareForLongShot * context.Budget.Work;
            if (IsLongShot(scheme) && started && tablesAreLarge)
            {
                break;
            }

            Choice[] onScheme = LadderChoices(scheme, omitsTerms: layouts[0].Omitted.Length > 0);
            if (
                onScheme.Length == 0
                || !context.Fits(scheme, layouts[0])
                || !context.CouldWin(scheme, layouts[0], Incumbent)
            )
            {
                started |= onScheme.Length == 0;
                continue;
            }

            // A layout that won for one formula is the likeliest for the next.
            Layout? leading = Candidate.Best(ladders.SelectMany(ladder => ladder.Ideals))?.Method.Formula.Layout;
            IEnumerable<Layout> likeliestFirst = layouts.OrderBy(layout => layout != leading);
            double share = context.Goal.CountsCnots ? ShareForNetworks : ShareForLayouts;
            double stopAt = budget.Spent + (share * budget.Total / (IsAuto ? ladders.Count + 1 : 1));
            if (
                LayoutSearch.Best(context, budget, likeliestFirst, onScheme, Incumbent, stopAt, mostWork)
                is not TableLadder ladder
            )
            {
                break;
            }

            ladder.SpanOfShortRungs = SpanOfShortRungs;
            ladder.MostWorkOfFullRung = ShareForFullRung * budget.Total;
            ladders.Add(ladder);
            started = true;
        }

        return started;
    }

    // A table with a sampled remainder has the same ideal as dyson, which stands in for it where it was not asked for.
    private Choice[] LadderChoices(Scheme scheme, bool omitsTerms) =>
        [
            .. choices
                .Where(choice =>
                    choice.Scheme == scheme && NeedsTable(choice) && (choice.Method.CanOmitTerms || !omitsTerms)
                )
                .Select(choice =>
                    choice.Method is ClusterMethod
                        ? choice with
                        {
                            Method = MethodList.DysonIn(choice.Circuit),
                        }
                        : choice
                )
                .Distinct(),
        ];

    private IEnumerable<Candidate> RealResults(TableLadder ladder) =>
        ladder.Results.Where(result => choices.Contains(result.Choice));

    private (TableLadder Ladder, Candidate Aim)? MostPromising(double mostWork)
    {
        Candidate? incumbent = Incumbent;
        (TableLadder, Candidate)? best = null;
        (double Excess, double Promise) lowest = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (
            TableLadder ladder in ladders.Where(ladder =>
                !ladder.HasEnded && !stopped.Contains(ladder) && ladder.ExpectedWork <= mostWork
            )
        )
        {
            // The more a table will cost, the more it must stand to gain.
            TableBudget budget = BudgetOf(ladder.Table.Formula.Order);
            double share = Math.Min(1, ladder.ExpectedWork / budget.Total);
            double margin = TableLadder.Negligible + (MarginForWholeAllowance * (IsAuto ? share : share * share));
            bool BeatsRivals(Candidate ideal) =>
                incumbent is null || ideal.Beats(incumbent, margin) || IsOwnResult(ladder, incumbent);
            if (ladder.Aim(margin, BeatsRivals) is not Candidate aim)
            {
                continue;
            }

            (double, double) rank = (aim.Excess, aim.LogCost + (PriceOfWork * Math.Log(1 + ladder.ExpectedWork)));
            if (rank.CompareTo(lowest) < 0)
            {
                lowest = rank;
                best = (ladder, aim);
            }
        }

        return best;
    }

    private static bool IsOwnResult(TableLadder ladder, Candidate candidate) => ladder.Results.Contains(candidate);

    private void Climb(TableLadder ladder, Candidate aim)
    {
        TableBudget budget = BudgetOf(ladder.Table.Formula.Order);

        // Before an expensive table, see how near clusters come with the present one. That may make it needless.
        if (ladder.ExpectedWork > WorkOfSurvey && AddSampledRemainder(ladder))
        {
            return;
        }

        // Clusters continue a table exactly only if nothing was pruned from it.
        bool keepsWhole = RemainderChoices(ladder).Any() && aim.Choice.Method.CanOmitTerms;
        bool isHopeless =
            hasClusters
            && !budget.CanAfford(ladder.ExpectedWork, ladder.Table.Formula, ladder.NextDegree, ladder.WhenStopped);
        if (isHopeless || !ladder.Climb(budget, keepsWhole ? default : ladder.PruningFor(aim)))
        {
            stopped.Add(ladder);
        }
    }

    private IEnumerable<Choice> RemainderChoices(TableLadder ladder) =>
        choices.Where(choice =>
            choice.Method is ClusterMethod { UsesTable: true } && choice.Scheme == ladder.Table.Formula.Scheme
        );

    private bool IsWorthSampling(TableLadder ladder) =>
        Candidate.Best(ladder.Ideals)?.Beats(Incumbent, LeastGainOfSampling) == true;

    // Tries the ladder's table with clusters for the higher degrees. Returns false if that was done
    // before, or cannot be.
    private bool AddSampledRemainder(TableLadder ladder)
    {
        GeneratorTable table = ladder.Table;
        bool isAllowedDegree = context.Options.Degree is null || context.Options.Degree == table.Degree;
        if (table.IsPruned || !isAllowedDegree || !sampled.Add(table))
        {
            return false;
        }

        // Without an ancilla the circuit is always the cheaper, so the other is tried only when it is the only one.
        if (RemainderChoices(ladder).MinBy(choice => choice.Circuit.Shape().ControlsDraws) is not Choice choice)
        {
            return false;
        }

        SampledGenerator generator = cache.Quick(table.Formula.Layout, choice.Scheme).With(table);
        long hint = Candidate.Best(ladder.Ideals)?.Step.Segments ?? 1;
        if (ClusterSearch.Solve(context, choice, generator, hint) is Candidate candidate)
        {
            withSampledRemainder.Add(candidate);
        }

        return true;
    }
}
