using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>The one-norms η_s = (Λx)^s/s! of a Taylor series up to its cutoff s_c, and a bound on the rest.</summary>
internal readonly record struct TaylorWeights(double[] Eta, double Tail)
{
    public int Cutoff => Eta.Length - 1;

    /// <summary>
    /// With the lowest cutoff from <paramref name="least"/> that meets the target, or null when they overflow.
    /// </summary>
    /// <param name="oneNorm">Λ.</param>
    public static TaylorWeights? For(double oneNorm, Step step, int least, double targetError)
    {
        double y = oneNorm * Math.Abs(step.Length);
        if (!(y < ExponentialSeries.LargestArgument))
        {
            return null;
        }

        // Past the last listed term each is at most half of the one before, so together they are no larger than it.
        double[] terms = ExponentialSeries.Terms(y, least);
        int cutoff = terms.Length - 1;
        double tail = terms[cutoff];
        while (cutoff > least && step.Compound(tail + terms[cutoff]) <= targetError)
        {
            tail += terms[cutoff--];
        }

        return new TaylorWeights(terms[..(cutoff + 1)], tail);
    }
}
