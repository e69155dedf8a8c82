using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Sampling;

internal static class Chains
{
    /// <summary>Σ(XX + YY + ZZ) + ΣZ, in the order even bonds, odd bonds, fields, with the last field scaled.</summary>
    public static PauliSum Heisenberg(int qubits, double lastField = 1) => new(
    [
        .. from site in Enumerable.Range(0, qubits - 1).OrderBy(site => site % 2)
           from letter in "XYZ"
           select new PauliTerm(1, PauliString.On(site, letter).Times(PauliString.On(site + 1, letter), out _)),
        .. Enumerable.Range(0, qubits).Select(site => new PauliTerm(site == qubits - 1 ? lastField : 1, PauliString.On(site, 'Z'))),
    ]);
}
