using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Rounds a plan's unequal coefficients to shared angles, layer by layer, where the T gates that phasing saves outweigh
/// those of sampling the remainder.
/// </summary>
internal sealed class RoundingSearch(SearchContext context, int ancillas)
{
    // Rounding makes steps cheaper, and so moves the best plan. A second pass rounds for that plan.
    private const int Passes = 2;

    // A smaller gain would be lost in the noise of the surveys, and is not worth another table.
    private const double LeastGain = 0.01;

    // Fewer terms cannot repay the rotations of a sum with several digits.
    private const int FewestTerms = 6;

    /// <param name="unrounded">A plan whose method can sample what the formula omits.</param>
    /// <returns>The same method on a rounded layout. Null when none is cheaper.</returns>
    public Candidate? Run(Candidate unrounded)
    {
        Candidate best = unrounded;
        for (int pass = 0; pass < Passes; pass++)
        {
            Layout? layout = RoundedFor(best, unrounded);
            Candidate? tried = layout is null || layout.Steps == best.Layout.Steps ? null : OnLayout(best, layout);
            if (tried is null || !tried.Beats(best))
            {
                break;
            }

            best = tried;
        }

        return best == unrounded ? null : best;
    }

    // The sampled rotations number about η²/ln μ, where η is the one-norm to be sampled over the whole time. So at the
    // same μ, a remainder that adds to η costs a known number of rotations more.
    private Layout? RoundedFor(Candidate plan, Candidate unrounded)
    {
        double logMu = plan.Figures.LogLcuOneNorm;
        double eta = Math.Sqrt(plan.Figures.ExtraRotations * logMu);
        if (!(eta > 0))
        {
            return null;
        }

        double PriceOfRemainder(PauliTerm[] remainder)
        {
            double added = Math.Abs(context.Time) * PauliTerm.OneNorm(remainder);
            return TPrices.Of(added * ((2 * eta) + added) / logMu, toffolis: 0);
        }

        Layout layout = unrounded.Layout;
        (int Layer, double Length)[] stages = plan.Choice.Scheme.Stages(layout.Layers.Length);
        List<(int Layer, int Bits)> rounded = [];
        double saved = 0;
        foreach ((int layer, int perStep) in stages.CountBy(stage => stage.Layer))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            (int bits, double saving) = BestBits(layout.Layers[layer], perStep * plan.Step.Segments, PriceOfRemainder);
            if (saving > 0)
            {
                rounded.Add((layer, bits));
                saved += saving;
            }
        }

        double whole = context.Goal.FixedGates(unrounded.Method.Formula, plan.Step.Segments);
        return saved > LeastGain * whole ? layout.Rounded(rounded).ForPhasing(ancillas) : null;
    }

    private (int Bits, double Saving) BestBits(PauliTerm[] layer, double uses, Func<PauliTerm[], double> ofRemainder)
    {
        (int Bits, double Saving) best = default;
        double asItIs = uses * PhasedPrices.Of(layer, ancillas);
        for (int bits = 1; bits <= Rounding.MostBits && layer.Length >= FewestTerms; bits++)
        {
            (PauliTerm[] rounded, PauliTerm[] remainder) = Rounding.Of(layer, bits);
            if (remainder.Length == 0)
            {
                break;
            }

            double left = asItIs - ofRemainder(remainder);
            double saving = left > best.Saving ? left - (uses * PhasedPrices.Of(rounded, ancillas)) : 0;
            best = saving > best.Saving ? (bits, saving) : best;
        }

        return best;
    }

    private Candidate? OnLayout(Candidate plan, Layout layout)
    {
        var ingredients = new Ingredients(new ProductFormula(layout, plan.Choice.Scheme));
        if (plan.Ingredients.Table is GeneratorTable before)
        {
            GeneratorTable? table = context.Workbench.Table(
                ingredients.Formula,
                before.Degree,
                before.IsPruned ? before.Pruning : default,
                context.Options.Budget,
                out _,
                context.Cancellation
            );
            if (table is null)
            {
                return null;
            }

            ingredients = Ingredients.Of(table);
        }

        if (plan.Ingredients.Clusters is not null)
        {
            SampledGenerator clusters = context.Workbench.QuicklySurveyed(layout, plan.Choice.Scheme);
            ingredients = Ingredients.Of(ingredients.Table is null ? clusters : clusters.With(ingredients.Table));
        }

        return context.Solve(plan.Choice, ingredients, plan.Step.Segments);
    }
}
