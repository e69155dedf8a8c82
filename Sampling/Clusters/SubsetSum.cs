using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Finds M, the part of the generator that is linear in each member of a cluster, by running the generator's own
/// recurrence on the members alone. It keeps one number for each subset of them, in buffers that it reuses. See
/// docs/maths.md.
/// </summary>
/// <remarks>
/// A subset's number r stands for the operator r (−i)^(size − 1) times the product of its members, in their given
/// order. So all signs follow from which members anticommute. A subset is a bit for each of its members.
/// </remarks>
internal sealed class SubsetSum
{
    public const int MostMembers = 11;

    /// <summary>The layer of a member that has no gates.</summary>
    public const int NoLayer = -1;

    private const int MostSubsets = 1 << MostMembers;

    private readonly double[] numbers = new double[MostSubsets];

    // For each subset, a bit for each member that anticommutes with its product.
    private readonly int[] anticommuting = new int[MostSubsets];

    // For each subset, whether it can be drawn in some order, and in how many orders the other members can follow it.
    private readonly bool[] isDrawable = new bool[MostSubsets];
    private readonly int[] waysToFinish = new int[MostSubsets];

    // For each member, the subsets that its gates can turn, each with the sign of that turn.
    private readonly (int Subset, float Sign)[] turns = new (int, float)[MostMembers * MostSubsets / 2];
    private readonly int[] turnCounts = new int[MostMembers];

    /// <param name="clashes">For each member, a bit for each other member with which it anticommutes.</param>
    /// <param name="roots">The cluster may grow from any of its first members, up to this many.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterShape Evaluate(
        ReadOnlySpan<int> clashes,
        ReadOnlySpan<int> layers,
        ReadOnlySpan<double> sweeps,
        int roots
    )
    {
        int whole = (1 << clashes.Length) - 1;
        FindTurns(clashes, roots);
        Array.Clear(numbers, 0, whole + 1);

        Span<int> byLayer = stackalloc int[clashes.Length];
        int withGates = 0;
        for (int member = 0; member < clashes.Length; member++)
        {
            // The generator starts as −H.
            numbers[1 << member] = -1;
            if (layers[member] != NoLayer)
            {
                withGates++;
                Insert(byLayer[..withGates], member, layers);
            }
        }

        for (int sweep = 0; sweep < sweeps.Length; sweep++)
        {
            for (int place = 0; place < withGates; place++)
            {
                ApplyGate(byLayer[Scheme.LayerAt(sweep, place, withGates)], sweeps[sweep]);
            }
        }

        return new ClusterShape(numbers[whole], CountOrders(whole, roots));
    }

    // Puts a member into a list that is sorted by layer and has one free place at its end.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Span<int> sorted, int member, ReadOnlySpan<int> layers)
    {
        int place = sorted.Length - 1;
        for (; place > 0 && layers[sorted[place - 1]] > layers[member]; place--)
        {
            sorted[place] = sorted[place - 1];
        }

        sorted[place] = member;
    }

    // Only a subset that can be drawn in some order ever gets a number, and most subsets of a large cluster cannot.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTurns(ReadOnlySpan<int> clashes, int roots)
    {
        int whole = (1 << clashes.Length) - 1;
        Array.Clear(isDrawable, 0, whole + 1);
        Array.Clear(turnCounts);
        for (int member = 0; member < roots; member++)
        {
            isDrawable[1 << member] = true;
        }

        for (int subset = 1; subset < whole; subset++)
        {
            anticommuting[subset] =
                anticommuting[subset & (subset - 1)] ^ clashes[BitOperations.TrailingZeroCount(subset)];
            for (int joiners = JoinersOf(subset); joiners != 0; joiners &= joiners - 1)
            {
                // The member moves to its place in the product, past those before it.
                int member = BitOperations.TrailingZeroCount(joiners);
                int before = subset & ((1 << member) - 1);
                int sign = 1 - (2 * ((anticommuting[before] >> member) & 1));
                turns[FirstTurn(member) + turnCounts[member]++] = (subset, sign);
                isDrawable[subset | (1 << member)] = true;
            }
        }
    }

    private static int FirstTurn(int member) => member * (MostSubsets / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int JoinersOf(int subset) => isDrawable[subset] ? anticommuting[subset] & ~subset : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountOrders(int whole, int roots)
    {
        waysToFinish[whole] = 1;
        for (int subset = whole - 1; subset > 0; subset--)
        {
            int ways = 0;
            for (int joiners = JoinersOf(subset); joiners != 0; joiners &= joiners - 1)
            {
                ways += waysToFinish[subset | (joiners & -joiners)];
            }

            waysToFinish[subset] = ways;
        }

        int[] ordersFrom = new int[roots];
        for (int member = 0; member < roots; member++)
        {
            ordersFrom[member] = waysToFinish[1 << member];
        }

        return ordersFrom;
    }

    // Conjugation adds −2ibP·Q to each anticommuting Q, and the gate then adds its own bP.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ApplyGate(int member, double length)
    {
        int bit = 1 << member;
        foreach ((int subset, float sign) in turns.AsSpan(FirstTurn(member), turnCounts[member]))
        {
            numbers[subset | bit] += sign * 2 * length * numbers[subset];
        }

        numbers[bit] += length;
    }
}
