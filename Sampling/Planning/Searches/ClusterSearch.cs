using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Finds the cheapest formula by cluster surveys alone, which take milliseconds at any size. It settles one thing at a
/// time: the layout, how many terms the formula keeps, and the scheme.
/// </summary>
/// <param name="choices">Cluster methods that differ only in their scheme.</param>
internal sealed class ClusterSearch(SearchContext context, Choice[] choices)
{
    private const int MostLayouts = 4;

    // Terms are small if the smallest quarter holds less than this share of the one-norm.
    private const double ShareOfSmallTerms = 0.18;

    // Each try keeps this share of the terms of the one before.
    private const double Thinning = 0.7;

    private Candidate? best;

    /// <summary>The best layout, with all its terms in the formula.</summary>
    public Layout? WholeLayout { get; private set; }

    /// <summary>Whether leaving the small terms out of the formula may pay.</summary>
    public static bool HasSmallTerms(Layout layout)
    {
        double[] sizes = [.. layout.FormulaTerms.Select(term => term.Size).Order()];
        double[] smallestQuarter = sizes[..(sizes.Length / 4)];
        return smallestQuarter.Length > 0 && smallestQuarter.Sum() < ShareOfSmallTerms * sizes.Sum();
    }

    /// <summary>The best candidate by the quick surveys, or null when no number of segments will do.</summary>
    public Candidate? Run(IReadOnlyList<Layout> layouts)
    {
        // The second order usually wins, and the sweeps of Suzuki's are the quickest to survey.
        Choice first = choices.MinBy(choice => (choice.Order != 2, choice.Order, choice.Scheme.SweepCount))!;
        int? fixedCount = context.Options.TrotterTerms;
        foreach (Layout layout in layouts.Take(MostLayouts))
        {
            // The likelier layout stays unless another beats it by more than a survey is usually off.
            Candidate? tried = Solve(first, context.Workbench.Keeping(layout, fixedCount ?? int.MaxValue));
            if (tried?.Beats(best, Candidate.NoiseOfEstimates / 2) == true)
            {
                (best, WholeLayout) = (tried, layout);
            }
        }

        if (WholeLayout is null)
        {
            return null;
        }

        if (fixedCount is null && !context.Options.FixesFormula && HasSmallTerms(WholeLayout))
        {
            Thin(first);
        }

        Layout kept = best!.Layout;
        foreach (Choice other in choices.Where(choice => choice != first && context.Fits(choice.Scheme, kept)))
        {
            best = Candidate.Best([best, Solve(other, kept)]);
        }

        return best;
    }

    private void Thin(Choice choice)
    {
        for (int count = (int)(WholeLayout!.FormulaTermCount * Thinning); count > 0; count = (int)(count * Thinning))
        {
            Candidate? tried = Solve(choice, context.Workbench.Keeping(WholeLayout, count));
            if (tried is null || best!.Beats(tried, Candidate.NoiseOfEstimates))
            {
                return;
            }

            best = Candidate.Best([best, tried]);
        }
    }

    private Candidate? Solve(Choice choice, Layout layout)
    {
        SampledGenerator clusters = context.Workbench.QuicklySurveyed(layout, choice.Scheme);
        return context.Solve(choice, Ingredients.Of(clusters), best?.Step.Segments ?? context.ManySegments(layout));
    }
}
