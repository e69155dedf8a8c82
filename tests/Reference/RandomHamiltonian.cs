using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Reference;

internal static class RandomHamiltonian
{
    /// <summary>
    /// Distinct strings other than the identity, with coefficients of either sign and of size 0.2 to 1.
    /// </summary>
    public static PauliSum Create(int seed, int qubits, int terms)
    {
        var random = new Random(seed);
        var paulis = new List<PauliString>();
        while (paulis.Count < terms)
        {
            PauliString pauli = PauliString.FromLabel(random.GetItems<char>("IXYZ", qubits));
            if (!pauli.IsIdentity && !paulis.Contains(pauli))
            {
                paulis.Add(pauli);
            }
        }

        return new PauliSum(
            paulis.Select(p => new PauliTerm((0.2 + (0.8 * random.NextDouble())) * ((2 * random.Next(2)) - 1), p)),
            qubits
        );
    }
}
