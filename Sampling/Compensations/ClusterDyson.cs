using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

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
    private const double MostStrength = 0.4;

    public SampledGenerator Generator => generator;

    public IFormula Formula => generator.Formula;

    public bool WeightsVary => true;

    public MethodFigures At(Step step)
    {
        if (Tune(step) is not (int cutoff, StepWeights weights, double strength))
        {
            return MethodFigures.Unusable;
        }

        double events = Branches * weights.Kept / strength;
        if (events > SegmentDraw.MostEvents)
        {
            return MethodFigures.Unusable;
        }

        // With no ancilla, some events are Paulis and not rotations. With one, a rotation takes two Rz gates.
        double rotations = controlled ? 2 * events : events * (1 - FlipChance(strength));
        double unmerged = generator.Formula.UnmergedGates(events * weights.EdgeGatesPerEvent);
        double error = generator.Tail.Bound(cutoff, step.Length) + (generator.Table?.Dropped(step.Length) ?? 0);
        return new MethodFigures(
            LogLcuOneNorm: step.Segments * LogMeanSquareWeight(weights, strength) / 4,
            ErrorBound: step.Segments * error,
            ExtraRotations: step.Segments * (rotations + unmerged),
            Degree: cutoff
        )
        {
            ExtraCnots =
                step.Segments
                * 2
                * (
                    (controlled ? events * weights.LettersPerEvent : rotations * (weights.LettersPerEvent - 1))
                    + unmerged
                ),
        };
    }

    public ICompensation Sampler(Step step)
    {
        (int cutoff, StepWeights weights, double strength) = Tune(step)!.Value;
        var events = new ClusterEvents(generator, step.Length * generator.Unit, cutoff, weights, strength);
        double shareOfShotWeight = Math.Exp(LogMeanSquareWeight(weights, strength) / 2);
        return new Draws(events, controlled, shareOfShotWeight, generator.Formula, step.Length);
    }

    private int Branches => controlled ? 2 : 1;

    // 1 + iθ[Q, ·] is (1 + θ²) times a rotation, less θ² times the channel of Q.
    private static double FlipChance(double theta) => theta * theta / (1 + (2 * theta * theta));

    private (int Cutoff, StepWeights Weights, double Strength)? Tune(Step step)
    {
        double target = Math.Min(NegligibleError, goal.Error / 2) / step.Segments;
        int least = Math.Max(generator.Formula.Order, generator.Table?.Degree ?? 0);
        if (generator.Tail.Cutoff(step.Length, target, least) is not int cutoff)
        {
            return null;
        }

        // A draw's strength is this integral over a rate that may be tiny.
        double length = step.Length * generator.Unit;
        if (!(StepWeights.Integral(cutoff, length) < LargestIntegral))
        {
            return null;
        }

        StepWeights? weights = StepWeights.Of(generator, length, cutoff);
        return weights is null ? null : (cutoff, weights, Strength(step, weights));
    }

    // The logarithm of the mean square of one segment's weight. Without an ancilla an event multiplies the weight by
    // 1 + 2θ². With one, it multiplies it by √(1 + θ²), and there are two branches.
    private double LogMeanSquareWeight(StepWeights weights, double strength)
    {
        double squares = strength * weights.SecondMoment;
        double fourthPowers = Math.Pow(strength, 3) * weights.FourthMoment;
        return controlled ? 2 * squares : 4 * (squares + fourthPowers);
    }

    // Stronger events are fewer, but raise the shot overhead.
    private double Strength(Step step, StepWeights weights)
    {
        if (weights.SecondMoment == 0)
        {
            return MostStrength;
        }

        // The overhead's logarithm is the slope times θ, and a little more that grows as θ³.
        double slope = step.Segments * (controlled ? 2 : 4) * weights.SecondMoment;
        double allowed = 4 * goal.LogLcuOneNorm * (1 - 1e-12);
        double strength = Math.Min(MostStrength, allowed / slope);
        if (goal.MinimizeTotal)
        {
            // The positive root of the derivative of (fixed + sampled/θ) · exp(slope · θ).
            double fixedGates = goal.FixedGates(generator.Formula, step.Segments);
            double sampled =
                step.Segments
                * Branches
                * weights.Kept
                * goal.GatesPerEvent(weights.LettersPerEvent, weights.EdgeGatesPerEvent, controlled);
            double cheapest = 2 / (slope * (1 + Math.Sqrt(1 + (4 * fixedGates / slope / sampled))));

            // With next to nothing to compensate the quotient overflows, and any strength will do.
            strength = cheapest > 0 ? Math.Min(strength, cheapest) : strength;
        }

        // The overhead is convex in θ, so scaling θ down by the excess is enough.
        double reached = step.Segments * LogMeanSquareWeight(weights, strength);
        return strength * Math.Min(1, allowed / reached);
    }

    /// <param name="shareOfShotWeight">One segment's factor in μ².</param>
    private sealed class Draws(
        ClusterEvents source,
        bool controlled,
        double shareOfShotWeight,
        ProductFormula formula,
        double stepLength
    ) : ICompensation
    {
        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            draw.Clear();
            draw.Weight = 1 / shareOfShotWeight;
            if (!controlled)
            {
                AddDirect(source.Draw(ref random), draw, ref random);
                return;
            }

            for (int branch = 0; branch < 2; branch++)
            {
                AddToBranch(source.Draw(ref random), draw, branch);
            }
        }

        // The mean differs from the remainder U S† by at most the plan's error bound, which is negligible.
        public Action<Complex[]> Mean(IStateSpace space) => new ExactRemainder(formula, stepLength, space).Apply;

        private static void AddDirect(
            ReadOnlySpan<ClusterEvents.Event> events,
            SegmentDraw draw,
            ref RandomStream random
        )
        {
            foreach ((PauliString pauli, double theta) in events)
            {
                bool flip = random.NextDouble() < FlipChance(theta);
                draw.Gates.Add(flip ? Gate.PhasedPauli(pauli, 0) : Gate.Rotation(pauli, -Math.Atan(theta)));
                draw.Weight *= (flip ? -1 : 1) * (1 + (2 * theta * theta));
            }
        }

        // The branches' gates alternate, and the shorter branch is filled up with identities.
        private static void AddToBranch(ReadOnlySpan<ClusterEvents.Event> events, SegmentDraw draw, int branch)
        {
            while (draw.Gates.Count < 2 * events.Length)
            {
                draw.Gates.Add(default);
            }

            for (int k = 0; k < events.Length; k++)
            {
                (PauliString pauli, double theta) = events[k];
                draw.Gates[(2 * k) + branch] = Gate.Rotation(pauli, -Math.Atan(theta));
                draw.Weight *= Math.Sqrt(1 + (theta * theta));
            }
        }
    }
}
