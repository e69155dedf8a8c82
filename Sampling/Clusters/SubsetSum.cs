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

    // The same turns in one list, by rising subset.
    private readonly (int From, int To)[] joinings = new (int, int)[MostMembers * MostSubsets / 2];
    private int joiningCount;

    /// <param name="clashes">
    /// For each member, a bit for each other member with which it anticommutes. The members are in the order of their
    /// layers. Within a layer any order will do, since its gates commute.
    /// </param>
    /// <param name="withGates">The members after this many are omitted terms, and the cluster grows from them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterShape Evaluate(ReadOnlySpan<int> clashes, int withGates, ReadOnlySpan<double> sweeps)
    {
        int whole = (1 << clashes.Length) - 1;
        FindTurns(clashes, firstRoot: withGates < clashes.Length ? withGates : 0);
        Array.Clear(numbers, 0, whole + 1);
        for (int member = 0; member < clashes.Length; member++)
        {
            // The generator starts as −H.
            numbers[1 << member] = -1;
        }

        for (int sweep = 0; sweep < sweeps.Length; sweep++)
        {
            for (int place = 0; place < withGates; place++)
            {
                ApplyGate(Scheme.LayerAt(sweep, place, withGates), turn: sweeps[sweep], entry: sweeps[sweep]);
            }
        }

        return new ClusterShape(numbers[whole], CountOrders(clashes.Length));
    }

    /// <summary>The same recurrence for members whose coefficients follow schedules. All of them have gates.</summary>
    /// <param name="terms">Each member's term.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterShape Evaluate(ReadOnlySpan<int> clashes, ReadOnlySpan<int> terms, Modulation modulation, int sweeps)
    {
        int whole = (1 << clashes.Length) - 1;
        FindTurns(clashes, firstRoot: 0);
        Array.Clear(numbers, 0, whole + 1);
        for (int member = 0; member < clashes.Length; member++)
        {
            numbers[1 << member] = -modulation.Start(terms[member]);
        }

        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            for (int place = 0; place < clashes.Length; place++)
            {
                int member = Scheme.LayerAt(sweep, place, clashes.Length);
                ApplyGate(member, modulation.Turn(terms[member], sweep), modulation.Entry(terms[member], sweep));
            }
        }

        return new ClusterShape(numbers[whole], CountOrders(clashes.Length));
    }

    private static int FirstTurn(int member) => member * (MostSubsets / 2);

    // Only a subset that can be drawn in some order ever gets a number, and most subsets of a large cluster cannot.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTurns(ReadOnlySpan<int> clashes, int firstRoot)
    {
        int whole = (1 << clashes.Length) - 1;
        Array.Clear(isDrawable, 0, whole + 1);
        Array.Clear(turnCounts);
        for (int member = firstRoot; member < clashes.Length; member++)
        {
            isDrawable[1 << member] = true;
        }

        int count = 0;
        for (int subset = 1; subset < whole; subset++)
        {
            anticommuting[subset] =
                anticommuting[subset & (subset - 1)] ^ clashes[BitOperations.TrailingZeroCount(subset)];
            int joiners = isDrawable[subset] ? anticommuting[subset] & ~subset : 0;
            for (; joiners != 0; joiners &= joiners - 1)
            {
                // The member moves to its place in the product, past those before it.
                int member = BitOperations.TrailingZeroCount(joiners);
                int before = subset & ((1 << member) - 1);
                int sign = 1 - (2 * ((anticommuting[before] >> member) & 1));
                turns[FirstTurn(member) + turnCounts[member]++] = (subset, sign);
                joinings[count++] = (subset, subset | (1 << member));
                isDrawable[subset | (1 << member)] = true;
            }
        }

        joiningCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountOrders(int members)
    {
        int whole = (1 << members) - 1;
        Array.Clear(waysToFinish, 0, whole);
        waysToFinish[whole] = 1;
        for (int k = joiningCount - 1; k >= 0; k--)
        {
            waysToFinish[joinings[k].From] += waysToFinish[joinings[k].To];
        }

        int[] ordersFrom = new int[members];
        for (int member = 0; member < members; member++)
        {
            ordersFrom[member] = waysToFinish[1 << member];
        }

        return ordersFrom;
    }

    // Conjugation adds −2ibP·Q to each anticommuting Q, and the gate then adds its own bP. Schedules make the two b
    // differ.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ApplyGate(int member, double turn, double entry)
    {
        int bit = 1 << member;
        foreach ((int subset, float sign) in turns.AsSpan(FirstTurn(member), turnCounts[member]))
        {
            numbers[subset | bit] += sign * 2 * turn * numbers[subset];
        }

        numbers[bit] += entry;
    }
}
