using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>A Pauli sum to estimate, and its name in the results.</summary>
public sealed record Observable(string Name, PauliSum Operator)
{
    internal void RequireWithin(int qubits) =>
        InputException.ThrowUnless(
            Operator.Outline.Terms.All(term => term.Pauli.MinimumQubits <= qubits),
            $"The observable '{Name}' acts beyond the Hamiltonian's {qubits} qubits."
        );
}
