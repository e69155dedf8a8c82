using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// The search for one time. Clusters come first where they can tell which terms to leave out of the formula. Tables
/// follow where they can win, and the remaining methods where nothing else was enough.
/// </summary>
internal sealed class PlanSearch(
    SearchContext context,
    GeneratorCache cache,
    IReadOnlyList<Layout> layouts,
    List<Choice> choices
)
{
    // A candidate from quick surveys is surveyed in full if it is within this share of the best.
    private const double Contending = 0.06;

    private PlanOptions Options => context.Options;

    public void Run()
    {
        ClusterSearch? clusters = null;
        Candidate? tableFree = null;
        bool mayOmit = choices.Any(choice => choice.Method is not DirectMethod && choice.Method.CanOmitTerms);
        if (mayOmit && Options.TrotterTerms is null && !Options.FixesFormula && ClusterSearch.HasSmallTerms(layouts[0]))
        {
            clusters = new ClusterSearch(context, cache, ClusterChoices());
            tableFree = clusters.Run(layouts);
        }

        bool wantsTableFree = choices.Any(choice => choice.Method is ClusterMethod { UsesTable: false });
        var tables = new TableSearch(context, cache, choices, wantsTableFree ? tableFree : null);
        SearchTables(tables, clusters?.WholeLayout, tableFree?.Method.Formula.Layout);

        bool tablesSufficed = tables.Results.Any() && context.Limits.Count == 0;
        if (wantsTableFree && clusters is null && !tablesSufficed)
        {
            tableFree = new ClusterSearch(context, cache, ClusterChoices()).Run(layouts);
        }

        Rank([.. tables.Results, .. wantsTableFree && tableFree is not null ? [tableFree] : (Candidate[])[]]);
        SearchDirectMethods(withFallbacks: context.Ranking.Leader is not { MeetsGoal: true });
    }

    // The methods that the cluster search compares. They also stand in for dyson, to choose the terms of its formula.
    private Choice[] ClusterChoices()
    {
        Choice[] able = [.. choices.Where(choice => choice.Method is not DirectMethod && choice.Method.CanOmitTerms)];

        // Without an ancilla the circuit is always the cheaper.
        CircuitKind circuit = able.Select(choice => choice.Circuit).MinBy(kind => kind.Shape().ControlsDraws);
        return
        [
            .. able.Select(choice => choice.Scheme)
                .Distinct()
                .Select(scheme => new Choice(MethodList.ClusterIn(circuit), circuit, scheme)),
        ];
    }

    private void SearchTables(TableSearch tables, Layout? bestWhole, Layout? bestThinned)
    {
        if (Options.TrotterTerms is int count)
        {
            tables.Run(whole: [], [cache.Keeping(layouts[0], count)]);
            return;
        }

        List<Layout> thinned = [];
        if (bestWhole is not null && bestThinned is { Omitted.Length: > 0 })
        {
            // A table collects like terms, which favours a fuller formula than clusters do.
            int fewest = bestThinned.FormulaTermCount;
            int between = (int)Math.Sqrt((double)fewest * bestWhole.FormulaTermCount);
            IEnumerable<int> counts = new[] { fewest, 2 * fewest, Math.Max(2 * fewest, between) }.Distinct();
            thinned.AddRange(
                counts.Where(kept => kept < bestWhole.FormulaTermCount).Select(kept => cache.Keeping(bestWhole, kept))
            );
        }

        tables.Run([.. layouts.OrderBy(layout => layout != bestWhole)], thinned);
    }

    private void Rank(Candidate[] candidates)
    {
        Candidate? best = Candidate.Best(candidates);
        foreach (Candidate candidate in candidates.OrderBy(candidate => candidate != best))
        {
            bool contends = !best!.Beats(candidate, Contending);
            if (candidate.Method is ClusterDyson { Generator: SampledGenerator quick })
            {
                if (contends && FullySurveyed(candidate, quick) is Candidate surveyed)
                {
                    context.Ranking.Add(surveyed);
                }
            }
            else if (contends || candidate.IsQuickToCount)
            {
                context.Ranking.Add(candidate);
            }
        }
    }

    private Candidate? FullySurveyed(Candidate candidate, SampledGenerator quick)
    {
        SampledGenerator full = cache.Full(quick.Formula.Layout, quick.Formula.Scheme);
        return ClusterSearch.Solve(
            context,
            candidate.Choice,
            quick.Table is null ? full : full.With(quick.Table),
            candidate.Step.Segments
        );
    }

    private void SearchDirectMethods(bool withFallbacks)
    {
        // Their cost follows the one-norm, so the largest conserved part comes first.
        double leastOneNorm = layouts.Min(OneNorm);
        IEnumerable<Layout> lightest = layouts.Where(layout => OneNorm(layout) <= leastOneNorm * (1 + 1e-9));
        Layout layout = context.Goal.CountsCnots
            ? lightest.MinBy(layout => new ProductFormula(layout, order: 2).Cnots(segments: 2))!
            : DirectSearch.WithFewestGates(lightest);

        // Conserved counts can bring in terms that lie on no bond.
        Layout chain = layouts.FirstOrDefault(layout => Chain.FirstTermOffBonds(layout.FormulaTerms) is null) ?? layout;
        var search = new DirectSearch(context, layout, chain) { SkipsLosers = true };
        search.Run(choices, withFallbacks);
    }

    private static double OneNorm(Layout layout) => layout.FormulaTerms.Sum(term => Math.Abs(term.Coefficient));
}
