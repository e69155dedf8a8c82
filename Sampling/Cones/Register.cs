using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Cones;

/// <summary>Where the qubits of a cone lie: at their own numbers, or side by side in the same order.</summary>
/// <param name="kept">In rising order.</param>
internal sealed class Register(int[] kept, int systemQubits, bool keepsNumbers)
{
    public int Size => keepsNumbers ? systemQubits : kept.Length;

    public int Renumber(int qubit) => keepsNumbers ? qubit : Array.BinarySearch(kept, qubit);

    public PauliString Renumber(PauliString pauli) =>
        pauli
            .Factors()
            .Select(factor => PauliString.On(Renumber(factor.Qubit), factor.Letter))
            .Aggregate(PauliString.Identity, (product, letter) => product.Times(letter, out _));

    public PauliSum Renumber(PauliSum sum) =>
        sum.MapParts(part => new PauliSum(
            part.TermsWithIdentity.Select(term => term with { Pauli = Renumber(term.Pauli) }),
            Size
        ));

    public Gate Renumber(Gate gate)
    {
        Gate moved = gate with { Pauli = Renumber(gate.Pauli) };
        return gate.Control is int control ? moved.ControlledBy(Renumber(control)) : moved;
    }

    /// <summary>The edges between the kept qubits and, if asked, from them to the node after the system's.</summary>
    public Graph Restrict(Graph graph, bool withAncilla)
    {
        List<Edge> edges = [];
        foreach (int qubit in kept)
        {
            foreach (int other in graph.Neighbours(qubit))
            {
                if (other > qubit && Array.BinarySearch(kept, other) >= 0)
                {
                    edges.Add(new Edge(Renumber(qubit), Renumber(other)));
                }
                else if (withAncilla && other == systemQubits)
                {
                    edges.Add(new Edge(Renumber(qubit), Size));
                }
            }
        }

        return new Graph(Size + (withAncilla ? 1 : 0), edges);
    }
}
