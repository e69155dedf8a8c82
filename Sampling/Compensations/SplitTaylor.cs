using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// PTSC between the half-steps of a formula on the largest terms (arXiv:2212.04566v2, outlook). There V = exp(−ixH₂ +
/// O(x³)) and V(−x) = V(x)†, so orders 1 and 2 involve H₂ alone and every odd order pairs with the identity. See
/// docs/maths.md.
/// </summary>
internal sealed class SplitTaylor(SplitFormula formula, double targetError) : IMethod
{
    // Order 0 is never drawn, so its place in the list holds the second part of V₄ = (V₁V₃ + V₃V₁)/2 − V₂²/2.
    private const int SquareOfSecond = 0;

    private readonly double smallOneNorm = PauliTerm.OneNorm(formula.Layout.Omitted);
    private readonly double oneNorm = PauliTerm.OneNorm([.. formula.Terms, .. formula.HalfStep, .. formula.HalfStep]);

    public IFormula Formula => formula;

    public MethodFigures At(Step step)
    {
        if (Parts(step) is not TaylorWeights parts)
        {
            return MethodFigures.Unusable;
        }

        double odd = parts.Eta.Where((_, order) => order % 2 == 1).Sum();
        double even = parts.Eta.Where((_, order) => order % 2 == 0).Sum();
        return ControlledCompensation.Figures(step, paired: odd, unpaired: even, parts.Tail, parts.Cutoff);
    }

    public ICompensation Sampler(Step step) => new Draws(formula, step.Length, Parts(step)!.Value.Eta);

    private TaylorWeights? Parts(Step step)
    {
        TaylorWeights? weights = TaylorWeights.For(oneNorm, step, 4, targetError);
        if (weights?.Eta is double[] eta)
        {
            // Orders 1 and 2 are those of exp(−ixH₂) alone, and order 4 follows from the lower ones.
            eta[1] = smallOneNorm * Math.Abs(step.Length);
            eta[2] = eta[1] * eta[1] / 2;
            eta[4] = eta[1] * eta[3];
            eta[SquareOfSecond] = eta[2] * eta[2] / 2;
        }

        return weights;
    }

    private sealed class Draws : ControlledCompensation
    {
        private readonly TaylorSeries whole;
        private readonly TaylorSeries small;
        private readonly AliasTable parts;
        private readonly double theta;
        private readonly int cutoff;

        public Draws(SplitFormula formula, double x, double[] weights)
        {
            whole = new TaylorSeries([
                .. TaylorSeries.Inverses(Enumerable.Reverse(formula.HalfStep), x),
                (formula.Terms, -x),
                .. TaylorSeries.Inverses(formula.HalfStep, x),
            ]);
            small = new TaylorSeries([(formula.Layout.Omitted, -x)]);
            (parts, theta) = Pair(weights.Select((weight, s) => (weight, s % 2 == 1)));
            cutoff = weights.Length - 1;
        }

        public override Gate DrawGate<TChooser>(ref TChooser chooser)
        {
            if (theta == 0)
            {
                return default;
            }

            int part = chooser.Choose(parts);
            Gate product = part switch
            {
                SquareOfSecond => small.Draw(ref chooser, 4).Times(PauliString.Identity, power: 2),
                1 or 2 => small.Draw(ref chooser, part),
                4 when chooser.NextIndex(2) == 0 => small.Draw(ref chooser, 1).Times(whole.Draw(ref chooser, 3)),
                4 => whole.Draw(ref chooser, 3).Times(small.Draw(ref chooser, 1)),
                _ => whole.Draw(ref chooser, part),
            };
            return part % 2 == 1 ? product.Paired(theta) : product;
        }

        public override Action<Complex[]> Mean(IStateSpace space) => whole.Orders(space, 0, cutoff);
    }
}
