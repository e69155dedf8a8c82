using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Operators;

/// <summary>The loops of a <see cref="TileAction"/>, written once for every width.</summary>
internal sealed unsafe class VectorTileAction<TSimd, TVector> : TileAction
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    // A tile has at most 2^13 real numbers, or 64 kB. A group's table is no larger.
    private const int MostNumberBits = 13;

    // The inner loop keeps this many vectors of the image in registers, while a batch of groups adds to them.
    private const int Held = 1 << FlipGroup.ChunkBits;
    private const int MostInBatch = 32;

    private static readonly TVector[] Signs = LaneSigns.Tabulate<TSimd, TVector>();

    // Each thread's room for the image of a tile, followed by the tables of a batch.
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
    private static TVector Add(TVector sum, byte* factor, byte* source, TVector control) =>
        TSimd.AddProduct(sum, *(TVector*)factor, TSimd.Shuffle(*(TVector*)source, control));

    /// <summary>One tile of (the sum) · source, in this thread's scratch.</summary>
    [MethodImpl(Jit.Hot)]
    private TVector* Image(TVector* source, int tile)
    {
        // A batch ends once its tables are as long as a tile, so they take less than two.
        scratch ??= new AlignedBuffer(3 << MostNumberBits);
        var image = (TVector*)scratch.Pointer;
        TVector* tables = image + vectors;
        new Span<TVector>(image, vectors).Clear();
        ulong firstVector = (ulong)tile * (ulong)vectors;
        Span<Tabulated> batch = stackalloc Tabulated[MostInBatch];
        int count = 0;
        int used = 0;
        for (int k = 0; k < groups.Length; k++)
        {
            FlipGroup group = groups[k];
            if (Tabulate(group, firstVector << laneBits, tables + used))
            {
                ulong origin = (firstVector ^ (group.Flip >> laneBits)) * (ulong)sizeof(TVector);
                batch[count++] = new Tabulated(k, (byte*)(tables + used), origin);
                used += group.Entries;
            }

            if (count == MostInBatch || used >= vectors || k == groups.Length - 1)
            {
                AddBatch(batch[..count], (byte*)source, image);
                count = 0;
                used = 0;
            }
        }

        return image;
    }

    [MethodImpl(Jit.Inline)]
    private void AddBatch(ReadOnlySpan<Tabulated> batch, byte* source, TVector* image)
    {
        if (vectors < Held)
        {
            AddOneByOne(batch, source, image);
            return;
        }

        for (int first = 0; first < vectors; first += Held)
        {
            AddHeld(batch, source, image + first, first);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddOneByOne(ReadOnlySpan<Tabulated> batch, byte* source, TVector* image)
    {
        ulong size = (ulong)sizeof(TVector);
        foreach (Tabulated next in batch)
        {
            FlipGroup group = groups[next.Group];
            TVector control = Block<TSimd, TVector>.ShuffleControl(group.Flip);
            for (uint j = 0; j < vectors; j++)
            {
                byte* partner = source + (next.Origin ^ (j * size));
                image[j] = Add(image[j], next.Table + (group.EntryInChunk[j] * size), partner, control);
            }
        }
    }

    /// <summary>Adds a batch to the chunk of the image that starts at vector <paramref name="first"/>.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddHeld(ReadOnlySpan<Tabulated> batch, byte* source, TVector* sums, int first)
    {
        ulong size = (ulong)sizeof(TVector);
        TVector sum0 = sums[0];
        TVector sum1 = sums[1];
        TVector sum2 = sums[2];
        TVector sum3 = sums[3];
        TVector sum4 = sums[4];
        TVector sum5 = sums[5];
        TVector sum6 = sums[6];
        TVector sum7 = sums[7];
        foreach (ref readonly Tabulated next in batch)
        {
            FlipGroup group = groups[next.Group];
            TVector control = Block<TSimd, TVector>.ShuffleControl(group.Flip);
            ReadOnlySpan<ushort> changes = group.EntryInChunk.AsSpan(0, Held);
            ulong entry = group.EntryOfChunk[first >> FlipGroup.ChunkBits];
            byte* table = next.Table;
            ulong partner = next.Origin ^ ((ulong)first * size);
            sum0 = Add(sum0, table + ((entry ^ changes[0]) * size), source + partner, control);
            sum1 = Add(sum1, table + ((entry ^ changes[1]) * size), source + (partner ^ size), control);
            sum2 = Add(sum2, table + ((entry ^ changes[2]) * size), source + (partner ^ (2 * size)), control);
            sum3 = Add(sum3, table + ((entry ^ changes[3]) * size), source + (partner ^ (3 * size)), control);
            sum4 = Add(sum4, table + ((entry ^ changes[4]) * size), source + (partner ^ (4 * size)), control);
            sum5 = Add(sum5, table + ((entry ^ changes[5]) * size), source + (partner ^ (5 * size)), control);
            sum6 = Add(sum6, table + ((entry ^ changes[6]) * size), source + (partner ^ (6 * size)), control);
            sum7 = Add(sum7, table + ((entry ^ changes[7]) * size), source + (partner ^ (7 * size)), control);
        }

        sums[0] = sum0;
        sums[1] = sum1;
        sums[2] = sum2;
        sums[3] = sum3;
        sums[4] = sum4;
        sums[5] = sum5;
        sums[6] = sum6;
        sums[7] = sum7;
    }

    /// <summary>A group whose table is ready for one tile.</summary>
    private readonly struct Tabulated(int group, byte* table, ulong origin)
    {
        public int Group { get; } = group;

        public byte* Table { get; } = table;

        /// <summary>The offset in the source, in bytes, that the flip leads to from the tile's first vector.</summary>
        public ulong Origin { get; } = origin;
    }
}
