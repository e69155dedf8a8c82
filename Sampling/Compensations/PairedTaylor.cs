using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// PTSC (arXiv:2212.04566, eq:tildeV2kxPTS): the Taylor series of V to order s_c, with orders K+1 to 2K+1 paired with
/// the identity. Unlike the paper's η_s, ours counts the size of Suzuki's negative stages.
/// </summary>
internal sealed class PairedTaylor(ProductFormula formula, double targetError) : IMethod
{
    private readonly double oneNorm = formula.Terms.Concat(formula.Gates).Sum(term => Math.Abs(term.Coefficient));

    private int LastPaired => (2 * formula.Order) + 1;

    public MethodFigures At(Step step)
    {
        if (!(oneNorm * Math.Abs(step.Length) < ExponentialSeries.LargestArgument))
        {
            return new MethodFigures(double.PositiveInfinity, double.PositiveInfinity, 0, 0);
        }

        (double[] eta, double error) = OrderWeights(step);
        double excess = ControlledCompensation.PairingExcess(eta[..(LastPaired + 1)].Sum()) + eta[(LastPaired + 1)..].Sum();
        return new MethodFigures(
            step.Segments * Step.LogOnePlus(excess), error, step.Segments * (double)ControlledCompensation.RotationsPerSegment, eta.Length - 1);
    }

    public ICompensation Sampler(Step step) => new TaylorDraws(formula, step.Length, OrderWeights(step).Eta);

    // η_s up to the lowest cutoff that meets the target, and zero for the orders that the formula gets right.
    private (double[] Eta, double Error) OrderWeights(Step step)
    {
        double[] terms = ExponentialSeries.Terms(oneNorm * Math.Abs(step.Length), LastPaired);
        int cutoff = LastPaired;
        while (cutoff + 1 < terms.Length && step.Compound(ExponentialSeries.Tail(terms, cutoff)) > targetError)
        {
            cutoff++;
        }

        double[] eta = terms[..(cutoff + 1)];
        Array.Clear(eta, 0, formula.Order + 1);
        return (eta, step.Compound(ExponentialSeries.Tail(terms, cutoff)));
    }
}
