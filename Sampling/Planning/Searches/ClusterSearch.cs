using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Finds the cheapest formula by cluster surveys alone, which take milliseconds at any size. It settles one thing at a
/// time: the layout, how many terms the formula keeps, and the scheme.
/// </summary>
/// <param name="choices">Cluster methods that differ only in their scheme.</param>
internal sealed class ClusterSearch(SearchContext context, GeneratorCache cache, Choice[] choices)
{
    private const int MostLayouts = 4;

    // Each try keeps this share of the terms of the one before.
    private const double Thinning = 0.7;

    // Thinning stops when the cost has risen this far above the best, which is more than a survey's noise.
    private const double ClearlyWorse = 0.08;

    // Surveys are noisy, so a later try must gain this much to be preferred.
    private const double LeastGain = 0.01;

    private Candidate? best;

    /// <summary>The best layout, with all its terms in the formula.</summary>
    public Layout? WholeLayout { get; private set; }

    /// <summary>
    /// Whether the small terms hold so little of the weight that leaving them out of the formula may pay.
    /// </summary>
    public static bool HasSmallTerms(Layout layout)
    {
        double[] sizes = [.. layout.FormulaTerms.Select(term => Math.Abs(term.Coefficient)).Order()];
        double shareOfSmallestQuarter = sizes[..(sizes.Length / 4)].Sum() / sizes.Sum();

        // With a few terms little can be saved, and a plan with a proven μ is worth more.
        const int ManyTerms = 32;
        return sizes.Length >= 4 && shareOfSmallestQuarter < (sizes.Length >= ManyTerms ? 0.18 : 0.03);
    }

    /// <summary>A cluster method on this generator at its cheapest number of segments.</summary>
    public static Candidate? Solve(SearchContext context, Choice choice, SampledGenerator generator, long hint) =>
        context.Solve(choice, goal => new ClusterDyson(generator, goal, choice.Circuit.Shape().ControlsDraws), hint);

    /// <summary>The best candidate by the quick surveys, or null when no number of segments will do.</summary>
    public Candidate? Run(IReadOnlyList<Layout> layouts)
    {
        // The second order usually wins, and the sweeps of Suzuki's are the quickest to survey.
        Choice first = choices.MinBy(choice => (choice.Order != 2, choice.Order, choice.Scheme.SweepCount))!;
        int? fixedCount = context.Options.TrotterTerms;
        foreach (Layout layout in layouts.Take(MostLayouts))
        {
            if (Try(first, cache.Keeping(layout, fixedCount ?? int.MaxValue)))
            {
                WholeLayout = layout;
            }
        }

        if (WholeLayout is null)
        {
            return null;
        }

        bool mayThin = fixedCount is null && !context.Options.FixesFormula && HasSmallTerms(WholeLayout);
        if (mayThin)
        {
            Thin(first, WholeLayout.FormulaTermCount);
        }

        Layout kept = best!.Method.Formula.Layout;
        foreach (Choice other in choices.Where(choice => choice != first && context.Fits(choice.Scheme, kept)))
        {
            // Omitted terms are sampled at every order alike, so a formula that omits many gains nothing
            // from a high one.
            if (other.Order > 2 && first.Order <= 2 && kept.Omitted.Length > kept.FormulaTermCount)
            {
                continue;
            }

            Try(other, kept);
        }

        // The fewer sweeps a scheme has, the less a term costs it, and the more terms it should keep.
        if (mayThin && best.Choice != first)
        {
            Thin(best.Choice, from: Math.Min(WholeLayout.FormulaTermCount, 3 * kept.FormulaTermCount));
        }

        return best;
    }

    private void Thin(Choice choice, int from)
    {
        for (int count = (int)(from * Thinning); count > 0; count = (int)(count * Thinning))
        {
            Candidate? tried = Solve(choice, cache.Keeping(WholeLayout!, count));
            if (tried is null || tried.LogCost > best!.LogCost + ClearlyWorse)
            {
                return;
            }

            Offer(tried);
        }
    }

    private bool Try(Choice choice, Layout layout) => Offer(Solve(choice, layout));

    private Candidate? Solve(Choice choice, Layout layout) =>
        Solve(context, choice, cache.Quick(layout, choice.Scheme), best?.Step.Segments ?? context.ManySegments(layout));

    private bool Offer(Candidate? candidate)
    {
        if (candidate is null || !candidate.Beats(best, LeastGain))
        {
            return false;
        }

        best = candidate;
        return true;
    }
}
