using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>What follows from which of a cluster's members anticommute, and from the order of their layers.</summary>
/// <param name="Value">The cluster's number when all coefficients are 1.</param>
/// <param name="OrdersFrom">
/// For each member that may come first, in how many orders the others can then be drawn.
/// </param>
internal sealed record ClusterShape(double Value, int[] OrdersFrom);

/// <summary>
/// Finds clusters' shapes, and remembers the small ones, of which there are few. Safe to share between threads.
/// </summary>
internal sealed class ClusterShapes(ClusterTerms terms, Scheme scheme)
{
    // A key has three bits for each pair of members.
    private const int MostMembersInKey = 6;
    private const int PlaceBits = 13;

    [ThreadStatic]
    private static SubsetSum? subsetsOfThread;

    // A shape replaces any other at the place to which its key leads.
    private readonly Entry?[] remembered = new Entry[1 << PlaceBits];

    /// <param name="members">Indices of terms. Only the first may be an omitted one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterShape Of(ReadOnlySpan<int> members)
    {
        if (members.Length > MostMembersInKey)
        {
            return Evaluate(members);
        }

        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        ulong key = KeyOf(members);
        ulong place = (key * GoldenRatio) >> (64 - PlaceBits);
        Entry? entry = remembered[place];
        if (entry?.Key != key)
        {
            entry = new Entry(key, Evaluate(members));
            Volatile.Write(ref remembered[place], entry);
        }

        return entry.Shape;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong KeyOf(ReadOnlySpan<int> members)
    {
        // The leading one sets the sizes apart, and the next bit tells whether the first member is omitted.
        ulong key = terms.LayerOf[members[0]] == SubsetSum.NoLayer ? 0b11UL : 0b10UL;
        for (int later = 1; later < members.Length; later++)
        {
            PauliString pauli = terms.Terms[members[later]].Pauli;
            int layer = terms.LayerOf[members[later]];
            foreach (int earlier in members[..later])
            {
                int clash = pauli.Clashes(terms.Terms[earlier].Pauli) & 1;
                int isBelow = (layer - terms.LayerOf[earlier]) >>> 31;
                int isAbove = (terms.LayerOf[earlier] - layer) >>> 31;
                key = (key << 3) | (uint)((clash << 2) | (isBelow << 1) | isAbove);
            }
        }

        return key;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClusterShape Evaluate(ReadOnlySpan<int> members)
    {
        Span<int> layers = stackalloc int[members.Length];
        Span<int> clashes = stackalloc int[members.Length];
        for (int later = 0; later < members.Length; later++)
        {
            layers[later] = terms.LayerOf[members[later]];
            for (int earlier = 0; earlier < later; earlier++)
            {
                int clash = terms.Terms[members[later]].Pauli.Clashes(terms.Terms[members[earlier]].Pauli) & 1;
                clashes[later] |= clash << earlier;
                clashes[earlier] |= clash << later;
            }
        }

        // An omitted term must come first, and otherwise any member may.
        int roots = layers[0] == SubsetSum.NoLayer ? 1 : members.Length;
        return (subsetsOfThread ??= new SubsetSum()).Evaluate(clashes, layers, scheme.Sweeps, roots);
    }

    private sealed record Entry(ulong Key, ClusterShape Shape);
}
