using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.FullState.Sectors;

/// <summary>
/// The basis states that some flips of qubits can reach from one of them. Gates that make only those flips never leave
/// the sector, so only its 2^<see cref="Rank"/> amplitudes are stored. Immutable.
/// </summary>
/// <remarks>
/// Some qubits, the pivots of the flips' reduced basis, are free. Each other qubit is a parity of free qubits above it.
/// A basis state's index is made of its free qubits, so the indices keep the order of the basis states.
/// </remarks>
internal sealed class Sector
{
    /// <summary>A basis state is held in one 64-bit mask.</summary>
    public const int MostQubits = 64;

    private readonly BitSpace flips;
    private readonly ulong first;
    private readonly BoundQubit[] bound;

    /// <param name="qubits">The size of the register.</param>
    /// <param name="flips">Masks of qubits that are flipped together.</param>
    /// <param name="member">Any basis state of the sector, with qubit q at bit q.</param>
    public Sector(int qubits, IEnumerable<ulong> flips, ulong member)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(qubits, MostQubits);
        Qubits = qubits;
        this.flips = new BitSpace(flips);
        Rank = this.flips.Rank;
        FreeQubits = this.flips.Pivots;
        first = this.flips.Reduce(member);
        List<BoundQubit> others = [];
        for (int qubit = 0; qubit < qubits; qubit++)
        {
            if (((FreeQubits >> qubit) & 1) == 0)
            {
                others.Add(new BoundQubit(qubit, this.flips.Parities(1UL << qubit)));
            }
        }

        bound = [.. others];
    }

    /// <summary>The size of the register.</summary>
    public int Qubits { get; }

    /// <summary>How many qubits are free, and so how many bits an index has.</summary>
    public int Rank { get; }

    /// <summary>The mask of the free qubits.</summary>
    public ulong FreeQubits { get; }

    /// <summary>The sector that holds every basis state. An index then has qubit q at bit q.</summary>
    public static Sector Whole(int qubits) => new(qubits, BitSpace.LowBits(qubits), 0);

    /// <summary>
    /// This sector on a register that has <paramref name="count"/> more free qubits, below all the others.
    /// </summary>
    public Sector AboveFreeQubits(int count) =>
        new(Qubits + count, flips.Basis.Select(flip => flip << count).Concat(BitSpace.LowBits(count)), first << count);

    /// <summary>The basis state at an index, with qubit q at bit q.</summary>
    public ulong BasisState(ulong index)
    {
        ulong state = first ^ Bits.Scatter(index, FreeQubits);
        foreach ((int qubit, ulong indexBits) in bound)
        {
            state ^= (ulong)Bits.Parity(index & indexBits) << qubit;
        }

        return state;
    }

    /// <summary>The index of a basis state that lies in the sector.</summary>
    public ulong IndexOf(ulong basisState) => Bits.Gather(basisState, FreeQubits);

    /// <summary>
    /// What is left of a flip when all that stays within the sector is taken out of it. Linear in the flip.
    /// </summary>
    public ulong Excess(ulong flip) => flips.Reduce(flip);

    /// <summary>A Pauli string as it acts on the indices.</summary>
    /// <returns>False when it takes every state out of the sector, so that its expectation is zero.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRestrict(in PauliString pauli, out MaskedPauli restricted)
    {
        ulong x = pauli.XMask;
        ulong z = pauli.ZMask;
        ulong indexX = Bits.Gather(x, FreeQubits);
        ulong indexZ = Bits.Gather(z, FreeQubits);

        // No branch depends on the Pauli, which is often random and would be mispredicted.
        ulong excess = 0;
        foreach (BoundQubit other in bound)
        {
            indexZ ^= other.IndexBits * ((z >> other.Qubit) & 1);
            excess |= (x >> other.Qubit) ^ ulong.PopCount(indexX & other.IndexBits);
        }

        int power = BitOperations.PopCount(x & z) + (2 * BitOperations.PopCount(z & first));
        restricted = new MaskedPauli(indexX, indexZ, power & 3);
        return (excess & 1) == 0;
    }

    /// <summary>
    /// A gate's Pauli string as it acts on the indices. The sector must have been made to hold its flip.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MaskedPauli Restrict(in PauliString pauli)
    {
        if (!TryRestrict(pauli, out MaskedPauli restricted))
        {
            ThrowOutside(pauli);
        }

        return restricted;
    }

    private static void ThrowOutside(PauliString pauli) =>
        throw new InvalidOperationException($"The gate on {pauli} leaves the symmetry sector that is simulated.");

    /// <summary>A qubit that differs from its value at index 0 by the parity of these bits of the index.</summary>
    private readonly record struct BoundQubit(int Qubit, ulong IndexBits);
}
