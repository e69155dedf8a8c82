using System.Collections.Immutable;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

namespace TrotterLcu.Sampling.Graphs;

/// <summary>An immutable undirected graph with weighted edges, whose nodes are numbered from 0.</summary>
public sealed class Graph
{
    // The neighbours of all nodes in a row. Those of node k begin at starts[k].
    private readonly int[] neighbours;
    private readonly int[] starts;

    /// <param name="edges">No loop, and no pair of nodes twice.</param>
    internal Graph(int nodes, IEnumerable<Edge> edges)
    {
        Nodes = nodes;
        Edges = [.. edges];
        starts = new int[nodes + 1];
        foreach ((int a, int b, _) in Edges)
        {
            Debug.Assert(a != b);
            starts[a + 1]++;
            starts[b + 1]++;
        }

        for (int node = 0; node < nodes; node++)
        {
            starts[node + 1] += starts[node];
        }

        neighbours = new int[2 * Edges.Length];
        int[] next = [.. starts];
        foreach ((int a, int b, _) in Edges)
        {
            neighbours[next[a]++] = b;
            neighbours[next[b]++] = a;
        }
    }

    /// <summary>How many nodes there are, those with no edge included.</summary>
    public int Nodes { get; }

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
    internal ReadOnlySpan<int> Neighbours(int node) => neighbours.AsSpan(starts[node]..starts[node + 1]);

    internal bool HasEdge(int a, int b) => Neighbours(a).Contains(b);

    /// <summary>The nodes below a limit that paths through such nodes join to this one.</summary>
    internal HashSet<int> Component(int node, int limit)
    {
        HashSet<int> reached = [];
        var waiting = new Stack<int>([node]);
        while (waiting.TryPop(out int next))
        {
            foreach (int neighbour in Neighbours(next))
            {
                if (neighbour < limit && reached.Add(neighbour))
                {
                    waiting.Push(neighbour);
                }
            }
        }

        return reached;
    }

    /// <summary>
    /// Gives neighbours opposite colours. The lowest node of each connected part is true when its number is odd.
    /// </summary>
    /// <param name="clash">An edge on a cycle of odd length, when there is one. The colours then mean nothing.</param>
    internal bool[] TwoColours(out Edge? clash)
    {
        bool[] colours = new bool[Nodes];
        bool[] seen = new bool[Nodes];
        var waiting = new Queue<int>();
        for (int lowest = 0; lowest < Nodes; lowest++)
        {
            if (seen[lowest])
            {
                continue;
            }

            seen[lowest] = true;
            colours[lowest] = int.IsOddInteger(lowest);
            waiting.Enqueue(lowest);
            while (waiting.TryDequeue(out int node))
            {
                foreach (int neighbour in Neighbours(node))
                {
                    if (!seen[neighbour])
                    {
                        seen[neighbour] = true;
                        colours[neighbour] = !colours[node];
                        waiting.Enqueue(neighbour);
                    }
                }
            }
        }

        clash = Edges.Where(edge => colours[edge.A] == colours[edge.B]).Cast<Edge?>().FirstOrDefault();
        return colours;
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
