using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Baselines;

/// <summary>Campbell, arXiv:1811.08017, equation (10), whose error is half the diamond norm.</summary>
internal static class QDrift
{
    public static Cost Cost(PauliSum hamiltonian, double time, double epsilon)
    {
        double lambdaT = hamiltonian.OneNorm * Math.Abs(time);
        double draws = Bisection.Least(n => 2 * lambdaT * lambdaT / n * Math.Exp(2 * lambdaT / n) <= epsilon);
        GateCount gates = default;
        foreach (PauliTerm term in hamiltonian.Terms)
        {
            double chance = Math.Abs(term.Coefficient) / hamiltonian.OneNorm;
            gates += draws * chance * GateCount.OfRotation(term.Pauli);
        }

        return new Cost(draws, gates, hamiltonian.Qubits);
    }
}
