using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Turns the events of clusters into the gates and the weight of a segment's draw.</summary>
/// <param name="controlled">Whether an ancilla controls the events, each of its branches with its own.</param>
/// <param name="remainder">Applies U S†.</param>
internal sealed class ClusterDraws(
    ClusterEvents source,
    ClusterRates rates,
    bool controlled,
    Func<IStateSpace, Action<Complex[]>> remainder
) : ICompensation
{
    // One segment's factor in μ².
    private readonly double shareOfShotWeight = Math.Exp(rates.LogMeanSquareWeight(controlled) / 2);

    // Most events have the common strength.
    private readonly Effect common = Effect.Of(rates.Strength, controlled);

    /// <summary>Under drives, the segment that these draws follow.</summary>
    public DrawTimedCluster? Segment { get; init; }

    public void Draw(ref RandomStream random, SegmentDraw draw)
    {
        draw.Clear();
        draw.Weight = 1 / shareOfShotWeight;
        if (!controlled)
        {
            AddDirect(source.Draw(ref random, Segment), draw, ref random);
            return;
        }

        for (int branch = 0; branch < 2; branch++)
        {
            AddToBranch(source.Draw(ref random, Segment), draw, branch);
        }
    }

    // The mean differs from the remainder U S† by at most the plan's error bound, which is negligible.
    public Action<Complex[]> Mean(IStateSpace space) => remainder(space);

    private Effect EffectOf(double theta) =>
        Math.Abs(theta) == rates.Strength ? common : Effect.Of(Math.Abs(theta), controlled);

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
}
