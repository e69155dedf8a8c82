using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// Lattice models. Site i has the field h_i = field + disorder · u_i, with u_i seeded and uniform on [−1, 1).
/// </summary>
public static class Models
{
    /// <summary>The open chain Σ(XX + YY + ZZ) + ΣZ.</summary>
    public static PauliSum Heisenberg(int qubits) => Heisenberg(new Lattice(1, qubits));

    /// <summary>J Σ(XX + YY + Δ ZZ) + Σ h_i Z_i, as even bonds, odd bonds, fields.</summary>
    public static PauliSum Heisenberg(
        Lattice lattice,
        double coupling = 1,
        double anisotropy = 1,
        double field = 1,
        double disorder = 0,
        ulong seed = 0
    )
    {
        ArgumentNullException.ThrowIfNull(lattice);
        IEnumerable<PauliTerm> bonds =
            from bond in lattice.Bonds()
            from letter in "XYZ"
            select Pair(letter == 'Z' ? coupling * anisotropy : coupling, letter, bond.A, bond.B);
        return new PauliSum(bonds.Concat(Fields(lattice.Sites, 'Z', field, disorder, seed)), lattice.Sites);
    }

    /// <summary>The open chain −ΣZZ − ΣX.</summary>
    public static PauliSum Ising(int qubits) => Ising(new Lattice(1, qubits));

    /// <summary>−J ΣZZ − Σ h_i X_i.</summary>
    public static PauliSum Ising(
        Lattice lattice,
        double coupling = 1,
        double field = 1,
        double disorder = 0,
        ulong seed = 0
    )
    {
        ArgumentNullException.ThrowIfNull(lattice);
        IEnumerable<PauliTerm> bonds = lattice.Bonds().Select(bond => Pair(-coupling, 'Z', bond.A, bond.B));
        return new PauliSum(bonds.Concat(Fields(lattice.Sites, 'X', -field, -disorder, seed)), lattice.Sites);
    }

    /// <summary>J Σ_{i&lt;j} X_i X_j + Σ h_i Z_i, as pairs, then fields.</summary>
    public static PauliSum AllToAll(
        int qubits,
        double coupling = 1,
        double field = 1,
        double disorder = 0,
        ulong seed = 0
    )
    {
        if (qubits < 1 || qubits * (qubits + 1L) / 2 > Limits.Terms)
        {
            throw new InputException(
                $"The all-to-all model needs at least one qubit and at most {Limits.Terms} terms, "
                    + $"but {qubits} qubits were asked for."
            );
        }

        IEnumerable<PauliTerm> pairs =
            from i in Enumerable.Range(0, qubits)
            from j in Enumerable.Range(i + 1, qubits - i - 1)
            select Pair(coupling, 'X', i, j);
        return new PauliSum(pairs.Concat(Fields(qubits, 'Z', field, disorder, seed)), qubits);
    }

    /// <summary>
    /// −t Σ(a†a + h.c.) + U Σ n↑n↓ under Jordan-Wigner: qubit 2i is site i with spin up, 2i + 1 with spin down.
    /// </summary>
    public static PauliSum Hubbard(Lattice lattice, double hopping = 1, double interaction = 4)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        if (2 * lattice.Sites > Limits.Qubits)
        {
            throw new InputException(
                "The Hubbard model takes two qubits a site, "
                    + $"and {lattice.Sites} sites exceed the limit of {Limits.Qubits} qubits."
            );
        }

        var fermions = new JordanWigner();
        foreach ((int a, int b) in lattice.Bonds())
        {
            for (int spin = 0; spin < 2; spin++)
            {
                // Only the Hermitian part of a†b is added, which is half of a†b + b†a.
                fermions.Add(-2 * hopping, [(2 * a) + spin, (2 * b) + spin]);
            }
        }

        for (int up = 0; up < 2 * lattice.Sites; up += 2)
        {
            fermions.Add(interaction, [up, up + 1, up + 1, up]);
        }

        return fermions.ToSum(2 * lattice.Sites);
    }

    /// <summary>The chessboard of a spin model: 0101… on a chain, and rows that start with 0 and 1 in turn.</summary>
    public static ProductState Neel(Lattice lattice) => Chessboard(lattice, even: "0", odd: "1");

    /// <summary>
    /// The chessboard of the Hubbard model: one electron a site, spin up and down in turn, as in 1001 1001….
    /// </summary>
    public static ProductState HubbardNeel(Lattice lattice) => Chessboard(lattice, even: "10", odd: "01");

    private static ProductState Chessboard(Lattice lattice, string even, string odd)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        string bits = string.Concat(
            Enumerable.Range(0, lattice.Sites).Select(site => lattice.IsOdd(site) ? odd : even)
        );
        return ProductState.Parse(bits, bits.Length);
    }

    private static PauliTerm Pair(double coefficient, char letter, int a, int b) =>
        new(coefficient, PauliString.On(a, letter).Times(PauliString.On(b, letter), out _));

    private static IEnumerable<PauliTerm> Fields(int sites, char letter, double field, double disorder, ulong seed)
    {
        for (int site = 0; site < sites; site++)
        {
            double uniform = (2 * new RandomStream(seed, site).NextDouble()) - 1;
            yield return new PauliTerm(field + (disorder * uniform), PauliString.On(site, letter));
        }
    }
}
