using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Baselines;

/// <summary>
/// Suzuki's fourth order on a chain's even and odd bonds, under the <see cref="CommutatorBound"/>. Each bond is exact,
/// and all neighbouring half-steps are merged.
/// </summary>
internal static class CommutatorTrotter
{
    private const int Order = 4;
    private const int StagesPerLayer = 5;

    // Suzuki's u₂, the share of a step that most stages take.
    private static readonly double TypicalStage = 1 / (4 - Math.Cbrt(4));

    public static Cost Cost(
        PauliSum hamiltonian,
        double time,
        double epsilon,
        CancellationToken cancellation,
        CostModel? cost = null
    )
    {
        var formula = new BondFormula(hamiltonian.Terms, Order);
        double errorOfOneSegment = CommutatorBound.Factor(formula, cancellation) * Math.Pow(Math.Abs(time), Order + 1);
        double segments = Math.Max(1, Math.Ceiling(Math.Pow(errorOfOneSegment / epsilon, 1.0 / Order)));

        // The stages differ in length, which changes no count.
        double stageLength = time / segments * TypicalStage;
        FixedCircuit Layer(int layer)
        {
            IEnumerable<PauliRotation> rotations = formula
                .Layer(layer)
                .SelectMany(bond => BondUnitary.Rotations(bond, formula.Chain[bond], stageLength));
            return FixedCircuit.Of(rotations, hamiltonian.Qubits, cost);
        }

        (FixedCircuit even, FixedCircuit odd) = (Layer(0), Layer(1));
        GateCount gates = even.Gates + (StagesPerLayer * segments * (even.Gates + odd.Gates));
        return new Cost(segments, gates, hamiltonian.Qubits + Math.Max(even.Ancillas, odd.Ancillas));
    }
}
