using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// <see cref="ClusterDyson"/> at given rates. It surveys nothing, and proves its error bound from the cutoff alone. Its
/// μ and gate counts hold only at the step for which the rates were found.
/// </summary>
internal sealed class FixedClusterDyson : IMethod
{
    private readonly SampledGenerator generator;
    private readonly bool controlled;

    /// <param name="controlled">Whether an ancilla controls the events, each of its branches with its own.</param>
    /// <exception cref="InputException">The rates are out of range.</exception>
    public FixedClusterDyson(SampledGenerator generator, ClusterRates rates, bool controlled)
    {
        if (!rates.IsValid())
        {
            throw new InputException("The plan's rates of clusters are out of range.");
        }

        this.generator = generator;
        this.controlled = controlled;
        Rates = rates;
    }

    public ClusterRates Rates { get; }

    public IFormula Formula => generator.Formula;

    public bool WeightsVary => true;

    // The logarithm of the mean square of one segment's weight.
    private double LogMeanSquareWeight => OverheadPerSquare(controlled) * Rates.SquaredStrengths;

    /// <summary>
    /// ln E[weight²] over Σθ². Without an ancilla an event multiplies the squared weight by 1 + 4θ². With one, it
    /// multiplies it by 1 + θ², and there are two branches.
    /// </summary>
    public static double OverheadPerSquare(bool controlled) => controlled ? 2 : 4;

    public MethodFigures At(Step step)
    {
        double events = (controlled ? 2 : 1) * Rates.Events;
        if (events > SegmentDraw.MostEvents)
        {
            return MethodFigures.Unusable;
        }

        // Under an ancilla, a rotation takes two Rz gates and one more CNOT on each side.
        double rotations = controlled ? 2 * events : events;
        double cnots = 2 * events * (controlled ? Rates.LettersPerEvent : Rates.LettersPerEvent - 1);
        double unmerged = generator.Formula.UnmergedGates(events * Rates.EdgeGatesPerEvent);
        double error = generator.Tail.Bound(Rates.Cutoff, step.Length) + (generator.Table?.Dropped(step.Length) ?? 0);
        return new MethodFigures(
            LogLcuOneNorm: step.Segments * LogMeanSquareWeight / 4,
            ErrorBound: step.Segments * error,
            ExtraRotations: step.Segments * (rotations + unmerged),
            Degree: Rates.Cutoff
        )
        {
            ExtraCnots = step.Segments * (cnots + (2 * unmerged)),
        };
    }

    public ICompensation Sampler(Step step)
    {
        var events = new ClusterEvents(generator, step.Length * generator.Unit, Rates);
        return new Draws(this, events, step.Length);
    }

    /// <summary>What an event of one strength |θ| becomes in a circuit.</summary>
    /// <param name="Angle">That of its rotation.</param>
    /// <param name="Weight">The size of its factor in the circuit's weight.</param>
    /// <param name="FlipChance">The chance that its Pauli follows the rotation, with a change of sign.</param>
    private readonly record struct Effect(double Angle, double Weight, double FlipChance)
    {
        public static Effect Of(double theta, bool controlled)
        {
            if (controlled)
            {
                return new Effect(Math.Atan(theta), Math.Sqrt(1 + (theta * theta)), 0);
            }

            // 1 + iθ[Q, ·] leaves what commutes with Q alone, and multiplies the rest by 1 + 2iθQ, of size z. That
            // is (z + 1)/2 times a rotation, less (z − 1)/2 times the same rotation followed by Q.
            double z = Math.Sqrt(1 + (4 * theta * theta));
            return new Effect(Math.Atan(2 * theta) / 2, z, 2 * theta * theta / (z * (z + 1)));
        }
    }

    private sealed class Draws(FixedClusterDyson method, ClusterEvents source, double stepLength) : ICompensation
    {
        // One segment's factor in μ².
        private readonly double shareOfShotWeight = Math.Exp(method.LogMeanSquareWeight / 2);

        // Most events have the common strength.
        private readonly Effect common = Effect.Of(method.Rates.Strength, method.controlled);

        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            draw.Clear();
            draw.Weight = 1 / shareOfShotWeight;
            if (!method.controlled)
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
        public Action<Complex[]> Mean(IStateSpace space) =>
            new ExactRemainder(method.generator.Formula, stepLength, space).Apply;

        private Effect EffectOf(double theta) =>
            Math.Abs(theta) == method.Rates.Strength ? common : Effect.Of(Math.Abs(theta), method.controlled);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddDirect(ReadOnlySpan<ClusterEvents.Event> events, SegmentDraw draw, ref RandomStream random)
        {
            foreach ((PauliString pauli, double theta) in events)
            {
                Effect effect = EffectOf(theta);
                draw.Gates.Add(Gate.Rotation(pauli, Math.CopySign(effect.Angle, -theta)));
                draw.Weight *= effect.Weight;
                if (random.NextDouble() < effect.FlipChance)
                {
                    draw.Gates.Add(Gate.PhasedPauli(pauli, 0));
                    draw.Weight = -draw.Weight;
                }
            }
        }

        // The branches' gates alternate, and the shorter branch is filled up with identities.
        private void AddToBranch(ReadOnlySpan<ClusterEvents.Event> events, SegmentDraw draw, int branch)
        {
            while (draw.Gates.Count < 2 * events.Length)
            {
                draw.Gates.Add(default);
            }

            for (int k = 0; k < events.Length; k++)
            {
                (PauliString pauli, double theta) = events[k];
                Effect effect = EffectOf(theta);
                draw.Gates[(2 * k) + branch] = Gate.Rotation(pauli, Math.CopySign(effect.Angle, -theta));
                draw.Weight *= effect.Weight;
            }
        }
    }
}
