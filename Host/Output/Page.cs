namespace TrotterLcu.Host.Output;

/// <summary>Text and tables within a terminal's width. A line that is too long is broken between words.</summary>
/// <param name="width">Null when the output is piped. Each row of a table is then one line.</param>
internal sealed class Page(TextWriter output, int? width)
{
    private int Width => width ?? int.MaxValue;

    public void Line(string text)
    {
        string indent = text[..^text.TrimStart().Length];
        foreach (string piece in WordWrap.Lines(text, Width, indent))
        {
            output.WriteLine(piece);
        }
    }

    /// <summary>A line after an empty one.</summary>
    public void Paragraph(string text)
    {
        output.WriteLine();
        Line(text);
    }

    /// <summary>Writes text whose lines must not be wrapped, such as a drawing.</summary>
    public void Verbatim(string text) => output.Write(text);

    /// <param name="rows">A column whose cells are all null is left out.</param>
    /// <param name="keyColumns">How many columns, from the left, are repeated if the table must be split.</param>
    public void Table(string title, string[] columns, IEnumerable<string?[]> rows, int keyColumns = 1)
    {
        Paragraph(title);
        foreach (string line in new TableLayout(columns, [.. rows], Width).Lines(keyColumns))
        {
            output.WriteLine(line);
        }
    }
}
