using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Baselines;

/// <summary>
/// Kiumi and Koczor, arXiv:2410.16850, in the limit of infinitely many steps, where it has no bias. With A the integral
/// of the one-norm, a circuit has 2A/sin Δ rotations by one angle Δ and the weight exp(2A tan(Δ/2)). Its A tan(Δ/2)
/// Pauli gates are free here, as ours are.
/// </summary>
internal static class TePai
{
    /// <summary>At the widest angle whose shot overhead meets the goal.</summary>
    /// <param name="areas">Each term with the integral of its coefficient's size.</param>
    public static Cost Cost(IReadOnlyList<PauliTerm> areas, int qubits, Goal goal)
    {
        double area = areas.Sum(term => term.Coefficient);

        // The gates fall as 1/ln μ, so their product with μ⁴ is least near ln μ = 1/4.
        double logMu = Math.Min(goal.LogLcuOneNorm, goal.MinimizeTotal ? 0.25 : double.PositiveInfinity);
        double tangent = Math.Min(1, logMu / area);
        double perArea = tangent + (1 / tangent);
        GateCount gates = GateCount.Sum(
            areas.Select(term => perArea * term.Coefficient * GateCount.OfRotation(term.Pauli))
        );
        return new Cost(perArea * area, gates, qubits) { ShotOverhead = Math.Exp(4 * area * tangent) };
    }
}
