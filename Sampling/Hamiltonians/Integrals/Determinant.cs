using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>A basis state written as a 0 or 1 per qubit, qubit 0 first.</summary>
internal static class Determinant
{
    public static string Bits(IEnumerable<bool> occupied) =>
        string.Concat(occupied.Select(isOccupied => isOccupied ? '1' : '0'));

    /// <summary>The mean of H in the state. Qubits beyond the bits are 0.</summary>
    public static double Energy(PauliSum hamiltonian, string bits)
    {
        double energy = hamiltonian.Identity;
        foreach ((double coefficient, PauliString pauli) in DiagonalTerms(hamiltonian))
        {
            int ones = pauli.Factors().Count(factor => factor.Qubit < bits.Length && bits[factor.Qubit] == '1');
            energy += int.IsEvenInteger(ones) ? coefficient : -coefficient;
        }

        return energy;
    }

    public static IEnumerable<PauliTerm> DiagonalTerms(PauliSum hamiltonian) =>
        hamiltonian.Terms.Where(term => term.Pauli.Factors().All(factor => factor.Letter == 'Z'));
}
