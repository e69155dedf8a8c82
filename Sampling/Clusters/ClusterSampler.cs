using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Circuits;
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
    [ThreadStatic]
    private static List<Partner>? partnersOfThread;

    [ThreadStatic]
    private static SubsetSum? subsetsOfThread;

    private readonly PathSampler paths = new(terms, scheme);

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
    public PauliTerm Draw(ClusterKind kind, double position, ref RandomStream random)
    {
        List<Partner> partners = partnersOfThread ??= [];
        return kind.Degree < SubsetSum.MostMembers
            ? DrawWhole(kind, position, partners, ref random)
            : paths.Draw(kind, position, partners, ref random);
    }

    // Draws the members, and adds up all the ways in which the formula's gates can put them together.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PauliTerm DrawWhole(ClusterKind kind, double position, List<Partner> partners, ref RandomStream random)
    {
        int size = kind.Degree + 1;
        Span<int> members = stackalloc int[size];
        Span<int> layers = stackalloc int[size];
        Span<int> clashes = stackalloc int[size];

        (PauliString root, int rootIndex, double weight) = terms.DrawRoot(kind, position, ref random);
        layers[0] = kind.FromOmitted ? SubsetSum.NoLayer : terms.LayerOf[rootIndex];
        Gate product = Gate.PhasedPauli(root, 0);
        for (int next = 1; next < size; next++)
        {
            terms.Partners.Find(product.Pauli, kind.Degree, partners, ref random);
            if (partners.Count == 0)
            {
                return default;
            }

            (members[next], double total) = Choose(CollectionsMarshal.AsSpan(partners), ref random);
            (double coefficient, PauliString pauli) = terms.Terms[members[next]];
            weight *= Math.CopySign(total, coefficient) / terms.Unit;
            layers[next] = terms.LayerOf[members[next]];
            product = product.Times(pauli, power: -1);
            for (int earlier = 0; earlier < next; earlier++)
            {
                int clash = pauli.Clashes(earlier == 0 ? root : terms.Terms[members[earlier]].Pauli) & 1;
                clashes[next] |= clash << earlier;
                clashes[earlier] |= clash << next;
            }
        }

        // One bit for each member that may come first: an omitted term must, and otherwise any may.
        int roots = kind.FromOmitted ? 1 : ~0;
        SubsetSum subsets = subsetsOfThread ??= new SubsetSum();
        (double value, int orders) = subsets.Evaluate(clashes, layers, scheme.Sweeps, roots);

        // The product, with its factor −i for each later member, is Hermitian, so its phase is i⁰ or i².
        int sign = 1 - product.Phase;
        return new PauliTerm(sign * weight / terms.Unit * value / orders, product.Pauli);
    }

    // Chooses a partner in proportion to its weight, and returns it with the sum of the weights.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Term, double TotalWeight) Choose(ReadOnlySpan<Partner> partners, ref RandomStream random)
    {
        double total = 0;
        foreach (Partner partner in partners)
        {
            total += partner.Weight;
        }

        double left = total * random.NextDouble();
        int chosen = 0;
        while (chosen < partners.Length - 1 && left >= partners[chosen].Weight)
        {
            left -= partners[chosen].Weight;
            chosen++;
        }

        return (partners[chosen].Term, total);
    }
}
