namespace TrotterLcu.Sampling.Graphs;

/// <summary>Joins some nodes of a graph by few of its edges.</summary>
internal static class SpanningTree
{
    /// <summary>
    /// Grows a tree from a root, each time by a shortest path to the nearest node that is still wanted (Takahashi and
    /// Matsuyama's rule). Only the root may be a node from <paramref name="limit"/> on.
    /// </summary>
    /// <returns>Its edges, each after the one that leads to its parent. Null if a node is out of reach.</returns>
    public static List<(int Parent, int Child)>? Grow(Graph graph, int root, IEnumerable<int> nodes, int limit)
    {
        HashSet<int> wanted = [.. nodes.Where(node => node != root)];
        List<(int Parent, int Child)> tree = [];
        while (wanted.Count > 0)
        {
            int[] sources = [root, .. tree.Select(edge => edge.Child)];
            if (PathToNearest(graph, sources, wanted, limit) is not { } path)
            {
                return null;
            }

            tree.AddRange(path);
            wanted.Remove(tree[^1].Child);
        }

        return tree;
    }

    private static Stack<(int Parent, int Child)>? PathToNearest(
        Graph graph,
        int[] sources,
        HashSet<int> wanted,
        int limit
    )
    {
        // A source is its own parent.
        Dictionary<int, int> parents = sources.ToDictionary(node => node);
        var waiting = new Queue<int>(sources);
        while (waiting.TryDequeue(out int node))
        {
            foreach (int next in graph.Neighbours(node))
            {
                if (next >= limit || !parents.TryAdd(next, node))
                {
                    continue;
                }

                if (wanted.Contains(next))
                {
                    return PathTo(next, parents);
                }

                waiting.Enqueue(next);
            }
        }

        return null;
    }

    private static Stack<(int Parent, int Child)> PathTo(int end, Dictionary<int, int> parents)
    {
        var path = new Stack<(int Parent, int Child)>();
        for (int node = end; parents[node] != node; node = parents[node])
        {
            path.Push((parents[node], node));
        }

        return path;
    }
}
