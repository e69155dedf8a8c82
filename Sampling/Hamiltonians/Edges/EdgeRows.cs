using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Text;
using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians.Edges;

/// <summary>Reads an edge a line, as spreadsheets, NumPy, pandas and networkx write them.</summary>
internal sealed partial class EdgeRows(Source source, EdgeCollector edges)
{
    public void Read()
    {
        List<Node[]> rows = [.. Field.Lines(source).Select(Cells).Where(row => row.Length > 0)];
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
        IEnumerable<Field> cells = rows.SelectMany(row => row, (_, cell) => new Field(cell.Text ?? "", cell.Position));
        Field.RequireClearCommas(source, cells, new Field(source.Text, 0).Separator);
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

    // These would pass for comments.
    [GeneratedRegex(@"#(?:N/A\b|[A-Z][A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();

    /// <summary>A line's cells, without the empty ones at its end. A comment has none.</summary>
    private Node[] Cells(Field line)
    {
        Match failure = SpreadsheetError().Match(line.Text);
        if (failure.Success)
        {
            throw source.Error(
                line.Position + failure.Index,
                $"the cell holds the spreadsheet's error {failure.Value}"
            );
        }

        if (source.SkipBlanks(line.Position, acrossLines: false) == line.Position + line.Text.Length)
        {
            return [];
        }

        // networkx ends a line with the edge's data, as in 0 1 {'weight': 0.5}.
        string[] parts = line.Text.Split('#')[0].Split('{');
        Field plain = line with { Text = parts[0] };
        List<Node> cells = [.. plain.Split(plain.Separator).Select(Cell)];
        while (cells is [.., { Text: "" }])
        {
            cells.RemoveAt(cells.Count - 1);
        }

        if (parts.Length > 1)
        {
            cells.Add(new LiteralParser(source).ValueAt(line.Position + plain.Text.Length));
        }

        return [.. cells];
    }

    private static Node Cell(Field cell) => new(cell.Position) { Text = cell.Text, Number = cell.Real };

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

        // Python would read (5) as a number, but a cell does not.
        Node? weight = row.ElementAtOrDefault(columns.Weight);
        if (weight is { Number: null, Scalar: not null })
        {
            throw source.Unexpected(weight.Position, "a plain real number");
        }

        edges.Add(row[columns.First], row[columns.Second], weight);
    }
}
