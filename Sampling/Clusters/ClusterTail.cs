using MathNet.Numerics;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// A proven bound on what the generator's degrees above a cutoff D add to a segment's remainder. It rests on
/// ‖G_d‖ ≤ (λ + cλ₁) · min((2cλ₁)^d, (2cΛ)^d (d + 1)^(d−1)) / d!, which docs/maths.md derives.
/// </summary>
internal sealed class ClusterTail
{
    public const int HighestCutoff = 256;

    private readonly double rootWeight;
    private readonly double globalRate;
    private readonly double localRate;

    // Whether a gate's angle grows in proportion to τ, so that the integral of degree d has the factor 1/(d + 1).
    private readonly bool anglesAreLinear;

    public ClusterTail(ClusterTerms terms, Scheme scheme)
    {
        rootWeight = terms.OmittedOneNorm + ((1 + scheme.AbsoluteLength) * terms.FormulaOneNorm);
        globalRate = 2 * scheme.AbsoluteLength * terms.FormulaOneNorm;
        localRate = 2 * scheme.AbsoluteLength * terms.LargestClash;
        anglesAreLinear = true;
    }

    private ClusterTail(double entering, double allAngles, double clashingAngles)
    {
        rootWeight = entering;
        globalRate = 2 * allAngles;
        localRate = 2 * clashingAngles;
    }

    /// <summary>The bound for one segment under schedules, which is read at a step length of 1.</summary>
    /// <param name="entering">Bounds the integral of Σ|α| + Σ|θ′| over the segment.</param>
    /// <param name="allAngles">Bounds Σ|θ| at any τ.</param>
    /// <param name="clashingAngles">The same over the gates that anticommute with any one term.</param>
    public static ClusterTail OfSegment(double entering, double allAngles, double clashingAngles) =>
        new(entering, allAngles, clashingAngles);

    /// <summary>
    /// ρ, at least the integral over a step of the norm of all degrees above the cutoff. It may be infinite.
    /// </summary>
    public double Bound(int cutoff, double stepLength)
    {
        double x = Math.Abs(stepLength);
        int d = cutoff + 1;
        double logFactorial = SpecialFunctions.FactorialLn(d);

        // In each series, the ratio of one term to the one before is at most the second argument.
        double anyOrder = GeometricSum((d * Math.Log(globalRate * x)) - logFactorial, globalRate * x / (d + 1));
        double trees = GeometricSum(
            (d * Math.Log(localRate * x)) + ((d - 1) * Math.Log(d + 1)) - logFactorial,
            Math.E * localRate * x
        );
        return rootWeight * x / (anglesAreLinear ? d + 1 : 1) * Math.Min(anyOrder, trees);
    }

    /// <summary>
    /// The lowest cutoff from <paramref name="least"/> whose bound meets the target, or null when none does.
    /// </summary>
    public int? Cutoff(double stepLength, double target, int least)
    {
        for (int cutoff = least; cutoff <= HighestCutoff; cutoff++)
        {
            if (Bound(cutoff, stepLength) <= target)
            {
                return cutoff;
            }
        }

        return null;
    }

    private static double GeometricSum(double logFirstTerm, double ratio) =>
        ratio < 1 ? Math.Exp(logFirstTerm) / (1 - ratio) : double.PositiveInfinity;
}
