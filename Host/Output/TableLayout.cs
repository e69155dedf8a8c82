namespace TrotterLcu.Host.Output;

/// <summary>
/// Fits a table into a width without cutting a number. Headings and long texts are wrapped first. If that is not
/// enough, the columns are shown in several blocks, each of which repeats the key columns.
/// </summary>
internal sealed class TableLayout
{
    private const string Gap = "  ";

    // A cell up to this long is a figure or a name, and stays on one line. A longer one is text.
    private const int LongestUnbrokenCell = 28;

    private readonly string[] headings;
    private readonly string[][] rows;
    private readonly int width;
    private readonly int[] natural;
    private readonly int[] narrowest;

    public TableLayout(string[] headings, string[][] rows, int width)
    {
        this.headings = headings;
        this.rows = rows;
        this.width = width;
        natural = new int[headings.Length];
        narrowest = new int[headings.Length];
        for (int column = 0; column < headings.Length; column++)
        {
            int longestCell = rows.Select(row => row[column].Length).DefaultIfEmpty().Max();
            int longestWord = headings[column].Split(' ').Max(word => word.Length);
            natural[column] = Math.Max(headings[column].Length, longestCell);
            int cellRoom = longestCell <= LongestUnbrokenCell ? longestCell : Math.Min(LongestUnbrokenCell, width / 3);
            narrowest[column] = Math.Max(longestWord, cellRoom);
        }
    }

    /// <param name="keyColumns">How many columns, from the left, say which row is which.</param>
    public IEnumerable<string> Lines(int keyColumns)
    {
        List<List<int>> blocks = Blocks(keyColumns);
        if (blocks.Count > 1 && rows.Length == 1)
        {
            // One wide row reads better as a list.
            string[][] pairs = [.. headings.Zip(rows[0], (heading, cell) => new[] { heading, cell })];
            return new TableLayout(["", ""], pairs, width).Block([0, 1]).Skip(1);
        }

        return blocks.SelectMany((columns, index) => index == 0 ? Block(columns) : Block(columns).Prepend(""));
    }

    private static int Total(IEnumerable<int> widths) => widths.Sum(columnWidth => Gap.Length + columnWidth);

    private static IEnumerable<string> Pieces(string cell, int columnWidth)
    {
        if (cell.Length <= columnWidth)
        {
            return [cell];
        }

        return WordWrap
            .Lines(cell, columnWidth)
            .SelectMany(line => line.Chunk(columnWidth))
            .Select(piece => new string(piece));
    }

    // Rows with equal keys could not be matched between blocks, so further columns are repeated while there is room.
    private int DistinguishingColumns(int keyColumns)
    {
        int count = Math.Min(keyColumns, headings.Length);
        if (Total(narrowest) <= width)
        {
            return count;
        }

        bool AreDistinct() => rows.DistinctBy(row => string.Join('\t', row[..count])).Count() == rows.Length;
        while (count < headings.Length && !AreDistinct() && Total(narrowest[..(count + 1)]) <= 2 * width / 3)
        {
            count++;
        }

        return count;
    }

    private List<List<int>> Blocks(int keyColumns)
    {
        int[] keys = [.. Enumerable.Range(0, DistinguishingColumns(keyColumns))];
        List<List<int>> blocks =
        [
            [.. keys],
        ];
        for (int column = keys.Length; column < headings.Length; column++)
        {
            bool fits = Total(blocks[^1].Append(column).Select(member => narrowest[member])) <= width;
            if (!fits && blocks[^1].Count > keys.Length)
            {
                blocks.Add([.. keys]);
            }

            blocks[^1].Add(column);
        }

        return blocks;
    }

    private IEnumerable<string> Block(List<int> columns)
    {
        int[] widths = Widths(columns);
        foreach (string[] row in rows.Prepend(headings))
        {
            string[][] cells = [.. columns.Select((column, place) => Pieces(row[column], widths[place]).ToArray())];
            int height = cells.Max(cell => cell.Length);
            for (int line = 0; line < height; line++)
            {
                IEnumerable<string> pieces = cells.Select(cell => line < cell.Length ? cell[line] : "");
                yield return string.Concat(pieces.Zip(widths, (piece, room) => Gap + piece.PadRight(room))).TrimEnd();
            }
        }
    }

    // Columns that need the least to stay on one line are widened first. The first that cannot takes what is left.
    private int[] Widths(List<int> columns)
    {
        int[] widths = [.. columns.Select(column => narrowest[column])];
        int spare = Math.Max(0, width - Total(widths));
        int[] wanted = [.. columns.Select(column => natural[column] - narrowest[column])];
        foreach (int place in Enumerable.Range(0, widths.Length).OrderBy(place => wanted[place]))
        {
            int granted = Math.Min(spare, wanted[place]);
            widths[place] += granted;
            spare -= granted;
        }

        return widths;
    }
}
