using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Sampling;

internal static class Chains
{
    /// <summary>The Heisenberg chain with another field on its last site, so that the fields are not conserved.</summary>
    public static PauliSum Uneven(int qubits, double lastField) =>
        new([.. Models.Heisenberg(qubits).Terms.SkipLast(1), new(lastField, PauliString.On(qubits - 1, 'Z'))]);
}
