using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>What a run found for one observable at one time.</summary>
/// <param name="StandardError">An estimate of the statistical error, from the spread of the shots.</param>
/// <param name="BiasBound">
/// A proven bound on the distance from the true value to the limit of infinitely many shots. It is at most the width
/// of the observable's range.
/// </param>
/// <param name="Shots">Shots taken in each of the observable's <paramref name="Groups"/>.</param>
/// <param name="HoeffdingShots">
/// Shots per group that are enough with probability 95%, by Hoeffding's inequality. That is proven unless
/// <see cref="PlanSummary.OverheadIsEstimated"/>: the weights then have no upper limit, and this is an estimate.
/// </param>
/// <param name="Exact">The true value, if it was asked for.</param>
public sealed record ObservableEstimate(
    string Name,
    double Estimate,
    double StandardError,
    double BiasBound,
    long Shots,
    int Groups,
    double HoeffdingShots,
    double? Exact
)
{
    /// <summary>
    /// The value without compensation, if it was asked for and the plan's formula has all of H's terms.
    /// </summary>
    public double? PlainTrotter { get; internal init; }

    /// <summary>How many qubits its light cone kept, if it ran on one.</summary>
    public int? ConeQubits { get; internal init; }

    /// <summary>What is known before any shot.</summary>
    internal static ObservableEstimate Blank(string name, double biasBound) =>
        new(name, Estimate: 0, StandardError: 0, biasBound, Shots: 0, Groups: 0, HoeffdingShots: 0, Exact: null);

    /// <inheritdoc cref="ErrorBars.WithinRange"/>
    internal ObservableEstimate WithinRange(double identity, double oneNorm)
    {
        (double estimate, double biasBound) = ErrorBars.WithinRange(Estimate, BiasBound, identity, oneNorm);
        return this with { Estimate = estimate, BiasBound = biasBound };
    }
}
