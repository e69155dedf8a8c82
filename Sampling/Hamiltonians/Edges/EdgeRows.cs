using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians.Edges;

/// <summary>Reads an edge a line, as spreadsheets, NumPy, pandas and networkx write them.</summary>
internal sealed partial class EdgeRows(Source source, EdgeCollector edges)
{
    public void Read()
    {
        List<Node[]> rows = [.. Rows()];
        int headings = rows.TakeWhile(IsHeading).Count();
        if (headings == rows.Count)
        {
            return;
        }

        Node[] first = rows[headings];
        bool hasHeader = headings > 0 && IsHeaderOf(rows[headings - 1], first);
        foreach (Node[] title in rows[..(hasHeader ? headings - 1 : headings)])
        {
            edges.Notes.Add($"{source.Place(title[0].Position)} of the graph was taken as a heading and skipped.");
        }

        EdgeColumns columns = hasHeader ? EdgeColumns.Of(source, rows[headings - 1]) : EdgeColumns.After(Blanks(first));
        rows = rows[headings..];
        if (!hasHeader && IsPandasHeader(rows))
        {
            rows.RemoveAt(0);
        }

        RefuseSizeLine(rows);
        foreach (Node[] row in rows)
        {
            Add(row, columns);
        }

        bool expectsWeights = hasHeader ? columns.Weight >= 0 : rows.Any(row => row.Length > columns.Weight);
        if (expectsWeights && rows.Find(row => row.Length <= columns.Weight) is Node[] bare)
        {
            edges.Notes.Add(
                $"{source.Place(bare[0].Position)}: this edge has no weight. Such edges have the weight 1."
            );
        }
    }

    private static int Blanks(Node[] row) => row.TakeWhile(cell => cell.Text == "").Count();

    // With a number in the place of either node, the row is an edge with a slip in it.
    private static bool IsHeading(Node[] row) =>
        row.Skip(Blanks(row)).Take(2).All(cell => cell.Scalar is null)
        && row.Any(cell => cell.Text?.Any(char.IsLetter) == true);

    private static bool IsHeaderOf(Node[] heading, Node[] firstRow) =>
        heading.Length >= firstRow.Length && heading.All(cell => cell.Scalar is null);

    // For columns with no names, pandas writes ",0,1" and then numbers each row.
    private static bool IsPandasHeader(List<Node[]> rows) =>
        rows is [[{ Text: "" }, { Text: "0" }, { Text: "1" }, ..], [{ Text: "0" }, ..], ..];

    // A cell in quotes, or the text up to the next separator. Blanks separate only where nothing else does.
    [GeneratedRegex("""\G *(?:"(?<cell>[^"]*)"|(?<cell>[^,]*?)) *(?:,|$)""")]
    private static partial Regex CommaCell();

    [GeneratedRegex("""\G *(?:"(?<cell>[^"]*)"|(?<cell>[^;\t|]*?)) *(?:[;\t|]|$)""")]
    private static partial Regex SemicolonCell();

    [GeneratedRegex("""\G\s*(?:"(?<cell>[^"]*)"|(?<cell>\S+))""")]
    private static partial Regex BlankCell();

    [GeneratedRegex(@"^[-+]?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?$")]
    private static partial Regex DecimalComma();

    // These would pass for comments.
    [GeneratedRegex(@"#(?:N/A\b|[A-Z][A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();

    private IEnumerable<Node[]> Rows()
    {
        int line = 0;
        while (line < source.Text.Length)
        {
            int end = source.EndOfLine(line);
            Match failure = SpreadsheetError().Match(source.Text, line, end - line);
            if (failure.Success)
            {
                throw source.Error(failure.Index, $"the cell holds the spreadsheet's error {failure.Value}");
            }

            if (source.SkipBlanks(line, acrossLines: false) < end && Cells(line, end) is [_, ..] cells)
            {
                yield return cells;
            }

            line = end + 1;
        }
    }

    /// <summary>A line's cells, without the empty ones at its end.</summary>
    private Node[] Cells(int start, int end)
    {
        string line = source.Text[start..end].Split('#')[0].TrimEnd();

        // networkx ends a line with the edge's data, as in 0 1 {'weight': 0.5}.
        int data = line.IndexOf('{');
        line = data < 0 ? line : line[..data];
        Regex cell = BlankCell();
        if (line.AsSpan().ContainsAny(";\t|"))
        {
            cell = SemicolonCell();
        }
        else if (line.Contains(','))
        {
            cell = CommaCell();
        }

        List<Node> cells = [.. cell.Matches(line).Select(match => Cell(match.Groups["cell"], start))];
        while (cells is [.., { Text: "" }])
        {
            cells.RemoveAt(cells.Count - 1);
        }

        if (data >= 0)
        {
            cells.Add(new LiteralParser(source).ValueAt(start + data));
        }

        return [.. cells];
    }

    private static Node Cell(Group cell, int lineStart)
    {
        string text = cell.Value.Trim();
        return new Node(lineStart + cell.Index) { Text = DecimalComma().IsMatch(text) ? text.Replace(',', '.') : text };
    }

    // Benchmark sets start with "nodes edges", which would pass for an edge.
    private void RefuseSizeLine(List<Node[]> rows)
    {
        bool othersAreWeighted = rows.Count > 2 && rows.Skip(1).All(row => row is [_, _, { Text: not null }]);
        if (othersAreWeighted && rows[0] is [Node nodes, Node count] && count.Scalar?.Real == rows.Count - 1)
        {
            throw source.Error(
                nodes.Position,
                "this looks like a count of nodes and edges. Remove it, or give it a weight if it is an edge."
            );
        }
    }

    private void Add(Node[] row, EdgeColumns columns)
    {
        if (row.Length <= Math.Max(columns.First, columns.Second) || row.Length > columns.Count)
        {
            throw source.Unexpected(row[0].Position, "two node numbers and at most a weight, such as 0,1 or 0,1,0.5");
        }

        edges.Add(row[columns.First], row[columns.Second], row.ElementAtOrDefault(columns.Weight));
    }
}
