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

    private readonly List<Column> columns = [];
    private readonly int rowCount;
    private readonly int width;

    public TableLayout(string[] headings, string?[][] rows, int width)
    {
        rowCount = rows.Length;
        this.width = width;
        for (int place = 0; place < headings.Length; place++)
        {
            if (rows.Length == 0 || rows.Any(row => row[place] is not null))
            {
                columns.Add(new Column(headings[place], [.. rows.Select(row => row[place] ?? "")], width));
            }
        }
    }

    /// <param name="keyColumns">How many columns, from the left, say which row is which.</param>
    public IEnumerable<string> Lines(int keyColumns)
    {
        if (Room(columns) <= width)
        {
            return Block(columns);
        }

        List<List<Column>> blocks = Blocks(DistinguishingColumns(keyColumns));
        if (blocks.Count > 1 && rowCount == 1)
        {
            // One wide row reads better as a list.
            var list = new TableLayout(["", ""], [.. columns.Select(column => column.Cells)], width);
            return list.Block(list.columns).Skip(1);
        }

        return blocks.SelectMany(block => Block(block).Prepend("")).Skip(1);
    }

    private static int Room(List<Column> block) => block.Sum(column => Gap.Length + column.Narrowest);

    // Rows with equal keys could not be matched between blocks, so further columns are repeated while there is room.
    private List<Column> DistinguishingColumns(int keyColumns)
    {
        int count = Math.Min(keyColumns, columns.Count);
        string Key(int row) => string.Join('\t', columns[..count].Select(column => column.Cells[row]));
        bool AreDistinct() => Enumerable.Range(1, rowCount).DistinctBy(Key).Count() == rowCount;
        while (count < columns.Count && !AreDistinct() && Room(columns[..(count + 1)]) <= 2 * width / 3)
        {
            count++;
        }

        return columns[..count];
    }

    private List<List<Column>> Blocks(List<Column> keys)
    {
        List<List<Column>> blocks = [keys.ToList()];
        foreach (Column column in columns.Skip(keys.Count))
        {
            if (Room([.. blocks[^1], column]) > width && blocks[^1].Count > keys.Count)
            {
                blocks.Add([.. keys]);
            }

            blocks[^1].Add(column);
        }

        return blocks;
    }

    private IEnumerable<string> Block(List<Column> block)
    {
        Widen(block);
        for (int row = 0; row <= rowCount; row++)
        {
            int height = block.Max(column => column.Pieces(row).Count);
            for (int line = 0; line < height; line++)
            {
                yield return string.Concat(block.Select(column => Gap + column.Line(row, line))).TrimEnd();
            }
        }
    }

    // Columns that need the least to stay on one line are widened first. The first that cannot takes what is left.
    private void Widen(List<Column> block)
    {
        int spare = Math.Max(0, width - Room(block));
        foreach (Column column in block.OrderBy(column => column.Wanted))
        {
            int granted = Math.Min(spare, column.Wanted);
            column.Width = column.Narrowest + granted;
            spare -= granted;
        }
    }

    private sealed class Column
    {
        public Column(string heading, string[] cells, int pageWidth)
        {
            Cells = [heading, .. cells];
            int longestCell = cells.Append("").Max(cell => cell.Length);
            int longestWord = heading.Split(' ').Max(word => word.Length);
            int roomForText = Math.Min(LongestUnbrokenCell, pageWidth / 3);
            Narrowest = Math.Max(longestWord, longestCell <= LongestUnbrokenCell ? longestCell : roomForText);
            Wanted = Math.Max(heading.Length, longestCell) - Narrowest;
        }

        /// <summary>The first is the heading.</summary>
        public string[] Cells { get; }

        public int Narrowest { get; }

        /// <summary>How much wider it must be for every cell to stay on one line.</summary>
        public int Wanted { get; }

        /// <summary>In the block that is being written.</summary>
        public int Width { get; set; }

        public string Line(int row, int line) => (Pieces(row).ElementAtOrDefault(line) ?? "").PadRight(Width);

        public List<string> Pieces(int row)
        {
            if (Cells[row].Length <= Width)
            {
                return [Cells[row]];
            }

            IEnumerable<char[]> pieces = WordWrap.Lines(Cells[row], Width).SelectMany(line => line.Chunk(Width));
            return [.. pieces.Select(piece => new string(piece))];
        }
    }
}
