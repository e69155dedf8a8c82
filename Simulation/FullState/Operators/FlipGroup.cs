using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState.Operators;

/// <summary>
/// Terms that make the same flip. Together they are a diagonal times that flip, and within one tile the diagonal takes
/// few different vectors of values, the entries.
/// </summary>
internal sealed class FlipGroup
{
    /// <param name="laneBits">How many bits of a number's position choose the lane.</param>
    /// <param name="tileBits">How many more choose the vector within a tile.</param>
    public FlipGroup(ulong flip, RealTerm[] terms, int laneBits, int tileBits)
    {
        Flip = flip;
        ulong WithinTile(RealTerm term) => (term.Signs >> laneBits) & ((1UL << tileBits) - 1);
        var signs = new BitSpace(terms.Select(WithinTile));
        Entries = 1 << signs.Rank;
        Terms = Array.ConvertAll(terms, term => (term, (int)signs.Coordinates(WithinTile(term))));

        // A count that carries into bit k flips bits 0 to k.
        EntryChanges = new int[tileBits + 1];
        for (int bit = 0; bit <= tileBits; bit++)
        {
            EntryChanges[bit] = (int)signs.Parities((2UL << bit) - 1);
        }
    }

    public ulong Flip { get; }

    public int Entries { get; }

    /// <summary>Each term, with its place in the table whose Walsh-Hadamard transform gives the entries.</summary>
    public (RealTerm Term, int Place)[] Terms { get; }

    /// <summary>
    /// Element k is what to XOR into the entry when the count of a tile's vectors carries into bit k.
    /// </summary>
    public int[] EntryChanges { get; }
}
