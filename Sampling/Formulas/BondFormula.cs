using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Suzuki's formula on the even bonds A and the odd bonds B of an open chain, each bond applied exactly.</summary>
internal sealed class BondFormula : IFormula
{
    private readonly int[] layerRotations = new int[2];
    private readonly bool hasEdge;

    /// <param name="terms">None of them is a <see cref="Chain.Stranger"/>.</param>
    public BondFormula(IEnumerable<PauliTerm> terms, int order)
    {
        Chain = new Chain(terms);
        Order = order;
        for (int j = 0; j < Chain.Bonds; j++)
        {
            PauliTerm[] bond = Chain[j];
            OneNorm = Math.Max(OneNorm, bond.Sum(term => Math.Abs(term.Coefficient)));
            layerRotations[j % 2] += BondUnitary.RotationCount(j, bond);
        }

        Stages = layerRotations.Contains(0) ? [(layerRotations[0] > 0 ? 0 : 1, 1)] : Suzuki.Stages(2, order);

        // The rotations that make up a bond whose terms do not commute cannot be merged by doubling their angles.
        hasEdge = Stages.Length > 2 && Layer(0).All(j => BondUnitary.TermsCommute(Chain[j]));
    }

    public Chain Chain { get; }

    /// <summary>K.</summary>
    public int Order { get; }

    /// <summary>Λ₁, the largest one-norm of a bond. It also bounds Λ, their largest spectral norm.</summary>
    public double OneNorm { get; }

    /// <summary>In the order applied. Layer 0 is A, and the layers alternate.</summary>
    public (int Layer, double Length)[] Stages { get; }

    public int BondsIn(int layer) => (Chain.Bonds + 1 - layer) / 2;

    public IEnumerable<int> Layer(int layer) => Enumerable.Range(0, BondsIn(layer)).Select(k => layer + (2 * k));

    public double Rotations(long segments) =>
        ((double)segments * Stages.Sum(stage => layerRotations[stage.Layer]))
        - (hasEdge ? (segments - 1.0) * layerRotations[0] : 0);

    public TrotterSchedule Schedule(Step step)
    {
        Dictionary<(int Layer, double Length), PauliRotation[]> gates = Stages
            .Distinct()
            .ToDictionary(
                stage => stage,
                stage =>
                    Layer(stage.Layer)
                        .SelectMany(j => BondUnitary.Rotations(j, Chain[j], stage.Length * step.Length))
                        .ToArray()
            );
        return new TrotterSchedule(
            [],
            hasEdge ? gates[Stages[0]] : [],
            [.. (hasEdge ? Stages[1..^1] : Stages).SelectMany(stage => gates[stage])],
            step.Segments
        );
    }
}
