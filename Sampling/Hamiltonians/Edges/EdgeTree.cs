using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians.Edges;

/// <summary>
/// Reads edges from JSON or printed Python: a list of pairs, a device's configuration, or networkx's nodes and links.
/// </summary>
internal static partial class EdgeTree
{
    private static readonly string[] ListKeys = ["coupling_map", "edges", "links", "bonds"];

    public static bool IsIn(Source source) => Opening().IsMatch(source.Text, source.SkipBlanks(0, acrossLines: true));

    public static void Read(Source source, EdgeCollector edges)
    {
        // What stands before the bracket is a class's name, as in EdgeList[(0, 1)].
        int start = source.SkipWhile(source.SkipBlanks(0, acrossLines: true), char.IsAsciiLetter);
        Node root = new LiteralParser(source).Parse(start);
        if (root is { IsTuple: true, List: [Node only] })
        {
            root = only;
        }

        Node list = root.Get(ListKeys) ?? root;
        if (list.List is not Node[] items)
        {
            throw source.Error(
                list.Position,
                $"expected a list of edges, alone or under one of {OperatorKeys.List(ListKeys)}."
            );
        }

        foreach (Node item in items)
        {
            Add(source, item, edges);
        }

        foreach (Node node in root.Get("nodes")?.List ?? [])
        {
            edges.Include(node.Get("id") ?? node);
        }

        if (root.Get("n_qubits", "num_qubits") is { Number.Real: double count } size)
        {
            edges.Include(size with { Number = count - 1 });
        }
    }

    private static void Add(Source source, Node item, EdgeCollector edges)
    {
        if (item.List is [Node first, Node second, .. { Length: <= 1 } data])
        {
            edges.Add(first, second, data.FirstOrDefault());
            return;
        }

        if (item.Get(EdgeColumns.FirstNames) is not Node from || item.Get(EdgeColumns.SecondNames) is not Node to)
        {
            throw source.Unexpected(item.Position, "an edge such as [0, 1] or [0, 1, 0.5]");
        }

        edges.Add(from, to, item);
    }

    [GeneratedRegex(@"\G(?:[\[{]|[A-Za-z]*(?:Edge[A-Za-z]*|CouplingMap)[\[(])")]
    private static partial Regex Opening();
}
