using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Finds M, the part of the generator that is linear in each member of a cluster, by running the generator's own
/// recurrence on the members alone. It keeps one number for each subset of them. See docs/maths.md.
/// </summary>
/// <remarks>
/// A subset's number r stands for the operator r (−i)^(size − 1) times the product of its members, in their given order.
/// So all signs follow from which members anticommute.
/// </remarks>
internal static class SubsetSum
{
    public const int MostMembers = 11;

    /// <summary>The layer of a member that has no gates.</summary>
    public const int NoLayer = -1;

    /// <summary>The number of the whole cluster, for members whose coefficients are all 1.</summary>
    /// <param name="clashes">For each member, a bit for each other member with which it anticommutes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Value(ReadOnlySpan<int> clashes, ReadOnlySpan<int> layers, ReadOnlySpan<double> sweeps)
    {
        Span<double> numbers = stackalloc double[1 << clashes.Length];
        Span<int> byLayer = stackalloc int[clashes.Length];
        int withGates = 0;
        for (int member = 0; member < clashes.Length; member++)
        {
            // The generator starts as −H.
            numbers[1 << member] = -1;
            if (layers[member] != NoLayer)
            {
                Insert(byLayer[..++withGates], member, layers);
            }
        }

        for (int sweep = 0; sweep < sweeps.Length; sweep++)
        {
            for (int place = 0; place < withGates; place++)
            {
                int member = byLayer[Scheme.LayerAt(sweep, place, withGates)];
                ApplyGate(numbers, member, clashes[member], sweeps[sweep]);
            }
        }

        return numbers[^1];
    }

    /// <summary>In how many orders the members can be drawn, each anticommuting with the product of those before it.</summary>
    /// <param name="roots">A bit for each member that may come first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int DrawableOrders(ReadOnlySpan<int> clashes, int roots)
    {
        Span<int> orders = stackalloc int[1 << clashes.Length];
        for (int member = 0; member < clashes.Length; member++)
        {
            orders[1 << member] = (roots >> member) & 1;
        }

        for (int subset = 1; subset < orders.Length; subset++)
        {
            for (int left = orders[subset] == 0 ? 0 : (orders.Length - 1) & ~subset; left != 0; left &= left - 1)
            {
                int member = BitOperations.TrailingZeroCount(left);
                orders[subset | (1 << member)] += Parity(subset & clashes[member]) * orders[subset];
            }
        }

        return orders[^1];
    }

    // Conjugation adds −2ibP·Q to each anticommuting Q, and the gate then adds its own bP.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ApplyGate(Span<double> numbers, int member, int clashes, double length)
    {
        int bit = 1 << member;
        int others = (numbers.Length - 1) & ~bit;
        for (int subset = others; subset != 0; subset = (subset - 1) & others)
        {
            // P moves to its place in the product past the members before it.
            int sign = 1 - (2 * Parity(subset & clashes & (bit - 1)));
            numbers[subset | bit] += Parity(subset & clashes) * sign * 2 * length * numbers[subset];
        }

        numbers[bit] += length;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Parity(int bits) => BitOperations.PopCount((uint)bits) & 1;
}
