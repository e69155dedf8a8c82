using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// The search for one time. Clusters come first where they can tell which terms to leave out of the formula. Tables
/// follow where they can win, and then the methods that need neither.
/// </summary>
internal sealed class PlanSearch(SearchContext context, IReadOnlyList<Layout> layouts, List<Choice> choices)
{
    private PlanOptions Options => context.Options;

    /// <summary>The best candidate of each method and order. Those with clusters rest on quick surveys.</summary>
    public List<Candidate> Run()
    {
        Choice[] clusterChoices = ClusterChoices();
        var clusters = new ClusterSearch(context, clusterChoices);
        bool mayThin = clusterChoices.Length > 0 && Options.TrotterTerms is null && !Options.FixesFormula;
        bool clustersGoFirst = mayThin && ClusterSearch.HasSmallTerms(layouts[0]);
        Candidate? tableFree = clustersGoFirst ? clusters.Run(layouts) : null;

        bool allowsTableFree = choices.Any(choice => choice.Method.Source == Source.Clusters);
        var tables = new TableSearch(context, choices, rival: allowsTableFree ? tableFree : null);
        tables.Run(LayoutsForTables(clusters.WholeLayout, tableFree?.Layout));
        List<Candidate> found = [.. tables.Results];

        bool tablesSufficed = found.Count > 0 && context.Limits.Count == 0;
        if (allowsTableFree && !clustersGoFirst && !tablesSufficed)
        {
            tableFree = clusters.Run(layouts);
        }

        if (allowsTableFree && tableFree is not null)
        {
            found.Add(tableFree);
        }

        if (Rounded(found) is Candidate rounded)
        {
            found.Add(rounded);
        }

        return [.. found, .. new SeriesSearch(context, layouts).Run(choices, Candidate.Best(found))];
    }

    /// <summary>The candidate again with large surveys, if it has clusters. Null if it then has no bound.</summary>
    public Candidate? FullySurveyed(Candidate found)
    {
        if (found.Ingredients.Clusters is null)
        {
            return found;
        }

        Choice choice = found.Choice;
        SampledGenerator full = context
            .Workbench.FullySurveyed(found.Layout, choice.Scheme)
            .With(found.Ingredients.Table);
        return context.Solve(choice, Ingredients.Of(full), found.Step.Segments);
    }

    private Candidate? Rounded(List<Candidate> found)
    {
        bool mayChangeTerms = !Options.FixesFormula && Options.TrotterTerms is null;
        if (!mayChangeTerms || context.Goal.Cost.MostAncillas is not int ancillas)
        {
            return null;
        }

        Candidate? best = Candidate.Best(found.Where(candidate => candidate.Choice.Method.CanOmitTerms));
        return best is null ? null : new RoundingSearch(context, ancillas).Run(best);
    }

    // Clusters also stand in for dyson, to choose the terms of its formula.
    private Choice[] ClusterChoices()
    {
        List<Choice> able = choices.FindAll(choice =>
            choice.Method is { CanOmitTerms: true, Source: not Source.Series }
        );
        if (able.Count == 0)
        {
            return [];
        }

        // Without an ancilla the circuit is always the cheaper.
        CircuitKind circuit = able.Select(choice => choice.Circuit).MinBy(kind => kind.Shape().ControlsDraws);
        return
        [
            .. able.Where(choice => choice.Circuit == circuit)
                .Select(choice => choice.From(Source.Clusters))
                .Distinct(),
        ];
    }

    private List<List<Layout>> LayoutsForTables(Layout? bestWhole, Layout? bestThinned)
    {
        if (Options.TrotterTerms is int forced)
        {
            return
            [
                [context.Workbench.Keeping(layouts[0], forced)],
            ];
        }

        List<List<Layout>> groups = [];
        if (bestWhole is not null && bestThinned is { Omitted.Length: > 0 })
        {
            // A table collects like terms, which favours a fuller formula than clusters do.
            int kept = bestThinned.FormulaTermCount;
            foreach (int count in (int[])[kept, 2 * kept, 4 * kept])
            {
                if (count < bestWhole.FormulaTermCount)
                {
                    groups.Add([context.Workbench.Keeping(bestWhole, count)]);
                }
            }
        }

        groups.Add([.. layouts.OrderBy(layout => layout.Steps != bestWhole?.Steps)]);
        return groups;
    }
}
