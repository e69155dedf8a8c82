using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// A layout's terms as the cluster samplers need them: each with its layer, and with the means to draw a cluster's
/// first member and its later ones. It serves every formula on that layout. Immutable.
/// </summary>
internal sealed class ClusterTerms
{
    // A first member is favoured by its anticommuting weight to the power of the members still to come, up to this.
    private const int HighestPower = 2;

    private readonly Roots formulaRoots;
    private readonly Roots omittedRoots;

    public ClusterTerms(Layout layout)
    {
        Layout = layout;
        Terms = [.. layout.FormulaTerms];
        LayerOf = [.. layout.Layers.SelectMany((layer, index) => Enumerable.Repeat(index, layer.Length))];
        Partners = PartnerSource.For(Terms);
        formulaRoots = new Roots(Terms, Partners);
        omittedRoots = new Roots(layout.Omitted, Partners);
        FormulaOneNorm = Terms.Sum(term => Math.Abs(term.Coefficient));
        OmittedOneNorm = layout.Omitted.Sum(term => Math.Abs(term.Coefficient));
        double largestSeen = Math.Max(formulaRoots.LargestClash, omittedRoots.LargestClash);
        LargestClash = Partners.IsExact ? largestSeen : FormulaOneNorm;
        Unit = largestSeen > 0 ? Math.ScaleB(1, Math.ILogB(largestSeen)) : 1;
    }

    public Layout Layout { get; }

    /// <summary>The terms that have gates in the formula.</summary>
    public PauliTerm[] Terms { get; }

    public int[] LayerOf { get; }

    public PartnerSource Partners { get; }

    public double FormulaOneNorm { get; }

    public double OmittedOneNorm { get; }

    /// <summary>Λ: at least the one-norm of the formula's terms that anticommute with any one term of H.</summary>
    public double LargestClash { get; }

    /// <summary>
    /// A power of two near the largest one-norm that clashes with a term. Clusters measure coefficients in this unit
    /// and times in its inverse, so that their high powers stay in range even when H also has far larger terms.
    /// </summary>
    public double Unit { get; }

    /// <summary>Draws a cluster's first member: an omitted term, or else one of the formula's.</summary>
    /// <returns>The term, its index in its own list, and its coefficient over the chance of drawing it.</returns>
    public (PauliString Pauli, int Index, double Weight) DrawRoot(
        ClusterKind kind,
        double position,
        ref RandomStream random
    ) =>
        (kind.FromOmitted ? omittedRoots : formulaRoots).Draw(
            Math.Min(kind.Degree, HighestPower),
            position,
            ref random
        );

    private sealed class Roots
    {
        // Where anticommuting weights are only estimates, this keeps every term drawable.
        private const double LeastShareOfMean = 0.2;

        private readonly PauliTerm[] terms;
        private readonly double[] favour;
        private readonly Lazy<AliasTable>[] tables;

        public Roots(PauliTerm[] terms, PartnerSource partners)
        {
            this.terms = terms;
            double[] clashes = partners.ClashWeights(terms);
            LargestClash = clashes.DefaultIfEmpty().Max();
            double mean = clashes.DefaultIfEmpty().Average();
            double least = partners.IsExact ? 0 : LeastShareOfMean;
            favour = Array.ConvertAll(clashes, clash => mean > 0 ? least + (clash / mean) : 1);
            tables =
            [
                .. Enumerable.Range(0, HighestPower + 1).Select(power => new Lazy<AliasTable>(() => Table(power))),
            ];
        }

        public double LargestClash { get; }

        public (PauliString, int, double) Draw(int power, double position, ref RandomStream random)
        {
            AliasTable table = tables[power].Value;
            int index = table.DrawAt(position, ref random);
            return (
                terms[index].Pauli,
                index,
                Math.CopySign(table.Total / Favour(index, power), terms[index].Coefficient)
            );
        }

        private AliasTable Table(int power) =>
            new(terms.Select((term, index) => term.Coefficient * Favour(index, power)));

        private double Favour(int index, int power) =>
            power switch
            {
                0 => 1,
                1 => favour[index],
                _ => favour[index] * favour[index],
            };
    }
}
