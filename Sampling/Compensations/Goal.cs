using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>What a method aims at when it sets its own cutoffs and angles.</summary>
/// <param name="Error">The cap on ε.</param>
/// <param name="LogLcuOneNorm">The cap on ln μ; infinite for none.</param>
/// <param name="MinimizeTotal">Whether the cost is gates × μ⁴ rather than gates.</param>
internal readonly record struct Goal(double Error, double LogLcuOneNorm, bool MinimizeTotal)
{
    private const double CnotsPerRotation = 0.02;

    /// <summary>Whether the gates that count are CNOTs rather than rotations.</summary>
    public bool CountsCnots { get; init; }

    public double LogCost(double gates, double logLcuOneNorm) =>
        Math.Log(1 + gates) + (MinimizeTotal ? 4 * logLcuOneNorm : 0);

    /// <summary>
    /// The gates that count. Beside CNOTs a rotation counts a little, or steps with no CNOT would be free.
    /// </summary>
    public double Gates(double rotations, double cnots) =>
        CountsCnots ? cnots + (CnotsPerRotation * rotations) : rotations;

    /// <summary>The same for a formula's gates.</summary>
    public double FixedGates(IFormula formula, long segments) =>
        Gates(formula.Rotations(segments), CountsCnots ? formula.Cnots(segments) : 0);

    /// <summary>An estimate of what one event costs, with the half-steps that it keeps from merging.</summary>
    /// <param name="letters">The mean number of letters in its Pauli.</param>
    public double GatesPerEvent(double letters, double halfSteps, bool controlled)
    {
        double rotations = (controlled ? 2 : 1) + halfSteps;
        return Gates(rotations, cnots: 2 * ((controlled ? letters : letters - 1) + halfSteps));
    }
}
