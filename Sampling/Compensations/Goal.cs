namespace TrotterLcu.Sampling.Compensations;

/// <summary>What a method aims at when it sets its own cutoffs and angles.</summary>
/// <param name="Error">The cap on ε.</param>
/// <param name="LogLcuOneNorm">The cap on ln μ; infinite for none.</param>
/// <param name="MinimizeTotal">Whether the cost is rotations × μ⁴ rather than rotations.</param>
internal readonly record struct Goal(double Error, double LogLcuOneNorm, bool MinimizeTotal)
{
    public double LogCost(double rotations, double logLcuOneNorm) =>
        Math.Log(1 + rotations) + (MinimizeTotal ? 4 * logLcuOneNorm : 0);
}
