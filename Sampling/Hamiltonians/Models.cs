using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Lattice models. Site i has the field h_i = field + disorder · u_i, with u_i seeded and uniform on [−1, 1).</summary>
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
        IEnumerable<PauliTerm> bonds = lattice
            .Bonds()
            .SelectMany(
                _ => "XYZ",
                (bond, letter) => Pair(letter == 'Z' ? coupling * anisotropy : coupling, letter, bond.A, bond.B)
            );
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
                $"The all-to-all model needs at least one qubit and at most {Limits.Terms} terms, but {qubits} qubits were asked for."
            );
        }

        IEnumerable<PauliTerm> pairs =
            from i in Enumerable.Range(0, qubits)
            from j in Enumerable.Range(i + 1, qubits - i - 1)
            select Pair(coupling, 'X', i, j);
        return new PauliSum(pairs.Concat(Fields(qubits, 'Z', field, disorder, seed)), qubits);
    }

    /// <summary>−t Σ(a†a + h.c.) + U Σ n↑n↓ under Jordan-Wigner: qubit 2i is site i with spin up, 2i + 1 with spin down.</summary>
    public static PauliSum Hubbard(Lattice lattice, double hopping = 1, double interaction = 4)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        if (2 * lattice.Sites > Limits.Qubits)
        {
            throw new InputException(
                $"The Hubbard model takes two qubits a site, and {lattice.Sites} sites exceed the limit of {Limits.Qubits} qubits."
            );
        }

        var fermions = new JordanWigner();
        foreach ((int a, int b) in lattice.Bonds())
        {
            for (int spin = 0; spin < 2; spin++)
            {
                fermions.Add(-2 * hopping, [(2 * a) + spin, (2 * b) + spin]);
            }
        }

        for (int up = 0; up < 2 * lattice.Sites; up += 2)
        {
            fermions.Add(interaction, [up, up + 1, up + 1, up]);
        }

        return fermions.ToSum(2 * lattice.Sites);
    }

    private static PauliTerm Pair(double coefficient, char letter, int a, int b) =>
        new(coefficient, PauliString.On(a, letter).Times(PauliString.On(b, letter), out _));

    private static IEnumerable<PauliTerm> Fields(int sites, char letter, double field, double disorder, ulong seed) =>
        Enumerable
            .Range(0, sites)
            .Select(site => new PauliTerm(
                field + (disorder * ((2 * new RandomStream(seed, site).NextDouble()) - 1)),
                PauliString.On(site, letter)
            ));
}
