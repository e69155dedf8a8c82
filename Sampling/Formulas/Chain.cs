using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// An open chain's terms by bond (arXiv:2212.04566v2, Eq. (10)). Bond j holds the terms on qubits j and j + 1, and the field on j.
/// So the last qubit's field is a bond of its own, whose other qubit is virtual. Bonds beyond either end are empty.
/// </summary>
/// <remarks>A term takes nine bytes, so that the neighbourhood of a random bond is a few cache lines on any chain.</remarks>
internal sealed class Chain
{
    private const string Letters = "IXYZ";

    private readonly int[] starts;
    private readonly double[] coefficients;
    private readonly byte[] letterPairs;

    /// <param name="terms">None of them is a <see cref="Stranger"/>.</param>
    public Chain(IEnumerable<PauliTerm> terms)
    {
        (int Bond, PauliTerm Term)[] sorted =
        [
            .. terms.Select(term => (Bond: term.Pauli.Factors().First().Qubit, term)).OrderBy(entry => entry.Bond),
        ];
        coefficients = [.. sorted.Select(entry => entry.Term.Coefficient)];
        letterPairs =
        [
            .. sorted.Select(entry =>
                (byte)(
                    (4 * Letters.IndexOf(entry.Term.Pauli[entry.Bond]))
                    + Letters.IndexOf(entry.Term.Pauli[entry.Bond + 1])
                )
            ),
        ];
        starts = new int[sorted.Length == 0 ? 1 : sorted[^1].Bond + 2];
        Array.ForEach(sorted, entry => starts[entry.Bond + 1]++);
        for (int bond = 0; bond < Bonds; bond++)
        {
            starts[bond + 1] += starts[bond];
        }
    }

    public int Bonds => starts.Length - 1;

    public PauliTerm[] this[int bond] => [.. Enumerable.Range(0, Coefficients(bond).Length).Select(k => Term(bond, k))];

    /// <summary>The first term that no bond can hold, or null.</summary>
    public static PauliString? Stranger(IEnumerable<PauliTerm> terms) =>
        terms
            .Select(term => (PauliString?)term.Pauli)
            .FirstOrDefault(pauli => pauli!.Value.MinimumQubits - pauli.Value.Factors().First().Qubit > 2);

    public ReadOnlySpan<double> Coefficients(int bond) =>
        (uint)bond < Bonds ? coefficients.AsSpan(starts[bond]..starts[bond + 1]) : [];

    public PauliTerm Term(int bond, int k)
    {
        int index = starts[bond] + k,
            pair = letterPairs[index];
        return new PauliTerm(
            coefficients[index],
            PauliString.On(bond, Letters[pair / 4]).Times(PauliString.On(bond + 1, Letters[pair % 4]), out _)
        );
    }
}
