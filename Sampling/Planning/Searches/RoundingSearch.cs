using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Rounds a plan's unequal coefficients to shared angles, layer by layer, where the T gates that phasing saves outweigh
/// those of sampling the remainder.
/// </summary>
internal sealed class RoundingSearch(SearchContext context, int ancillas)
{
    /// <param name="plan">One whose method can sample what the formula omits.</param>
    /// <returns>The same method on a rounded layout. Null when no layer gains.</returns>
    public Candidate? Run(Candidate plan)
    {
        if (RoundedFor(plan) is not Layout layout)
        {
            return null;
        }

        Ingredients? ingredients = context.Workbench.Gather(
            new ProductFormula(layout, plan.Choice.Scheme),
            TableRecipe.Of(plan.Ingredients.Table),
            plan.Choice.Method,
            context.Options.Budget,
            context.Cancellation
        );
        return ingredients is null ? null : context.Solve(plan.Choice, ingredients, plan.Step.Segments);
    }

    // The sampled rotations number about η²/ln μ, where η is the one-norm to be sampled over the whole time. So at the
    // same μ, a remainder that adds to η costs a known number of rotations more.
    private Layout? RoundedFor(Candidate plan)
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

        Layout layout = plan.Layout;
        (int Layer, double Length)[] stages = plan.Choice.Scheme.Stages(layout.Layers.Length);
        List<(int Layer, int Bits)> rounded = [];
        foreach ((int layer, int perStep) in stages.CountBy(stage => stage.Layer))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            (int bits, double saving) = BestBits(layout.Layers[layer], perStep * plan.Step.Segments, PriceOfRemainder);
            if (saving > 0)
            {
                rounded.Add((layer, bits));
            }
        }

        return rounded.Count > 0 ? layout.Rounded(rounded).ForPhasing(ancillas) : null;
    }

    private (int Bits, double Saving) BestBits(PauliTerm[] layer, double uses, Func<PauliTerm[], double> ofRemainder)
    {
        (int Bits, double Saving) best = default;
        double asItIs = uses * PhasedPrices.Of(layer, ancillas);
        for (int bits = 1; bits <= Rounding.MostBits; bits++)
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
}
