using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians.Fermions;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Start states for a Hamiltonian that may describe electrons.</summary>
public static class Electrons
{
    /// <summary>
    /// One electron a site with opposite spins on neighbours, or 0101… for an operator that has no spins of electrons.
    /// </summary>
    /// <returns>The state, and a note on what was assumed, for the user to see.</returns>
    public static (ProductState State, string? Note) Neel(Reading hamiltonian)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        return NeelState.Of(hamiltonian);
    }

    /// <summary>
    /// Says how the start's electron count or spin differs from the source's, or that it is too large to check.
    /// </summary>
    /// <returns>Null when they agree, or when the source gives no count.</returns>
    public static string? Mismatch(Reading hamiltonian, StartState start)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfNotEqual(start.Qubits, hamiltonian.Sum.Qubits);
        return ElectronCheck.Warning(hamiltonian, start);
    }

    /// <summary>Shows by an example how to write a determinant for this Hamiltonian, as a 0 or 1 per qubit.</summary>
    public static string DeterminantExample(Reading hamiltonian)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        if (SpinFinding.Of(hamiltonian) is not SpinFinding spins)
        {
            return "Two electrons in the first of two orbitals are 1100 if the spins are interleaved, as in "
                + "OpenFermion, and 1010 if they are in blocks, as in Qiskit Nature.";
        }

        string bits = spins.Layout.Bits((orbital, _) => orbital == 0).PadRight(hamiltonian.Sum.Qubits, '0');
        return $"Two electrons in the first orbital are {NeelState.Shown(bits)}. {spins.Sentence}";
    }
}
