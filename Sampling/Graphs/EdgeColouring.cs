namespace TrotterLcu.Sampling.Graphs;

/// <summary>
/// Colours edges so that those which share a node differ. With no cycle of odd length it takes as few colours as the
/// largest degree, by the alternating paths of König's theorem. Otherwise it may take more.
/// </summary>
internal sealed class EdgeColouring
{
    private readonly IReadOnlyList<Edge> edges;
    private readonly int[] colours;
    private readonly Dictionary<(int Node, int Colour), int> edgeAt = [];

    private EdgeColouring(IReadOnlyList<Edge> edges)
    {
        this.edges = edges;
        colours = new int[edges.Count];
    }

    /// <summary>Each edge's colour, counted from 0.</summary>
    public static int[] Of(IReadOnlyList<Edge> edges)
    {
        var colouring = new EdgeColouring(edges);
        for (int edge = 0; edge < edges.Count; edge++)
        {
            colouring.Add(edge);
        }

        return colouring.colours;
    }

    private void Add(int edge)
    {
        (int a, int b, _) = edges[edge];
        int freeAtA = LowestFree(a, a);
        int freeAtB = LowestFree(b, b);
        int freeAtBoth = LowestFree(a, b);
        bool takesNoNewColour = freeAtBoth == Math.Max(freeAtA, freeAtB);
        Paint(edge, takesNoNewColour || !TrySwap(b, freeAtA, freeAtB, avoiding: a) ? freeAtBoth : freeAtA);
    }

    private int LowestFree(int first, int second)
    {
        int colour = 0;
        while (edgeAt.ContainsKey((first, colour)) || edgeAt.ContainsKey((second, colour)))
        {
            colour++;
        }

        return colour;
    }

    // Frees a colour at a node, by swapping it with one that is free there along the path on which the two alternate.
    private bool TrySwap(int node, int taken, int free, int avoiding)
    {
        int Other(int colour) => colour == taken ? free : taken;

        List<int> path = [];
        for (int colour = taken; edgeAt.TryGetValue((node, colour), out int edge); colour = Other(colour))
        {
            path.Add(edge);
            node = edges[edge].A == node ? edges[edge].B : edges[edge].A;
        }

        if (node == avoiding)
        {
            return false;
        }

        foreach (int edge in path)
        {
            edgeAt.Remove((edges[edge].A, colours[edge]));
            edgeAt.Remove((edges[edge].B, colours[edge]));
        }

        path.ForEach(edge => Paint(edge, Other(colours[edge])));
        return true;
    }

    private void Paint(int edge, int colour)
    {
        colours[edge] = colour;
        edgeAt[(edges[edge].A, colour)] = edge;
        edgeAt[(edges[edge].B, colour)] = edge;
    }
}
