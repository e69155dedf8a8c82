using System.Numerics;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians.Edges;

/// <summary>Checks the edges of a file, and joins those that are listed more than once.</summary>
internal sealed class EdgeCollector(Source source)
{
    private readonly OrderedDictionary<(int, int), (Edge Edge, int Position)> edges = [];
    private int nodes;

    public List<string> Notes { get; } = [];

    /// <summary>Counts a node, which need have no edge.</summary>
    /// <returns>Its number.</returns>
    public int Include(Node node)
    {
        if (
            node.Scalar is not { Imaginary: 0, Real: >= 0 and < Limits.Qubits } number
            || !double.IsInteger(number.Real)
        )
        {
            throw source.Unexpected(node.Position, $"a node's number from 0 to {Limits.Qubits - 1}");
        }

        nodes = Math.Max(nodes, (int)number.Real + 1);
        return (int)number.Real;
    }

    /// <param name="data">A weight, networkx's map that may hold one, or null.</param>
    public void Add(Node first, Node second, Node? data)
    {
        var edge = new Edge(Include(first), Include(second), Weight(data));
        if (edge.A == edge.B)
        {
            throw source.Error(first.Position, $"the edge joins node {edge.A} to itself. A bond needs two nodes.");
        }

        edges.TryAdd(edge.Ends, (edge, first.Position));
        (Edge earlier, int earlierPosition) = edges[edge.Ends];
        if (earlier.Weight != edge.Weight)
        {
            throw source.Error(
                first.Position,
                $"the bond between {edge.A} and {edge.B} has the weight {edge.Weight}, but it had {earlier.Weight} "
                    + $"before ({source.Place(earlierPosition)}). Both directions of an edge are one bond."
            );
        }
    }

    public Graph Finish()
    {
        if (edges.Count == 0)
        {
            throw new InputException(
                "The graph has no edges. Give an edge a line as two node numbers, such as 0,1, or [[0, 1], [1, 2]]."
            );
        }

        var graph = new Graph(nodes, edges.Values.Select(entry => entry.Edge));
        string[] lone =
        [
            .. Enumerable.Range(0, nodes).Where(node => graph.Neighbours(node).IsEmpty).Select(node => $"{node}"),
        ];
        if (lone.Length > 0)
        {
            Notes.Add($"The graph's nodes count from 0, and these have no edge: {OperatorKeys.List(lone)}.");
        }

        return graph;
    }

    private double Weight(Node? data)
    {
        if (data is { Keys: Node[] keys })
        {
            data = data.Get(EdgeColumns.WeightNames);
            if (data is null && keys.FirstOrDefault(key => EdgeColumns.MayBeWeight(key.Text)) is Node other)
            {
                throw source.Error(other.Position, EdgeColumns.NotAWeight(other.Text));
            }
        }

        if (data is null or { Items: [] } or { Text: "None" or "null" })
        {
            return 1;
        }

        return data.Scalar is Complex { Imaginary: 0 } weight && double.IsFinite(weight.Real)
            ? weight.Real
            : throw source.Unexpected(data.Position, "a weight, which is a finite real number");
    }
}
