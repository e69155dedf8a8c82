using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;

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
        return GraphModels.Heisenberg(lattice.ToGraph(), coupling, anisotropy, field, disorder, seed);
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
        return GraphModels.Ising(lattice.ToGraph(), coupling, field, disorder, seed);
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

        return GraphModels.XxInField(Graph.Complete(qubits), coupling, field, disorder, seed);
    }

    /// <summary>
    /// −t Σ(a†a + h.c.) + U Σ n↑n↓ under Jordan-Wigner: qubit 2i is site i with spin up, 2i + 1 with spin down.
    /// </summary>
    public static PauliSum Hubbard(Lattice lattice, double hopping = 1, double interaction = 4)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return GraphModels.Hubbard(lattice.ToGraph(), hopping, interaction);
    }

    /// <summary>The chessboard of a spin model: 0101… on a chain, and rows that start with 0 and 1 in turn.</summary>
    public static ProductState Neel(Lattice lattice) => Chessboard(lattice, isHubbard: false);

    /// <summary>
    /// The chessboard of the Hubbard model: one electron a site, spin up and down in turn, as in 1001 1001….
    /// </summary>
    public static ProductState HubbardNeel(Lattice lattice) => Chessboard(lattice, isHubbard: true);

    private static ProductState Chessboard(Lattice lattice, bool isHubbard)
    {
        ArgumentNullException.ThrowIfNull(lattice);
        return GraphModels.Chessboard(Enumerable.Range(0, lattice.Sites).Select(lattice.IsOdd), isHubbard);
    }
}
