using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Stored;

/// <summary>What results say about H. The terms and the one-norm leave out the identity.</summary>
public sealed record ProblemFigures(int Qubits, int Terms, double OneNorm, double Identity)
{
    public static ProblemFigures Of(PauliSum hamiltonian)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        return new(hamiltonian.Qubits, hamiltonian.Terms.Length, hamiltonian.OneNorm, hamiltonian.Identity);
    }
}
