using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Operators;

/// <summary>The loops of a <see cref="TileAction"/>, written once for every width.</summary>
internal sealed unsafe class VectorTileAction<TSimd, TVector> : TileAction
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    // A tile has at most 2^11 real numbers, or 16 kB. Its table is no larger.
    private const int MostNumberBits = 11;

    // The inner loop takes this many vectors at a time.
    private const int Unrolled = 4;

    private static readonly TVector[] Signs = LaneSigns.Tabulate<TVector>();

    // Each thread's room for the image of a tile, followed by a table.
    [ThreadStatic]
    private static AlignedBuffer? scratch;

    private readonly FlipGroup[] groups;
    private readonly int laneBits = BitOperations.Log2((uint)Block<TSimd, TVector>.Lanes);
    private readonly int vectors;

    public VectorTileAction(RealTerm[] terms, int rank)
    {
        int numberBits = Math.Min(rank + 1, MostNumberBits);
        int tileBits = numberBits - laneBits;
        vectors = 1 << tileBits;
        Count = 1 << (rank + 1 - numberBits);

        // In this order, the groups that read the same tile of the source follow each other.
        groups =
        [
            .. terms
                .GroupBy(term => term.Flip)
                .OrderBy(group => group.Key)
                .Select(group => new FlipGroup(group.Key, [.. group], laneBits, tileBits)),
        ];
    }

    public override int Count { get; }

    public override int Groups => groups.Length;

    [MethodImpl(Jit.Hot)]
    public override void AddTo(Complex[] target, Complex factor, Complex[] source, int tile)
    {
        fixed (
            Complex* from = source,
                to = target
        )
        {
            TVector* image = Image((TVector*)from, tile);
            TVector* sums = (TVector*)to + ((long)tile * vectors);
            TVector exchange = TSimd.ShuffleControl(1);
            TVector real = TSimd.Broadcast(factor.Real);
            TVector imaginary = TSimd.Multiply(Signs[1], TSimd.Broadcast(-factor.Imaginary));
            for (int j = 0; j < vectors; j++)
            {
                TVector sum = TSimd.AddProduct(sums[j], real, image[j]);
                sums[j] = TSimd.AddProduct(sum, imaginary, TSimd.Shuffle(image[j], exchange));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public override double Expectation(Complex[] state, int tile)
    {
        fixed (Complex* amplitudes = state)
        {
            TVector* image = Image((TVector*)amplitudes, tile);
            TVector* own = (TVector*)amplitudes + ((long)tile * vectors);
            TVector total = default;
            for (int j = 0; j < vectors; j++)
            {
                total = TSimd.AddProduct(total, own[j], image[j]);
            }

            return TSimd.Sum(total);
        }
    }

    /// <summary>
    /// Writes the group's entries for the tile at this position, and says whether any of them is not zero.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static bool Tabulate(FlipGroup group, ulong position, TVector* table)
    {
        int entries = group.Entries;
        for (int entry = 0; entry < entries; entry++)
        {
            table[entry] = default;
        }

        TVector[] laneSigns = Signs;
        foreach (ref readonly (RealTerm Term, int Place) placed in group.Terms.AsSpan())
        {
            ulong signs = placed.Term.Signs;
            TVector value = TSimd.NegateIfOdd(TSimd.Broadcast(placed.Term.Value), ulong.PopCount(position & signs));
            TVector* cell = table + placed.Place;
            *cell = TSimd.AddProduct(*cell, value, laneSigns[Block<TSimd, TVector>.LaneBitsOf(signs)]);
        }

        if (!new Span<ulong>(table, entries * Block<TSimd, TVector>.Lanes).ContainsAnyExcept(0UL))
        {
            return false;
        }

        // The Walsh-Hadamard transform.
        for (int bit = 1; bit < entries; bit *= 2)
        {
            for (int low = 0; low < entries; low = (low + bit + 1) & ~bit)
            {
                TVector without = table[low];
                TVector with = table[low + bit];
                table[low] = TSimd.Add(without, with);
                table[low + bit] = TSimd.Subtract(without, with);
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static void Add(byte* sum, byte* factor, byte* source, TVector control) =>
        *(TVector*)sum = TSimd.AddProduct(*(TVector*)sum, *(TVector*)factor, TSimd.Shuffle(*(TVector*)source, control));

    /// <summary>One tile of (the sum) · source, in this thread's scratch.</summary>
    [MethodImpl(Jit.Hot)]
    private TVector* Image(TVector* source, int tile)
    {
        scratch ??= new AlignedBuffer(2 << MostNumberBits);
        var image = (TVector*)scratch.Pointer;
        TVector* table = image + vectors;
        new Span<TVector>(image, vectors).Clear();
        ulong firstVector = (ulong)tile * (ulong)vectors;
        foreach (FlipGroup group in groups)
        {
            if (Tabulate(group, firstVector << laneBits, table))
            {
                ulong origin = (firstVector ^ (group.Flip >> laneBits)) * (ulong)sizeof(TVector);
                AddGroup(group, (byte*)table, (byte*)source, origin, (byte*)image);
            }
        }

        return image;
    }

    /// <param name="origin">The offset in the source that the flip leads to from the tile's first vector.</param>
    /// <remarks>Every place is an offset in bytes, which spares the inner loop a shift for each of them.</remarks>
    [MethodImpl(Jit.Hot)]
    private void AddGroup(FlipGroup group, byte* table, byte* source, ulong origin, byte* image)
    {
        TVector control = Block<TSimd, TVector>.ShuffleControl(group.Flip);
        int[] changes = group.EntryChanges;
        ulong size = (ulong)sizeof(TVector);
        ulong end = (ulong)vectors * size;
        ulong entry1 = (ulong)changes[0] * size;
        ulong entry = 0;
        if (vectors < Unrolled)
        {
            for (ulong j = 0; j < end; j += size)
            {
                Add(image + j, table + entry, source + (origin ^ j), control);
                entry ^= entry1;
            }

            return;
        }

        ulong entry3 = (ulong)changes[1] * size;
        ulong entry2 = entry1 ^ entry3;
        for (ulong j = 0; j < end; j += Unrolled * size)
        {
            ulong change = (ulong)changes[BitOperations.TrailingZeroCount((j / size) + Unrolled)] * size;
            ulong partner = origin ^ j;
            byte* sums = image + j;
            Add(sums, table + entry, source + partner, control);
            Add(sums + size, table + (entry ^ entry1), source + (partner ^ size), control);
            Add(sums + (2 * size), table + (entry ^ entry2), source + (partner ^ (2 * size)), control);
            Add(sums + (3 * size), table + (entry ^ entry3), source + (partner ^ (3 * size)), control);
            entry ^= entry3 ^ change;
        }
    }
}
