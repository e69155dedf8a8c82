using System.Numerics;

namespace TrotterLcu.Simulation.FullState.Sectors;

/// <summary>
/// The bit masks that XOR can form from some given ones: a vector space over GF(2). The basis is kept reduced: each
/// vector's highest bit, its pivot, is clear in all the others. Immutable.
/// </summary>
internal sealed class BitSpace
{
    private readonly List<ulong> basis = [];

    public BitSpace(IEnumerable<ulong> masks)
    {
        foreach (ulong mask in masks)
        {
            Add(mask);
        }
    }

    /// <summary>In rising order.</summary>
    public IReadOnlyList<ulong> Basis => basis;

    public int Rank => basis.Count;

    /// <summary>The pivots of all the basis vectors, as one mask.</summary>
    public ulong Pivots { get; private set; }

    /// <summary>The masks that have one of the lowest <paramref name="count"/> bits each.</summary>
    public static IEnumerable<ulong> LowBits(int count) => Enumerable.Range(0, count).Select(bit => 1UL << bit);

    /// <summary>The smallest space that holds this one and the given masks.</summary>
    public BitSpace With(IEnumerable<ulong> masks) => new(basis.Concat(masks));

    /// <summary>
    /// The one mask with no pivot bit that differs from <paramref name="mask"/> by a member of the space.
    /// </summary>
    public ulong Reduce(ulong mask)
    {
        foreach (ulong vector in basis)
        {
            mask = Math.Min(mask, mask ^ vector);
        }

        return mask;
    }

    /// <summary>Bit k is set when basis vector k is part of this member of the space.</summary>
    public ulong Coordinates(ulong member) => Bits.Gather(member, Pivots);

    /// <summary>Bit k is the parity of the bits that the mask shares with basis vector k.</summary>
    public ulong Parities(ulong mask)
    {
        ulong parities = 0;
        for (int k = 0; k < basis.Count; k++)
        {
            parities |= (ulong)Bits.Parity(mask & basis[k]) << k;
        }

        return parities;
    }

    private void Add(ulong mask)
    {
        mask = Reduce(mask);
        if (mask == 0)
        {
            return;
        }

        int place = 0;
        for (int k = 0; k < basis.Count; k++)
        {
            basis[k] = Math.Min(basis[k], basis[k] ^ mask);
            if (basis[k] < mask)
            {
                place++;
            }
        }

        basis.Insert(place, mask);
        Pivots |= 1UL << BitOperations.Log2(mask);
    }
}
