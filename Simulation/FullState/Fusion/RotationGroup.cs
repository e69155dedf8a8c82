using System.Numerics;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Rotations that one pass can apply: any on one pair of qubits, or diagonal ones and those that flip one set of qubits.
/// </summary>
internal sealed class RotationGroup
{
    // A gate's table doubles with each independent Z mask outside the lanes. These ranks keep it within 12 kB and 192 kB.
    private const int MaxFlipRank = 4,
        MaxDiagonalRank = 10;

    // Keeps fusion linear in the number of rotations, yet spans two layers of any chain that fits in memory.
    private const int LookBack = 64;

    private readonly List<PauliRotation> rotations;
    private BitSpace signs;

    // The union of the flips, which is the only flip unless the group lies on a pair.
    private ulong flipped;

    private RotationGroup(PauliRotation rotation, int laneBits)
    {
        rotations = [rotation];
        flipped = rotation.Pauli.XMask;
        Support = flipped | rotation.Pauli.ZMask;
        signs = new BitSpace([rotation.Pauli.ZMask >> laneBits]);
    }

    /// <summary>In the order applied.</summary>
    public IReadOnlyList<PauliRotation> Rotations => rotations;

    public ulong Support { get; private set; }

    /// <summary>Groups with the same product as the rotations. A rotation moves only past those that it commutes with.</summary>
    public static List<RotationGroup> Fuse(IEnumerable<PauliRotation> rotations, int laneBits)
    {
        // The pass over the mirrored circuit lets a small gate join a larger one that comes after it.
        List<RotationGroup> groups = [.. rotations.Select(rotation => new RotationGroup(rotation, laneBits))];
        return Mirror(JoinEarlier(Mirror(JoinEarlier(groups))));
    }

    private static List<RotationGroup> Mirror(List<RotationGroup> groups)
    {
        groups.Reverse();
        groups.ForEach(group => group.rotations.Reverse());
        return groups;
    }

    private static List<RotationGroup> JoinEarlier(List<RotationGroup> groups)
    {
        List<RotationGroup> joined = [];
        foreach (RotationGroup group in groups)
        {
            RotationGroup? best = null;
            int bestAffinity = 0;
            for (int k = joined.Count - 1; k >= Math.Max(0, joined.Count - LookBack); k--)
            {
                RotationGroup earlier = joined[k];
                int affinity = earlier.Affinity(group);
                if (affinity > bestAffinity)
                {
                    (best, bestAffinity) = (earlier, affinity);
                }

                if (
                    (earlier.Support & group.Support) != 0
                    && !group.rotations.TrueForAll(rotation =>
                        earlier.rotations.TrueForAll(other => other.Pauli.CommutesWith(rotation.Pauli))
                    )
                )
                {
                    break;
                }
            }

            if (best is null)
            {
                joined.Add(group);
            }
            else
            {
                best.Absorb(group);
            }
        }

        return joined;
    }

    /// <summary>How good it is to join the two; 0 when they cannot be joined.</summary>
    private int Affinity(RotationGroup other)
    {
        ulong support = Support | other.Support;
        if (BitOperations.PopCount(support) <= 2 && (Support & other.Support) != 0)
        {
            return 2;
        }

        bool sameFlip = flipped == other.flipped && HasOneFlip() && other.HasOneFlip();
        return sameFlip && JointSigns(other).Rank <= (flipped == 0 ? MaxDiagonalRank : MaxFlipRank) ? 1 : 0;
    }

    private bool HasOneFlip() =>
        BitOperations.PopCount(Support) > 2
        || rotations.TrueForAll(rotation => rotation.Pauli.XMask == 0 || rotation.Pauli.XMask == flipped);

    private BitSpace JointSigns(RotationGroup other) => new(signs.Basis.Concat(other.signs.Basis));

    private void Absorb(RotationGroup other)
    {
        rotations.AddRange(other.rotations);
        signs = JointSigns(other);
        flipped |= other.flipped;
        Support |= other.Support;
    }
}
