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
            if (PathToNearest(graph.Spread(sources, limit), wanted) is not { } path)
            {
                return null;
            }

            tree.AddRange(path);
            wanted.Remove(tree[^1].Child);
        }

        return tree;
    }

    private static Stack<(int Parent, int Child)>? PathToNearest(
        IEnumerable<(int Parent, int Child)> steps,
        HashSet<int> wanted
    )
    {
        Dictionary<int, int> parents = [];
        foreach ((int parent, int child) in steps)
        {
            parents[child] = parent;
            if (wanted.Contains(child))
            {
                return PathTo(child, parents);
            }
        }

        return null;
    }

    private static Stack<(int Parent, int Child)> PathTo(int end, Dictionary<int, int> parents)
    {
        var path = new Stack<(int Parent, int Child)>();
        for (int node = end; parents.TryGetValue(node, out int parent); node = parent)
        {
            path.Push((parent, node));
        }

        return path;
    }
}
