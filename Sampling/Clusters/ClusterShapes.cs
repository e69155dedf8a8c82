using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>What follows from which of a cluster's members anticommute, when they are listed by layer.</summary>
/// <param name="Value">The cluster's number when all coefficients are 1.</param>
/// <param name="OrdersFrom">For each member, in how many orders the cluster can be drawn with it as the first.</param>
internal sealed record ClusterShape(double Value, int[] OrdersFrom);

/// <summary>
/// Finds clusters' shapes, and remembers the small ones, of which there are few. Safe to share between threads.
/// </summary>
internal sealed class ClusterShapes(ClusterTerms terms, Scheme scheme)
{
    // Six members have 15 pairs, and so 2^15 shapes.
    private const int MostMembersRemembered = 6;

    [ThreadStatic]
    private static SubsetSum? subsetsOfThread;

    // For each kind of cluster, the shapes by a bit for each pair of members. Threads that race store equal shapes.
    private readonly ClusterShape?[]?[] remembered = new ClusterShape[2 * MostMembersRemembered][];

    /// <param name="members">Rising indices of terms, so that an omitted one comes last.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterShape Of(ClusterKind kind, ReadOnlySpan<int> members)
    {
        long pairs = AnticommutingPairs(members);
        if (members.Length > MostMembersRemembered)
        {
            return Evaluate(kind, pairs);
        }

        int place = (2 * kind.Degree) + (kind.FromOmitted ? 1 : 0);
        ClusterShape?[] ofKind = remembered[place] ??= new ClusterShape[1 << (kind.Degree * members.Length / 2)];
        return ofKind[pairs] ??= Evaluate(kind, pairs);
    }

    /// <summary>The shape of the formula's own terms under schedules, whose value is for one time only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterShape Of(ReadOnlySpan<int> members, Modulation modulation)
    {
        Span<int> clashes = stackalloc int[members.Length];
        ListClashes(AnticommutingPairs(members), clashes);
        return (subsetsOfThread ??= new SubsetSum()).Evaluate(clashes, members, modulation, scheme.Sweeps.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ListClashes(long pairs, Span<int> clashes)
    {
        for (int later = clashes.Length - 1; later > 0; later--)
        {
            for (int earlier = later - 1; earlier >= 0; earlier--, pairs >>= 1)
            {
                int clash = (int)(pairs & 1);
                clashes[later] |= clash << earlier;
                clashes[earlier] |= clash << later;
            }
        }
    }

    // A bit for each pair, the last of them lowest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long AnticommutingPairs(ReadOnlySpan<int> members)
    {
        PauliTerm[] all = terms.Terms;
        long pairs = 0;
        for (int later = 1; later < members.Length; later++)
        {
            PauliString pauli = all[members[later]].Pauli;
            foreach (int earlier in members[..later])
            {
                pairs = (pairs << 1) + (pauli.Clashes(all[earlier].Pauli) & 1);
            }
        }

        return pairs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClusterShape Evaluate(ClusterKind kind, long pairs)
    {
        Span<int> clashes = stackalloc int[kind.Degree + 1];
        ListClashes(pairs, clashes);
        int withGates = kind.FromOmitted ? kind.Degree : clashes.Length;
        return (subsetsOfThread ??= new SubsetSum()).Evaluate(clashes, withGates, scheme.Sweeps);
    }
}
