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

    private readonly List<PauliRotation> rotations;
    private readonly List<MaskedRotation> restricted;
    private BitSpace signs;
    private GroupKind? kind;

    public RotationGroup(PauliRotation rotation, Sector sector, int laneBits)
    {
        MaskedPauli pauli = sector.Restrict(rotation.Pauli);
        rotations = [rotation];
        restricted = [new MaskedRotation(pauli, rotation.Angle)];
        signs = new BitSpace([pauli.Z >> laneBits]);
        Flipped = rotation.Pauli.XMask;
        Signed = rotation.Pauli.ZMask;
        HasCoupling = rotation.Pauli.Weight > 1;
    }

    /// <summary>How much joining two groups gains, from least to most.</summary>
    public enum Affinity
    {
        None,
        SameFlip,

        /// <summary>The same flip, and a table that is no larger for it.</summary>
        SameSigns,
        SamePair,
    }

    /// <summary>In the order applied.</summary>
    public IReadOnlyList<PauliRotation> Rotations => rotations;

    /// <summary>The same rotations, as they act on the sector's indices.</summary>
    public IReadOnlyList<MaskedRotation> Restricted => restricted;

    /// <summary>The qubits of the register that any rotation flips.</summary>
    public ulong Flipped { get; private set; }

    /// <summary>The qubits of the register on which any rotation has Z or Y.</summary>
    public ulong Signed { get; private set; }

    /// <summary>The qubits of the register that the rotations act on.</summary>
    public ulong Support => Flipped | Signed;

    /// <summary>Whether a rotation acts on several qubits. Otherwise all are fields.</summary>
    public bool HasCoupling { get; private set; }

    public GroupKind Kind => kind ??= FindKind();

    /// <summary>The bits of an index that it flips, for a group that makes one flip.</summary>
    public ulong Flip => restricted.Find(rotation => rotation.Pauli.X != 0).Pauli.X;

    /// <summary>Whether its table stays small with one more diagonal rotation.</summary>
    public bool HasRoomForSign => signs.Rank < (Flipped == 0 ? MostDiagonalRank : MostMatrixRank);

    /// <summary>The angle by which real Paulis with one flip turn an amplitude and its partner.</summary>
    public double TurnAt(ulong index) => AngleAt(index, flips: true);

    /// <summary>The angle g of the phase exp(−ig) that the diagonal rotations give an amplitude.</summary>
    public double PhaseAt(ulong index) => AngleAt(index, flips: false);

    public void Reverse()
    {
        rotations.Reverse();
        restricted.Reverse();
    }

    public bool CommutesWith(RotationGroup other)
    {
        if (((Flipped & other.Signed) | (Signed & other.Flipped)) == 0)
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

    public Affinity AffinityTo(RotationGroup other)
    {
        int qubits = BitOperations.PopCount(Support | other.Support);
        bool overlap = (Support & other.Support) != 0;

        // Fields on two qubits that nothing couples are cheaper apart.
        bool isOneBond = qubits == 1 || (qubits == 2 && (HasCoupling || other.HasCoupling));
        return overlap && isOneBond ? Affinity.SamePair : FlipAffinityTo(other);
    }

    /// <summary>The affinity that comes from making the same flip, whatever the qubits.</summary>
    public Affinity FlipAffinityTo(RotationGroup other)
    {
        if (Flipped != other.Flipped || !HasOneFlip() || !other.HasOneFlip())
        {
            return Affinity.None;
        }

        int rank = signs.With(other.signs.Basis).Rank;
        if (rank > MostRankWith(other))
        {
            return Affinity.None;
        }

        return rank == other.signs.Rank ? Affinity.SameSigns : Affinity.SameFlip;
    }

    public void Absorb(RotationGroup later)
    {
        rotations.AddRange(later.rotations);
        restricted.AddRange(later.restricted);
        signs = signs.With(later.signs.Basis);
        Flipped |= later.Flipped;
        Signed |= later.Signed;
        HasCoupling |= later.HasCoupling;
        kind = null;
    }

    private static bool CancelOnHalf(MaskedRotation[] flips)
    {
        double[] sizes =
        [
            .. flips.GroupBy(rotation => rotation.Pauli).Select(same => Math.Abs(same.Sum(rotation => rotation.Angle))),
        ];
        return sizes is [double first, double second] ? first == second : sizes.Length > 2;
    }

    private GroupKind FindKind()
    {
        MaskedRotation[] flips = [.. restricted.Where(rotation => rotation.Pauli.X != 0)];
        if (flips.Length == 0)
        {
            return GroupKind.Pair;
        }

        if (flips.Any(rotation => rotation.Pauli.X != flips[0].Pauli.X))
        {
            return GroupKind.FourByFour;
        }

        if (CancelOnHalf(flips))
        {
            return GroupKind.HalfPass;
        }

        bool isRealTurn = flips[0].Pauli.IsReal && CommutingGate.CanHold(restricted);
        if (flips.Length < restricted.Count)
        {
            return isRealTurn ? GroupKind.Bond : GroupKind.Pair;
        }

        return isRealTurn ? GroupKind.Factor : GroupKind.Rotation;
    }

    private double AngleAt(ulong index, bool flips)
    {
        double total = 0;
        foreach ((MaskedPauli pauli, double angle) in restricted)
        {
            if ((pauli.X != 0) == flips)
            {
                total += angle * pauli.Sign * Bits.Sign(index & pauli.Z);
            }
        }

        return total;
    }

    private int MostRankWith(RotationGroup sameFlip)
    {
        if (Flipped == 0)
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
        || rotations.TrueForAll(rotation => rotation.Pauli.XMask == 0 || rotation.Pauli.XMask == Flipped);
}
