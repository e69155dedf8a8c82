using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Circuits.Routing;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>What a method aims at when it sets its own cutoffs and angles.</summary>
/// <param name="Error">The cap on ε.</param>
/// <param name="LogLcuOneNorm">The cap on ln μ; infinite for none.</param>
/// <param name="MinimizeTotal">Whether the cost is gates × μ⁴ rather than gates.</param>
internal readonly record struct Goal(double Error, double LogLcuOneNorm, bool MinimizeTotal)
{
    public CostModel Cost { get; init; } = CostModel.Rotations;

    /// <summary>What a device's couplings add to the gates.</summary>
    public Detours? Detours { get; init; }

    public double LogCost(double gates, double logLcuOneNorm) =>
        Math.Log(1 + gates) + (MinimizeTotal ? 4 * logLcuOneNorm : 0);

    /// <summary>The price of a formula's gates.</summary>
    public double FixedGates(IFormula formula, long segments) =>
        Cost.Price(formula, segments)
        + (Detours is null ? 0 : Cost.Price(0, formula.Rotations(segments) * Detours.OfLayers(formula.Layout.Layers)));

    /// <summary>An estimate of the price of routing so many sampled rotations.</summary>
    public double Routing(double rotations, bool controlled) =>
        Detours is null ? 0 : Cost.Price(0, rotations * Detours.OfSampled(controlled));

    /// <summary>An estimate of what one event costs, with the half-steps that it keeps from merging.</summary>
    /// <param name="letters">The mean number of letters in its Pauli.</param>
    public double GatesPerEvent(double letters, double halfSteps, bool controlled)
    {
        double rotations = (controlled ? 2 : 1) + halfSteps;
        return Cost.Price(rotations, cnots: 2 * ((controlled ? letters : letters - 1) + halfSteps))
            + Routing(rotations, controlled);
    }
}
