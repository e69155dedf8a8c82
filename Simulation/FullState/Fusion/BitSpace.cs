using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The bit masks that XOR can form from those added. The basis is kept reduced: each vector's highest bit, its pivot,
/// is clear in all the others.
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

    public ulong Pivots { get; private set; }

    public static ulong Pivot(ulong mask) => 1UL << BitOperations.Log2(mask);

    /// <summary>The one mask with no pivot bit that differs from <paramref name="mask"/> by a member of the space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Reduce(ulong mask)
    {
        foreach (ulong vector in basis)
        {
            mask = Math.Min(mask, mask ^ vector);
        }

        return mask;
    }

    private void Add(ulong mask)
    {
        mask = Reduce(mask);
        if (mask == 0)
        {
            return;
        }

        for (int k = 0; k < basis.Count; k++)
        {
            basis[k] = Math.Min(basis[k], basis[k] ^ mask);
        }

        basis.Insert(~basis.BinarySearch(mask), mask);
        Pivots |= Pivot(mask);
    }
}
