using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// The hybrid of arXiv:2212.04566v2, Sec. VI: the Taylor series of V, with orders K+1 to 2K+1 from the generator and
/// paired with the identity. The second Dyson term starts at order 2K+2, so those orders are the generator's integral.
/// </summary>
/// <param name="table">Of degree 2K, and not pruned.</param>
internal sealed class CommutatorsThenTaylor(GeneratorTable table, double targetError) : IMethod
{
    private readonly double oneNorm = table.Formula.TaylorOneNorm;
    private readonly int firstUnpaired = table.Degree + 2;

    public IFormula Formula => table.Formula;

    public MethodFigures At(Step step)
    {
        if (Weights(step) is not TaylorWeights weights)
        {
            return MethodFigures.Unusable;
        }

        return ControlledCompensation.Figures(
            step,
            paired: table.IntegralWeight(step.Length),
            unpaired: weights.Eta[firstUnpaired..].Sum(),
            error: weights.Tail + table.Dropped(step.Length),
            weights.Cutoff
        );
    }

    public ICompensation Sampler(Step step) => new Draws(table, step.Length, firstUnpaired, Weights(step)!.Value.Eta);

    private TaylorWeights? Weights(Step step) => TaylorWeights.For(oneNorm, step, firstUnpaired - 1, targetError);

    private sealed class Draws : ControlledCompensation
    {
        private readonly NestedCommutator.Draws paired;
        private readonly TaylorSeries series;
        private readonly int firstUnpaired;
        private readonly int cutoff;

        // Choice 0 is the paired term, and choice c > 0 is order 2K + 1 + c.
        private readonly AliasTable orders;

        public Draws(GeneratorTable table, double x, int firstUnpaired, double[] eta)
        {
            paired = new NestedCommutator.Draws(table, x);
            series = TaylorSeries.OfRemainder(table.Formula, x);
            this.firstUnpaired = firstUnpaired;
            cutoff = eta.Length - 1;
            orders = new AliasTable(eta[firstUnpaired..].Prepend(paired.Weight));
        }

        public override Gate DrawGate<TChooser>(ref TChooser chooser)
        {
            int choice = chooser.Choose(orders);
            return choice == 0 ? paired.DrawGate(ref chooser) : series.Draw(ref chooser, firstUnpaired - 1 + choice);
        }

        public override Action<Complex[]> Mean(IStateSpace space)
        {
            Action<Complex[]> highOrders = series.Orders(space, firstUnpaired, cutoff);
            Action<Complex[]> lowOrders = paired.Mean(space);
            return state =>
            {
                Complex[] high = [.. state];
                highOrders(high);
                lowOrders(state);
                ComplexVectors.AddScaled(state, 1, high);
            };
        }
    }
}
