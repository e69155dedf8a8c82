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
/// <param name="fixedRates">
/// A recipe's rates, which hold at its step and need no survey. When null, they are the best for the goal.
/// </param>
internal sealed class ClusterDyson(
    SampledGenerator generator,
    Goal goal,
    bool controlled,
    ClusterRates? fixedRates = null
) : IMethod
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

    /// <summary>What so many segments at these rates cost, with no error yet.</summary>
    public static MethodFigures Figures(ClusterRates rates, ProductFormula formula, bool controlled, long segments)
    {
        double events = (controlled ? 2 : 1) * rates.Events;
        if (events > SegmentDraw.MostEvents)
        {
            return MethodFigures.Unusable;
        }

        // Under an ancilla, a rotation takes two Rz gates and one more CNOT on each side.
        double rotations = controlled ? 2 * events : events;
        double cnots = 2 * events * (controlled ? rates.LettersPerEvent : rates.LettersPerEvent - 1);
        double unmerged = formula.UnmergedGates(events * rates.EdgeGatesPerEvent);
        return new MethodFigures(
            LogLcuOneNorm: segments * rates.LogMeanSquareWeight(controlled) / 4,
            ErrorBound: 0,
            ExtraRotations: segments * (rotations + unmerged),
            Degree: rates.Cutoff
        )
        {
            ExtraCnots = segments * (cnots + (2 * unmerged)),
        };
    }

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

    public MethodFigures At(Step step)
    {
        if (RatesAt(step) is not ClusterRates rates)
        {
            return MethodFigures.Unusable;
        }

        double error = generator.Tail.Bound(rates.Cutoff, step.Length) + (generator.Table?.Dropped(step.Length) ?? 0);
        return Figures(rates, generator.Formula, controlled, step.Segments).WithError(step.Segments * error);
    }

    public ICompensation Sampler(Step step)
    {
        ClusterRates rates = RatesAt(step)!;
        var events = new ClusterEvents(generator, step.Length * generator.Unit, rates);
        return new ClusterDraws(events, rates, controlled, space =>
            ExactRemainder.Of(generator.Formula, step.Length, space)
        );
    }

    /// <summary>The rates that meet the goal most cheaply at this step. Null when the step is too long.</summary>
    public ClusterRates? RatesAt(Step step)
    {
        if (fixedRates is not null)
        {
            return fixedRates;
        }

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

    // Stronger events are fewer, but raise the shot overhead.
    private static double Strength(StepWeights weights, Goal goal, bool controlled, long segments, double fixedGates)
    {
        if (weights.SecondMoment == 0)
        {
            return MostStrength;
        }

        // The overhead's logarithm is the slope times θ.
        double slope = segments * ClusterRates.OverheadPerSquare(controlled) * weights.SecondMoment;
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
