using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Sampling;

internal static class Chains
{
    /// <summary>
    /// The Heisenberg chain with another field on its last site, so that the fields are not conserved.
    /// </summary>
    public static PauliSum Uneven(int qubits, double lastField) =>
        new([.. Models.Heisenberg(qubits).Terms.SkipLast(1), new(lastField, PauliString.On(qubits - 1, 'Z'))]);

    /// <summary>
    /// A chain whose every site has these letters on itself and its neighbour, each with a coefficient of its own.
    /// </summary>
    public static PauliSum Disordered(int qubits, string labels)
    {
        var random = new Random(qubits);
        return new(
            from site in Enumerable.Range(0, qubits)
            from label in labels.Split(' ')
            where site + label.Length <= qubits
            select new PauliTerm(
                (0.3 + random.NextDouble()) * ((2 * random.Next(2)) - 1),
                PauliString.FromLabel(new string('I', site) + label)
            )
        );
    }
}
