using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// PTSC (arXiv:2212.04566v2, Eq. (A3)): the Taylor series of V to order s_c, with orders K+1 to 2K+1 paired with
/// the identity. Unlike the paper's η_s, ours counts the size of Suzuki's negative stages.
/// </summary>
internal sealed record PairedTaylor(ProductFormula Product, double TargetError) : IMethod, IListableMethod
{
    private readonly double oneNorm = Product.TaylorOneNorm;

    /// <summary>The lowest cutoff to consider.</summary>
    public int LeastCutoff { get; init; } = (2 * Product.Order) + 1;

    /// <summary>What <see cref="List"/> may cost.</summary>
    public (GeneratorBudget Budget, CancellationToken Cancellation) Listing { get; init; }

    public IFormula Formula => Product;

    private Range Paired => (Product.Order + 1)..((2 * Product.Order) + 2);

    public MethodFigures At(Step step)
    {
        if (Weights(step) is not TaylorWeights weights)
        {
            return MethodFigures.Unusable;
        }

        double paired = weights.Eta[Paired].Sum();
        double unpaired = weights.Eta[Paired.End..].Sum();
        return ControlledCompensation.Figures(step, paired, unpaired, weights.Tail, weights.Cutoff);
    }

    public ICompensation Sampler(Step step) => new Draws(Product, step.Length, Weights(step)!.Value.Eta);

    // Amplification adds 3ε_x²/2 per segment. The cutoff does not allow for that, so the planner may take
    // more segments.
    public ListedSeries Listed(Step step)
    {
        if (Weights(step) is not TaylorWeights weights)
        {
            return new ListedSeries(OneNorm: double.PositiveInfinity, Error: 0, Degree: 0, Terms: 0);
        }

        return new ListedSeries(OneNorm: 1 + weights.Eta[Paired.Start..].Sum(), weights.Tail, weights.Cutoff, Terms: 0);
    }

    public IEnumerable<(Complex Coefficient, PauliString Pauli)> List(Step step)
    {
        TaylorSeries series = TaylorSeries.OfRemainder(Product, step.Length);
        return series.List(Paired.Start.Value, Weights(step)!.Value.Cutoff, Listing.Budget, Listing.Cancellation);
    }

    private TaylorWeights? Weights(Step step) => TaylorWeights.For(oneNorm, step, LeastCutoff, TargetError);

    internal sealed class Draws : ControlledCompensation
    {
        private readonly TaylorSeries series;
        private readonly int lastPaired;
        private readonly int cutoff;
        private readonly AliasTable orders;
        private readonly double theta;

        /// <param name="eta">η_s for s from 0 to the cutoff.</param>
        public Draws(ProductFormula formula, double x, double[] eta)
        {
            series = TaylorSeries.OfRemainder(formula, x);
            lastPaired = (2 * formula.Order) + 1;
            cutoff = eta.Length - 1;
            (orders, theta) = Pair(eta.Select((weight, s) => (s > formula.Order ? weight : 0, s <= lastPaired)));
        }

        public override Gate DrawGate<TChooser>(ref TChooser chooser)
        {
            if (theta == 0)
            {
                return default;
            }

            int order = chooser.Choose(orders);
            Gate product = series.Draw(ref chooser, order);
            return order <= lastPaired ? product.Paired(theta) : product;
        }

        public override Action<Complex[]> Mean(IStateSpace space) => series.Orders(space, 0, cutoff);
    }
}
