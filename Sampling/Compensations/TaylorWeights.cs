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

        double[] terms = ExponentialSeries.Terms(y, least);
        int cutoff = least;
        while (cutoff + 1 < terms.Length && step.Compound(ExponentialSeries.Tail(terms, cutoff)) > targetError)
        {
            cutoff++;
        }

        return new TaylorWeights(terms[..(cutoff + 1)], ExponentialSeries.Tail(terms, cutoff));
    }
}
