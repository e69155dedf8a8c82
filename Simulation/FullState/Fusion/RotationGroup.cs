using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Rotations that one pass can apply: any on one pair of qubits, or diagonal ones, or those that flip one set of
/// qubits.
/// </summary>
internal sealed class RotationGroup
{
    // A gate's table doubles with each independent Z mask outside the lanes. With 512-bit vectors these ranks keep it
    // within 12 kB for a matrix, 32 kB for commuting flips and 512 kB for a diagonal.
    private const int MostMatrixRank = 4;
    private const int MostCommutingRank = 8;
    private const int MostDiagonalRank = 12;

    // Keeps fusion linear in the number of rotations, yet spans two layers of any chain that fits in memory.
    private const int LookBack = 64;

    private readonly List<PauliRotation> rotations;
    private readonly List<MaskedRotation> restricted;
    private BitSpace signs;

    // The qubits that any rotation flips, and those on which any has Z or Y.
    private ulong flipped;
    private ulong signed;

    private RotationGroup(PauliRotation rotation, Sector sector, int laneBits)
    {
        MaskedPauli pauli = sector.Restrict(rotation.Pauli);
        rotations = [rotation];
        restricted = [new MaskedRotation(pauli, rotation.Angle)];
        signs = new BitSpace([pauli.Z >> laneBits]);
        flipped = rotation.Pauli.XMask;
        signed = rotation.Pauli.ZMask;
    }

    /// <summary>How much joining two groups gains, from least to most.</summary>
    private enum Affinity
    {
        None,
        SameFlip,
        SamePair,
    }

    /// <summary>In the order applied.</summary>
    public IReadOnlyList<PauliRotation> Rotations => rotations;

    /// <summary>The same rotations, as they act on the sector's indices.</summary>
    public IReadOnlyList<MaskedRotation> Restricted => restricted;

    /// <summary>The qubits of the register that the rotations act on.</summary>
    public ulong Support => flipped | signed;

    /// <summary>
    /// Groups with the same product as the rotations. A rotation moves only past those that it commutes with.
    /// </summary>
    public static List<RotationGroup> Fuse(
        IEnumerable<PauliRotation> rotations,
        Sector sector,
        int laneBits,
        CancellationToken cancellation = default
    )
    {
        List<RotationGroup> groups = [.. rotations.Select(rotation => new RotationGroup(rotation, sector, laneBits))];
        groups = JoinEarlier(groups, cancellation);

        // The same on the mirrored circuit lets a small gate join a larger one that comes after it.
        Mirror(groups);
        groups = JoinEarlier(groups, cancellation);
        Mirror(groups);
        return groups;
    }

    private static void Mirror(List<RotationGroup> groups)
    {
        groups.Reverse();
        foreach (RotationGroup group in groups)
        {
            group.rotations.Reverse();
            group.restricted.Reverse();
        }
    }

    private static List<RotationGroup> JoinEarlier(List<RotationGroup> groups, CancellationToken cancellation)
    {
        List<RotationGroup> joined = [];
        foreach (RotationGroup group in groups)
        {
            cancellation.ThrowIfCancellationRequested();
            if (group.BestToJoin(joined) is RotationGroup earlier)
            {
                earlier.Absorb(group);
            }
            else
            {
                joined.Add(group);
            }
        }

        return joined;
    }

    private RotationGroup? BestToJoin(List<RotationGroup> earlier)
    {
        RotationGroup? best = null;
        Affinity bestAffinity = Affinity.None;
        for (int k = earlier.Count - 1; k >= Math.Max(0, earlier.Count - LookBack); k--)
        {
            Affinity affinity = AffinityTo(earlier[k]);
            if (affinity > bestAffinity)
            {
                best = earlier[k];
                bestAffinity = affinity;
            }

            if (!CommutesWith(earlier[k]))
            {
                break;
            }
        }

        return best;
    }

    private bool CommutesWith(RotationGroup other)
    {
        if (((flipped & other.signed) | (signed & other.flipped)) == 0)
        {
            return true;
        }

        foreach (MaskedRotation own in restricted)
        {
            foreach (MaskedRotation rotation in other.restricted)
            {
                if (!own.Pauli.CommutesWith(rotation.Pauli))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private Affinity AffinityTo(RotationGroup other)
    {
        bool overlap = (Support & other.Support) != 0;
        if (overlap && BitOperations.PopCount(Support | other.Support) <= 2)
        {
            return Affinity.SamePair;
        }

        if (flipped != other.flipped || !HasOneFlip() || !other.HasOneFlip())
        {
            return Affinity.None;
        }

        return signs.With(other.signs.Basis).Rank <= MostRankWith(other) ? Affinity.SameFlip : Affinity.None;
    }

    private int MostRankWith(RotationGroup sameFlip)
    {
        if (flipped == 0)
        {
            return MostDiagonalRank;
        }

        MaskedPauli first = restricted[0].Pauli;
        bool IsAlike(MaskedRotation rotation) => rotation.Pauli.X != 0 && rotation.Pauli.IsReal == first.IsReal;
        return restricted.TrueForAll(IsAlike) && sameFlip.restricted.TrueForAll(IsAlike)
            ? MostCommutingRank
            : MostMatrixRank;
    }

    // Only a group on one pair of qubits can have several flips.
    private bool HasOneFlip() =>
        BitOperations.PopCount(Support) > 2
        || rotations.TrueForAll(rotation => rotation.Pauli.XMask == 0 || rotation.Pauli.XMask == flipped);

    private void Absorb(RotationGroup later)
    {
        rotations.AddRange(later.rotations);
        restricted.AddRange(later.restricted);
        signs = signs.With(later.signs.Basis);
        flipped |= later.flipped;
        signed |= later.signed;
    }
}
