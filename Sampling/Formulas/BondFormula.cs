using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// Suzuki's formula on the even bonds A and the odd bonds B of an open chain, each bond applied exactly
/// (arXiv:2212.04566, eq:HLattice). Bond j holds the terms on qubits j and j + 1, and the field on j. So the last qubit's
/// field is a bond of its own, whose other qubit is virtual.
/// </summary>
internal sealed class BondFormula : IFormula
{
    private readonly int[] layerRotations = new int[2];
    private readonly bool hasEdge;

    /// <param name="terms">None of them is a <see cref="Stranger"/>.</param>
    public BondFormula(IEnumerable<PauliTerm> terms, int order)
    {
        ILookup<int, PauliTerm> byBond = terms.ToLookup(term => term.Pauli.Factors().First().Qubit);
        Bonds = [.. Enumerable.Range(0, byBond.Select(bond => bond.Key + 1).DefaultIfEmpty().Max()).Select(j => byBond[j].ToArray())];
        Order = order;
        OneNorm = Bonds.Select(bond => bond.Sum(term => Math.Abs(term.Coefficient))).DefaultIfEmpty().Max();
        foreach ((int j, PauliTerm[] bond) in Bonds.Index())
        {
            layerRotations[j % 2] += BondUnitary.RotationCount(j, bond);
        }

        Stages = layerRotations.Contains(0) ? [(layerRotations[0] > 0 ? 0 : 1, 1)] : Suzuki.Stages(2, order);

        // The rotations that make up a bond whose terms do not commute cannot be merged by doubling their angles.
        hasEdge = Stages.Length > 2 && Layer(0).All(j => BondUnitary.TermsCommute(Bonds[j]));
    }

    public PauliTerm[][] Bonds { get; }

    /// <summary>K.</summary>
    public int Order { get; }

    /// <summary>Λ₁, the largest one-norm of a bond. It also bounds Λ, their largest spectral norm.</summary>
    public double OneNorm { get; }

    /// <summary>In the order applied. Layer 0 is A, and the layers alternate.</summary>
    public (int Layer, double Length)[] Stages { get; }

    /// <summary>The first term that no bond can hold, or null.</summary>
    public static PauliString? Stranger(IEnumerable<PauliTerm> terms) => terms
        .Select(term => (PauliString?)term.Pauli)
        .FirstOrDefault(pauli => pauli!.Value.MinimumQubits - pauli.Value.Factors().First().Qubit > 2);

    public int BondsIn(int layer) => (Bonds.Length + 1 - layer) / 2;

    public IEnumerable<int> Layer(int layer) => Enumerable.Range(0, BondsIn(layer)).Select(k => layer + (2 * k));

    public double Rotations(long segments) =>
        ((double)segments * Stages.Sum(stage => layerRotations[stage.Layer])) - (hasEdge ? (segments - 1.0) * layerRotations[0] : 0);

    public TrotterSchedule Schedule(Step step)
    {
        Dictionary<(int Layer, double Length), PauliRotation[]> gates = Stages.Distinct().ToDictionary(
            stage => stage, stage => Layer(stage.Layer).SelectMany(j => BondUnitary.Rotations(j, Bonds[j], stage.Length * step.Length)).ToArray());
        return new TrotterSchedule([], hasEdge ? gates[Stages[0]] : [], [.. (hasEdge ? Stages[1..^1] : Stages).SelectMany(stage => gates[stage])], step.Segments);
    }
}
