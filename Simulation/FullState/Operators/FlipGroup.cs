using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState.Operators;

/// <summary>
/// Terms that make the same flip. Together they are a diagonal times that flip, and within one tile the diagonal takes
/// few different vectors of values, the entries.
/// </summary>
internal sealed class FlipGroup
{
    /// <summary>A tile is taken in chunks of eight vectors.</summary>
    public const int ChunkBits = 3;

    /// <param name="laneBits">How many bits of a number's position choose the lane.</param>
    /// <param name="tileBits">How many more choose the vector within a tile.</param>
    public FlipGroup(ulong flip, RealTerm[] terms, int laneBits, int tileBits)
    {
        Flip = flip;
        ulong WithinTile(RealTerm term) => (term.Signs >> laneBits) & ((1UL << tileBits) - 1);
        var signs = new BitSpace(terms.Select(WithinTile));
        Entries = 1 << signs.Rank;
        Terms = Array.ConvertAll(terms, term => (term, (int)signs.Coordinates(WithinTile(term))));

        EntryInChunk = ListEntries(signs, 0, Math.Min(tileBits, ChunkBits));
        EntryOfChunk = ListEntries(signs, ChunkBits, Math.Max(0, tileBits - ChunkBits));
    }

    public ulong Flip { get; }

    public int Entries { get; }

    /// <summary>Each term, with its place in the table whose Walsh-Hadamard transform gives the entries.</summary>
    public (RealTerm Term, int Place)[] Terms { get; }

    /// <summary>The entry of the first vector of each of a tile's chunks.</summary>
    public ushort[] EntryOfChunk { get; }

    /// <summary>What to XOR into that for each vector of the chunk.</summary>
    public ushort[] EntryInChunk { get; }

    /// <summary>The entry for each value of some bits of a vector's place, with the other bits clear.</summary>
    private static ushort[] ListEntries(BitSpace signs, int firstBit, int bits)
    {
        ushort[] entries = new ushort[1 << bits];
        for (int bit = 0; bit < bits; bit++)
        {
            int change = (int)signs.Parities(1UL << (firstBit + bit));
            for (int lower = 0; lower < 1 << bit; lower++)
            {
                entries[lower + (1 << bit)] = (ushort)(entries[lower] ^ change);
            }
        }

        return entries;
    }
}
