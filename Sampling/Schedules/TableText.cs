using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.Schedules;

/// <summary>
/// Reads a column of times and one of values, as spreadsheets and scripts save them. Titles and a header may come
/// before the first row. After it, every line must be a row, a comment or empty.
/// </summary>
internal static partial class TableText
{
    // In the order in which they are looked for. With none of them, blanks part the columns.
    private const string Separators = ";\t|,";

    public static TableCurve Read(Source source, Interpolation interpolation, string name)
    {
        List<Field> lines = Lines(source);
        string lastLine = QuotedText().Replace(lines.LastOrDefault().Text?.Trim() ?? "", "");
        char separator = Separators.FirstOrDefault(lastLine.Contains, ' ');
        List<Field[]> table = [.. lines.Select(line => Split(line, separator)).Where(row => row.Any(IsFilled))];

        int headings = table.TakeWhile(row => !IsNumber(row.First(IsFilled), decimalComma: true)).Count();
        if (headings > 0 && headings < table.Count && IsDamagedRow(table[headings - 1], table[headings]))
        {
            headings--;
        }

        Field[] header = headings > 0 ? table[headings - 1] : [];
        List<Field[]> rows = table[headings..];
        InputException.ThrowUnless(rows.Count > 0, $"The table has no rows of a time and a value.");

        (int timeColumn, int valueColumn) = Columns(source, header, rows, separator);
        bool decimalComma = HasDecimalCommas(source, rows, separator);
        double NumberAt(Field[] row, int column) =>
            Number(source, column < row.Length ? row[column] : row[^1] with { Text = "" }, decimalComma);

        (double, double)[] points = [.. rows.Select(row => (NumberAt(row, timeColumn), NumberAt(row, valueColumn)))];
        return new TableCurve(points, interpolation, name, row => source.Place(rows[row][timeColumn].Position));
    }

    private static bool IsFilled(Field field) => field.Text.Length > 0;

    /// <summary>A first row whose time is no number must not be passed over as a header.</summary>
    private static bool IsDamagedRow(Field[] line, Field[] firstRow) =>
        line.Length == firstRow.Length
        && line.Where(IsFilled).Any(field => IsNumber(field, decimalComma: true) || field.Text.All(char.IsDigit));

    /// <summary>Without comments, and without the lines that hold nothing else.</summary>
    private static List<Field> Lines(Source source)
    {
        List<Field> lines = [];
        for (int start = 0; start < source.Text.Length; start = source.EndOfLine(start) + 1)
        {
            string line = Comment().Replace(source.Text[start..source.EndOfLine(start)], "");
            if (!string.IsNullOrWhiteSpace(line))
            {
                lines.Add(new Field(line, start));
            }
        }

        return lines;
    }

    private static Field[] Split(Field line, char separator)
    {
        List<Field> fields = [];
        bool isQuoted = false;
        int start = 0;
        for (int k = 0; k <= line.Text.Length; k++)
        {
            if (k == line.Text.Length || (line.Text[k] == separator && !isQuoted))
            {
                fields.Add(new Field(line.Text[start..k].Trim().Trim('"', '\'').Trim(), line.Position + start));
                start = k + 1;
            }
            else
            {
                isQuoted ^= line.Text[k] == '"';
            }
        }

        // Several blanks or tabs in a row only line the columns up.
        return char.IsWhiteSpace(separator) ? [.. fields.Where(IsFilled)] : [.. fields];
    }

    /// <summary>
    /// Columns of remarks or of nothing are passed over, and so is one of row numbers under a header.
    /// </summary>
    private static (int Time, int Value) Columns(Source source, Field[] header, List<Field[]> rows, char separator)
    {
        static IEnumerable<int> Filled(Field[] row) => Enumerable.Range(0, row.Length).Where(k => IsFilled(row[k]));

        int[] columns = [.. rows.SelectMany(Filled).Distinct().Order()];
        bool HasNumbers(int column) =>
            rows.Any(row => column < row.Length && IsNumber(row[column], decimalComma: true));
        if (columns.Count(HasNumbers) >= 2)
        {
            columns = [.. columns.Where(HasNumbers)];
        }

        // With commas, a header too short for three columns means that a decimal comma made one of them.
        bool mayBeNumbered = columns.Length == 3 && header.Length > (separator == ',' ? columns[2] : 0);
        if (mayBeNumbered && CountsRows(rows, columns[0]))
        {
            columns = columns[1..];
        }

        if (columns is not [int first, int second])
        {
            Field[] culprit = rows.FirstOrDefault(row => Filled(row).Count() != 2) ?? rows[0];
            throw source.Error(
                culprit[0].Position,
                $"a schedule's table has two columns, the time and the value, but this has {columns.Length}. "
                    + "(A decimal comma needs semicolons between the columns.)"
            );
        }

        bool NamesTime(int column) =>
            header.Length == rows[0].Length && column < header.Length && TimeHeading().IsMatch(header[column].Text);
        return NamesTime(second) && !NamesTime(first) ? (second, first) : (first, second);
    }

    private static bool CountsRows(List<Field[]> rows, int column)
    {
        bool CountsFrom(int first) =>
            rows.Index().All(row => row.Item.ElementAtOrDefault(column).Text == $"{first + row.Index}");
        return CountsFrom(0) || CountsFrom(1);
    }

    /// <summary>Refuses what may as well be thousands, as in 1,250.</summary>
    private static bool HasDecimalCommas(Source source, List<Field[]> rows, char separator)
    {
        Field[] fields = [.. rows.SelectMany(row => row).Where(field => IsNumber(field, decimalComma: true))];
        Field[] withComma = [.. fields.Where(field => field.Text.Contains(','))];
        bool hasPoints = fields.Any(field => field.Text.Contains('.'));
        bool mayBeThousands = separator != ';' && withComma.All(field => Thousands().IsMatch(field.Text));
        if (withComma is [Field first, ..] && (hasPoints || mayBeThousands))
        {
            throw source.Error(
                first.Position,
                $"the comma in '{first.Text}' could mark decimals or thousands. "
                    + "Write every number with a decimal point, and with no mark between thousands."
            );
        }

        return withComma.Length > 0;
    }

    private static bool IsNumber(Field field, bool decimalComma) => Scan(field, decimalComma) is not null;

    private static double Number(Source source, Field field, bool decimalComma) =>
        Scan(field, decimalComma)
        ?? throw source.Error(
            field.Position,
            IsFilled(field) ? $"expected a real number, but found '{field.Text}'." : "a time or a value is missing."
        );

    // An accountant's (5) is −5 and Python's is 5, so a bracket is taken only around a complex number.
    private static double? Scan(Field field, bool decimalComma)
    {
        int length = NumberText.Scan(field.Text, decimalComma, out Complex value);
        bool isBracketed = field.Text.StartsWith('(') && !field.Text.Contains('j');
        return length > 0 && length == field.Text.Length && value.Imaginary == 0 && !isBracketed ? value.Real : null;
    }

    // A spreadsheet's errors, such as #N/A and #DIV/0!, are no comments.
    [GeneratedRegex(@"^\s*(?:%|//).*|(?:^|(?<=\s))#(?!N/A|[A-Z/0]+[!?]).*")]
    private static partial Regex Comment();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedText();

    [GeneratedRegex(@"^(?:t|times?)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex TimeHeading();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();

    /// <summary>A line or a cell, and where it starts in the source.</summary>
    private readonly record struct Field(string Text, int Position);
}
