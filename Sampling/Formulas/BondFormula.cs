using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// A product formula on the even bonds A and the odd bonds B of an open chain, each bond applied exactly.
/// </summary>
internal sealed class BondFormula : IFormula
{
    private readonly int[] layerRotations = new int[2];
    private readonly bool hasEdge;

    /// <summary>Suzuki's formula on all these terms.</summary>
    public BondFormula(IEnumerable<PauliTerm> terms, int order)
        : this(OneLayer([.. terms]), Suzuki.OfOrder(order)) { }

    /// <param name="layout">
    /// Its conserved part is applied once. Its layers are ignored, but each term must lie on a bond.
    /// </param>
    public BondFormula(Layout layout, Scheme scheme)
    {
        Layout = layout;
        Chain = new Chain(layout.FormulaTerms);
        Order = scheme.Order;
        for (int j = 0; j < Chain.Bonds; j++)
        {
            PauliTerm[] bond = Chain[j];
            OneNorm = Math.Max(OneNorm, PauliTerm.OneNorm(bond));
            layerRotations[j % 2] += BondUnitary.RotationCount(j, bond);
        }

        bool hasOneLayer = layerRotations.Contains(0);
        Stages = hasOneLayer ? [(layerRotations[0] > 0 ? 0 : 1, 1)] : scheme.Stages(layers: 2);

        // The rotations that make up a bond whose terms do not commute cannot be merged by doubling their angles.
        hasEdge = Stages.Length > 2 && Layer(0).All(j => BondUnitary.TermsCommute(Chain[j]));
    }

    public Layout Layout { get; }

    public Chain Chain { get; }

    /// <summary>The formula's order K.</summary>
    public int Order { get; }

    /// <summary>Λ₁, the largest one-norm of a bond. It also bounds Λ, their largest spectral norm.</summary>
    public double OneNorm { get; }

    /// <summary>In the order applied. Layer 0 is A, and the layers alternate.</summary>
    public (int Layer, double Length)[] Stages { get; }

    public int BondsIn(int layer) => (Chain.Bonds + 1 - layer) / 2;

    /// <summary>The numbers of a layer's bonds.</summary>
    public IEnumerable<int> Layer(int layer) => Enumerable.Range(0, BondsIn(layer)).Select(k => layer + (2 * k));

    public double Rotations(long segments)
    {
        double perSegment = Stages.Sum(stage => layerRotations[stage.Layer]);
        double merged = hasEdge ? (segments - 1.0) * layerRotations[0] : 0;
        return Layout.Once.Length + (segments * perSegment) - merged;
    }

    public TrotterSchedule Schedule(Step step)
    {
        // Stages repeat, and decomposing a bond is expensive.
        var gates = Stages
            .Distinct()
            .ToDictionary(stage => stage, stage => Gates(stage.Layer, stage.Length * step.Length));
        (int Layer, double Length)[] core = hasEdge ? Stages[1..^1] : Stages;
        return new TrotterSchedule(
            Once: ProductFormula.Scale(Layout.Once, step.Time),
            Edge: hasEdge ? gates[Stages[0]] : [],
            Core: [.. core.SelectMany(stage => gates[stage])],
            step.Segments
        );
    }

    private PauliRotation[] Gates(int layer, double time) =>
        [.. Layer(layer).SelectMany(j => BondUnitary.Rotations(j, Chain[j], time))];

    private static Layout OneLayer(PauliTerm[] terms) => new([], [terms]);
}
