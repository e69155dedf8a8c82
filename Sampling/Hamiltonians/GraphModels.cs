using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// The <see cref="Models"/> on any graph. Site k is node k, and an edge's weight multiplies the coupling on that bond.
/// Terms come as the bonds in the graph's order, and then the fields.
/// </summary>
public static class GraphModels
{
    /// <summary>J Σ w (XX + YY + Δ ZZ) + Σ h_i Z_i.</summary>
    public static PauliSum Heisenberg(
        Graph graph,
        double coupling = 1,
        double anisotropy = 1,
        double field = 1,
        double disorder = 0,
        ulong seed = 0
    ) => Spins(graph, [('X', coupling), ('Y', coupling), ('Z', coupling * anisotropy)], 'Z', field, disorder, seed);

    /// <summary>−J Σ w ZZ − Σ h_i X_i.</summary>
    public static PauliSum Ising(
        Graph graph,
        double coupling = 1,
        double field = 1,
        double disorder = 0,
        ulong seed = 0
    ) => Spins(graph, [('Z', -coupling)], 'X', -field, -disorder, seed);

    /// <summary>J Σ w XX + Σ h_i Z_i: the terms of <see cref="Models.AllToAll"/>, on the graph's bonds alone.</summary>
    public static PauliSum XxInField(
        Graph graph,
        double coupling = 1,
        double field = 1,
        double disorder = 0,
        ulong seed = 0
    ) => Spins(graph, [('X', coupling)], 'Z', field, disorder, seed);

    /// <summary>
    /// −t Σ w (a†a + h.c.) + U Σ n↑n↓ under Jordan-Wigner: qubit 2i is site i with spin up, 2i + 1 with spin down.
    /// </summary>
    public static PauliSum Hubbard(Graph graph, double hopping = 1, double interaction = 4)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (2 * graph.Nodes > Limits.Qubits)
        {
            throw new InputException(
                "The Hubbard model takes two qubits a site, "
                    + $"and {graph.Nodes} sites exceed the limit of {Limits.Qubits} qubits."
            );
        }

        var fermions = new JordanWigner();
        foreach ((int a, int b, double weight) in graph.Edges)
        {
            for (int spin = 0; spin < 2; spin++)
            {
                // Only the Hermitian part of a†b is added, which is half of a†b + b†a.
                fermions.Add(-2 * hopping * weight, [(2 * a) + spin, (2 * b) + spin]);
            }
        }

        for (int up = 0; up < 2 * graph.Nodes; up += 2)
        {
            fermions.Add(interaction, [up, up + 1, up + 1, up]);
        }

        return fermions.ToSum(2 * graph.Nodes);
    }

    /// <summary>Opposite spins at the ends of every edge, with site 0 in |0⟩.</summary>
    /// <exception cref="InputException">The graph has a cycle of odd length.</exception>
    public static ProductState Neel(Graph graph) => Chessboard(TwoColours(graph), isHubbard: false);

    /// <summary>One electron a site, with opposite spins at the ends of every edge and spin up on site 0.</summary>
    /// <exception cref="InputException">The graph has a cycle of odd length.</exception>
    public static ProductState HubbardNeel(Graph graph) => Chessboard(TwoColours(graph), isHubbard: true);

    /// <param name="isDown">Each site's spin.</param>
    internal static ProductState Chessboard(IEnumerable<bool> isDown, bool isHubbard)
    {
        (string up, string down) = isHubbard ? ("10", "01") : ("0", "1");
        string bits = string.Concat(isDown.Select(site => site ? down : up));
        return ProductState.Parse(bits, bits.Length);
    }

    private static bool[] TwoColours(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        bool[] colours = graph.TwoColours(out Edge? clash);
        if (clash is Edge edge)
        {
            throw new InputException(
                "A Neel state needs a graph of two colours, "
                    + $"but the bond between {edge.A} and {edge.B} lies on a cycle of odd length. "
                    + "Give the state as one letter per qubit."
            );
        }

        return colours;
    }

    /// <param name="couplings">Each letter that a bond has on both of its ends, with its strength.</param>
    private static PauliSum Spins(
        Graph graph,
        (char Letter, double Strength)[] couplings,
        char fieldLetter,
        double field,
        double disorder,
        ulong seed
    )
    {
        ArgumentNullException.ThrowIfNull(graph);
        IEnumerable<PauliTerm> bonds =
            from edge in graph.Edges
            from coupling in couplings
            let pair = PauliString.On(edge.A, coupling.Letter).Times(PauliString.On(edge.B, coupling.Letter), out _)
            select new PauliTerm(coupling.Strength * edge.Weight, pair);
        IEnumerable<PauliTerm> fields =
            from site in Enumerable.Range(0, graph.Nodes)
            let uniform = (2 * new RandomStream(seed, site).NextDouble()) - 1
            select new PauliTerm(field + (disorder * uniform), PauliString.On(site, fieldLetter));
        return new PauliSum(bonds.Concat(fields), graph.Nodes);
    }
}
