using System.Collections.Immutable;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace TrotterLcu.Sampling.Graphs;

/// <summary>An immutable undirected graph with weighted edges, whose nodes are numbered from 0.</summary>
public sealed class Graph
{
    private readonly List<int>[] neighbours;

    /// <param name="edges">No loop, and no pair of nodes twice.</param>
    internal Graph(int nodes, IEnumerable<Edge> edges)
    {
        Edges = [.. edges];
        neighbours = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];
        foreach ((int a, int b, _) in Edges)
        {
            Debug.Assert(a != b);
            neighbours[a].Add(b);
            neighbours[b].Add(a);
        }
    }

    /// <summary>How many nodes there are, those with no edge included.</summary>
    public int Nodes => neighbours.Length;

    public int EdgeCount => Edges.Length;

    /// <summary>In the order given.</summary>
    internal ImmutableArray<Edge> Edges { get; }

    /// <summary>A hash of the edges in their order, on which routes depend. Stored files hold it.</summary>
    internal string Digest => field ??= Hash(string.Join(';', Edges.Select(edge => edge.Ends)));

    /// <summary>The graph that joins every two nodes.</summary>
    public static Graph Complete(int nodes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodes);
        IEnumerable<Edge> pairs =
            from a in Enumerable.Range(0, nodes)
            from b in Enumerable.Range(a + 1, nodes - a - 1)
            select new Edge(a, b);
        return new Graph(nodes, pairs);
    }

    /// <summary>The same edges on a larger number of nodes.</summary>
    public Graph WithNodes(int nodes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nodes, Nodes);
        return new Graph(nodes, Edges);
    }

    /// <summary>The nodes that share an edge with this one, in the order of those edges.</summary>
    internal ReadOnlySpan<int> Neighbours(int node) => CollectionsMarshal.AsSpan(neighbours[node]);

    internal bool HasEdge(int a, int b) => Neighbours(a).Contains(b);

    /// <summary>
    /// Each further node that paths through nodes below a limit join to the sources, the nearest first. Its parent is
    /// the node before it on a shortest such path.
    /// </summary>
    internal IEnumerable<(int Parent, int Child)> Spread(int[] sources, int limit)
    {
        HashSet<int> reached = [.. sources];
        var waiting = new Queue<int>(sources);
        while (waiting.TryDequeue(out int node))
        {
            foreach (int next in neighbours[node])
            {
                if (next < limit && reached.Add(next))
                {
                    waiting.Enqueue(next);
                    yield return (node, next);
                }
            }
        }
    }

    /// <summary>The other nodes below a limit that paths through such nodes join to this one.</summary>
    internal HashSet<int> Component(int node, int limit) => [.. Spread([node], limit).Select(step => step.Child)];

    /// <summary>
    /// Gives neighbours opposite colours. The lowest node of each connected part is true when its number is odd.
    /// </summary>
    /// <param name="clash">An edge on a cycle of odd length, when there is one. The colours then mean nothing.</param>
    internal bool[] TwoColours(out Edge? clash)
    {
        bool[] colours = new bool[Nodes];
        bool[] seen = new bool[Nodes];
        foreach (int lowest in Enumerable.Range(0, Nodes).Where(node => !seen[node]))
        {
            colours[lowest] = int.IsOddInteger(lowest);
            foreach ((int parent, int child) in Spread([lowest], limit: Nodes))
            {
                seen[child] = true;
                colours[child] = !colours[parent];
            }
        }

        clash = Edges.Where(edge => colours[edge.A] == colours[edge.B]).Cast<Edge?>().FirstOrDefault();
        return colours;
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
