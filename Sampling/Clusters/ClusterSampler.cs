using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Draws terms w·Q whose mean is one part of the generator's coefficient G_d, with no table. A term comes from a
/// cluster: a few terms of H, each anticommuting with the product of those before it. Safe to share between threads.
/// </summary>
internal sealed class ClusterSampler(ClusterTerms terms, Scheme scheme)
{
    /// <summary>From this degree on, a cluster has too many subsets, and is drawn as a single path.</summary>
    public const int FirstPathDegree = SubsetSum.MostMembers;

    private readonly PathSampler paths = new(terms, scheme);
    private readonly ClusterShapes shapes = new(terms, scheme);
    private readonly double perUnit = 1 / terms.Unit;

    public ClusterTerms Terms => terms;

    public Scheme Scheme => scheme;

    /// <summary>
    /// The parts of G_d. The formula's own terms cancel below its order, and altogether when they commute.
    /// </summary>
    public IEnumerable<ClusterKind> KindsOf(int degree)
    {
        if (terms.OmittedOneNorm > 0 && (degree == 0 || terms.FormulaOneNorm > 0))
        {
            yield return new ClusterKind(degree, FromOmitted: true);
        }

        if (terms.Layout.Layers.Length > 1 && degree >= scheme.Order)
        {
            yield return new ClusterKind(degree, FromOmitted: false);
        }
    }

    /// <summary>
    /// The coefficient is in the unit of <see cref="ClusterTerms.Unit"/>. It is zero when the cluster comes to nothing.
    /// </summary>
    /// <param name="least">A term whose size is at most this may come without its Pauli and its sign.</param>
    public PauliTerm Draw(ClusterKind kind, double position, double least, ref RandomStream random) =>
        Draw(kind, position, least, ref random, modulation: null);

    /// <summary>
    /// The same for coefficients that follow schedules, at the time that the modulation has been moved to.
    /// </summary>
    public PauliTerm Draw(
        ClusterKind kind,
        double position,
        double least,
        ref RandomStream random,
        Modulation? modulation
    ) =>
        kind.Degree < FirstPathDegree
            ? DrawWhole(kind, position, least, ref random, modulation)
            : paths.Draw(kind, position, ref random, modulation);

    // Each member's place is counted out, since the branches of a sort would be mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sort(ReadOnlySpan<int> drawn, Span<int> sorted)
    {
        for (int member = 0; member < drawn.Length; member++)
        {
            int place = 0;
            for (int other = 0; other < drawn.Length; other++)
            {
                // An equal term comes first if it was drawn first.
                int drawnFirst = (other - member) >>> 31;
                place += (drawn[other] - drawn[member] - drawnFirst) >>> 31;
            }

            sorted[place] = drawn[member];
        }
    }

    // Draws the members, and adds up all the ways in which the formula's gates can put them together.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PauliTerm DrawWhole(
        ClusterKind kind,
        double position,
        double least,
        ref RandomStream random,
        Modulation? modulation
    )
    {
        Span<int> drawn = stackalloc int[SubsetSum.MostMembers];
        drawn = drawn[..(kind.Degree + 1)];
        RootChoice roots = terms.RootsOf(kind);
        drawn[0] = roots.Draw(position, ref random);
        double weight = Grow(drawn, ref random);
        if (weight == 0)
        {
            return default;
        }

        Span<int> members = stackalloc int[SubsetSum.MostMembers];
        members = members[..drawn.Length];
        Sort(drawn, members);
        ClusterShape shape = modulation is null ? shapes.Of(kind, members) : shapes.Of(members, modulation);

        // The same members can be drawn in several orders. Each order takes a share of the cluster that follows the
        // chance of its first member, so that an unlikely order does not get a large weight.
        double chances = 0;
        for (int member = kind.FromOmitted ? kind.Degree : 0; member < members.Length; member++)
        {
            chances += shape.OrdersFrom[member] * roots.ChancePerOdds(members[member]);
        }

        weight *= shape.Value / chances;
        return Math.Abs(weight) <= least ? new PauliTerm(weight, default) : Product(members, weight);
    }

    // Draws the members after the first. Returns their coefficients over the chances of drawing them, times the first
    // one's coefficient over its odds. That is zero if a product has no partner.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Grow(Span<int> members, ref RandomStream random)
    {
        double weight = terms.CoefficientPerOdds[members[0]] * perUnit;
        if (members.Length == 1)
        {
            return weight;
        }

        IPartnerWalk walk = terms.Walk;
        walk.Start(members[0]);
        for (int next = 1; next < members.Length && weight != 0; next++)
        {
            if (next > 1)
            {
                walk.Join(members[next - 1]);
            }

            (members[next], double odds) = walk.Choose(members.Length - 1, ref random);
            weight *= terms.CoefficientPerOdds[members[next]] * odds * perUnit;
        }

        return weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PauliTerm Product(ReadOnlySpan<int> members, double weight)
    {
        PauliString product = terms.Terms[members[0]].Pauli;
        int powerOfI = 0;
        foreach (int member in members[1..])
        {
            product = product.Times(terms.Terms[member].Pauli, out int phase);
            powerOfI += phase - 1;
        }

        // The product, with its factor −i for each later member, is Hermitian, so its phase is i⁰ or i².
        int sign = 1 - (powerOfI & 3);
        return new PauliTerm(sign * weight, product);
    }
}
