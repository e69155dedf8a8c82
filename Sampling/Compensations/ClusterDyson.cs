using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// The generator's whole Dyson series from events that are drawn with no table, or with one for the low degrees only.
/// The error bound is proven. Each circuit has a weight of its own, so μ and the gate counts are estimates. See
/// docs/maths.md.
/// </summary>
/// <param name="controlled">Whether an ancilla controls the events, each of its branches with its own.</param>
internal sealed class ClusterDyson(SampledGenerator generator, Goal goal, bool controlled) : IMethod
{
    // A higher cutoff costs no gates, so the error is taken down to this even when more is allowed.
    private const double NegligibleError = 1e-9;

    private const double LargestIntegral = 1e100;

    // Stronger events save few gates, and make the weights of circuits so uneven that error bars need many shots.
    private const double MostStrength = 0.46;

    public SampledGenerator Generator => generator;

    public IFormula Formula => generator.Formula;

    public bool WeightsVary => true;

    /// <summary>What the clusters above the cutoff may add to the error of all segments together.</summary>
    public static double ErrorAimedAt(Goal goal) => Math.Min(NegligibleError, goal.Error / 2);

    /// <summary>
    /// The rates that meet a goal most cheaply, given one segment's weights. Null when there are none.
    /// </summary>
    /// <param name="fixedGates">The price of the formula's gates in all segments.</param>
    public static ClusterRates? Rates(
        StepWeights weights,
        int cutoff,
        Goal goal,
        bool controlled,
        long segments,
        double fixedGates
    )
    {
        var rates = ClusterRates.Of(weights, cutoff, Strength(weights, goal, controlled, segments, fixedGates));

        // A cap of 1 on μ leaves no strength at all.
        return rates.IsValid() ? rates : null;
    }

    public MethodFigures At(Step step) => FixedAt(step)?.At(step) ?? MethodFigures.Unusable;

    public ICompensation Sampler(Step step) => FixedAt(step)!.Sampler(step);

    /// <summary>The rates that meet the goal most cheaply at this step. Null when the step is too long.</summary>
    public ClusterRates? RatesAt(Step step)
    {
        double target = ErrorAimedAt(goal) / step.Segments;
        int least = Math.Max(generator.Formula.Order, generator.Table?.Degree ?? 0);
        if (generator.Tail.Cutoff(step.Length, target, least) is not int cutoff)
        {
            return null;
        }

        // A draw's strength is this integral over a rate that may be tiny.
        double length = step.Length * generator.Unit;
        bool isInRange = StepWeights.Integral(cutoff, length) < LargestIntegral;
        if (!isInRange || StepWeights.Of(generator, length, cutoff) is not StepWeights weights)
        {
            return null;
        }

        double fixedGates = goal.FixedGates(generator.Formula, step.Segments);
        return Rates(weights, cutoff, goal, controlled, step.Segments, fixedGates);
    }

    private FixedClusterDyson? FixedAt(Step step) =>
        RatesAt(step) is ClusterRates rates ? new FixedClusterDyson(generator, rates, controlled) : null;

    // Stronger events are fewer, but raise the shot overhead.
    private static double Strength(StepWeights weights, Goal goal, bool controlled, long segments, double fixedGates)
    {
        if (weights.SecondMoment == 0)
        {
            return MostStrength;
        }

        // The overhead's logarithm is the slope times θ.
        double slope = segments * FixedClusterDyson.OverheadPerSquare(controlled) * weights.SecondMoment;
        double allowed = 4 * goal.LogLcuOneNorm * (1 - 1e-12);
        double strength = Math.Min(MostStrength, allowed / slope);
        if (!goal.MinimizeTotal)
        {
            return strength;
        }

        // The positive root of the derivative of (fixed + sampled/θ) · exp(slope · θ).
        double sampled =
            segments
            * (controlled ? 2 : 1)
            * weights.Kept
            * goal.GatesPerEvent(weights.LettersPerEvent, weights.EdgeGatesPerEvent, controlled);
        double cheapest = 2 / (slope * (1 + Math.Sqrt(1 + (4 * fixedGates / slope / sampled))));

        // With next to nothing to compensate the quotient overflows, and any strength will do.
        return cheapest > 0 ? Math.Min(strength, cheapest) : strength;
    }
}
