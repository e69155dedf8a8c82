using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// An open chain's terms by bond (arXiv:2212.04566v2, Eq. (10)). Bond j holds the terms on qubits j and j + 1, and the
/// field on j. So the last qubit's field is a bond of its own, whose other qubit is virtual. Bonds beyond either
/// end are empty.
/// </summary>
/// <remarks>
/// A term takes nine bytes, so that the neighbourhood of a random bond is a few cache lines on any chain.
/// </remarks>
internal sealed class Chain
{
    private const string Letters = "IXYZ";

    // Bond j's terms are those from starts[j] up to starts[j + 1].
    private readonly int[] starts;
    private readonly double[] coefficients;
    private readonly byte[] letterPairs;

    /// <param name="terms">Each must lie on a bond.</param>
    public Chain(IEnumerable<PauliTerm> terms)
    {
        PauliTerm[] sorted = [.. terms.OrderBy(term => BondOf(term.Pauli))];
        coefficients = [.. sorted.Select(term => term.Coefficient)];
        letterPairs = [.. sorted.Select(term => LetterPair(term.Pauli))];
        starts = new int[sorted.Length == 0 ? 1 : BondOf(sorted[^1].Pauli) + 2];
        foreach (PauliTerm term in sorted)
        {
            starts[BondOf(term.Pauli) + 1]++;
        }

        for (int bond = 0; bond < Bonds; bond++)
        {
            starts[bond + 1] += starts[bond];
        }
    }

    public int Bonds => starts.Length - 1;

    public PauliTerm[] this[int bond] => [.. Enumerable.Range(0, Coefficients(bond).Length).Select(k => Term(bond, k))];

    /// <summary>The first term that no bond can hold, or null when the terms form a chain.</summary>
    public static PauliString? FirstTermOffBonds(IEnumerable<PauliTerm> terms)
    {
        foreach (PauliTerm term in terms)
        {
            if (term.Pauli.MinimumQubits > BondOf(term.Pauli) + 2)
            {
                return term.Pauli;
            }
        }

        return null;
    }

    public ReadOnlySpan<double> Coefficients(int bond)
    {
        bool exists = bond >= 0 && bond < Bonds;
        return exists ? coefficients.AsSpan(starts[bond]..starts[bond + 1]) : [];
    }

    public PauliTerm Term(int bond, int k)
    {
        int index = starts[bond] + k;
        PauliString first = PauliString.On(bond, Letters[letterPairs[index] / Letters.Length]);
        PauliString second = PauliString.On(bond + 1, Letters[letterPairs[index] % Letters.Length]);
        return new PauliTerm(coefficients[index], first.Times(second, out _));
    }

    private static int BondOf(PauliString pauli) => pauli.Factors().First().Qubit;

    private static byte LetterPair(PauliString pauli)
    {
        int bond = BondOf(pauli);
        return (byte)((Letters.Length * Letters.IndexOf(pauli[bond])) + Letters.IndexOf(pauli[bond + 1]));
    }
}
