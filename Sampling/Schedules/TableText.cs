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
    public static TableCurve Read(Source source, Interpolation interpolation, string name)
    {
        Field[] lines =
        [
            .. Field
                .Lines(source)
                .Select(line => line with { Text = Comment().Replace(line.Text, "") })
                .Where(line => !string.IsNullOrWhiteSpace(line.Text)),
        ];
        char separator = lines is [.., Field last] ? last.Separator : ' ';
        List<Field[]> table = [.. lines.Select(line => Cells(line, separator)).Where(row => row.Any(IsFilled))];

        int headings = table.TakeWhile(row => !row.First(IsFilled).IsNumber).Count();
        if (headings > 0 && headings < table.Count && IsDamagedRow(table[headings - 1], table[headings]))
        {
            headings--;
        }

        Field[] header = headings > 0 ? table[headings - 1] : [];
        List<Field[]> rows = table[headings..];
        InputException.ThrowUnless(rows.Count > 0, $"The table has no rows of a time and a value.");

        (int timeColumn, int valueColumn) = Columns(source, header, rows, separator);
        Field.RequireClearCommas(source, rows.SelectMany(row => row), separator);
        double NumberAt(Field[] row, int column) =>
            Number(source, column < row.Length ? row[column] : row[^1] with { Text = "" });

        (double, double)[] points = [.. rows.Select(row => (NumberAt(row, timeColumn), NumberAt(row, valueColumn)))];
        return new TableCurve(points, interpolation, name, row => source.Place(rows[row][timeColumn].Position));
    }

    private static bool IsFilled(Field field) => field.IsFilled;

    // Several tabs in a row only line the columns up.
    private static Field[] Cells(Field line, char separator) =>
        separator == '\t' ? [.. line.Split(separator).Where(IsFilled)] : line.Split(separator);

    /// <summary>A first row whose time is no number must not be passed over as a header.</summary>
    private static bool IsDamagedRow(Field[] line, Field[] firstRow) =>
        line.Length == firstRow.Length
        && line.Where(IsFilled).Any(field => field.IsNumber || field.Text.All(char.IsDigit));

    /// <summary>
    /// Columns of remarks or of nothing are passed over, and so is one of row numbers under a header.
    /// </summary>
    private static (int Time, int Value) Columns(Source source, Field[] header, List<Field[]> rows, char separator)
    {
        static IEnumerable<int> Filled(Field[] row) => Enumerable.Range(0, row.Length).Where(k => IsFilled(row[k]));

        int[] columns = [.. rows.SelectMany(Filled).Distinct().Order()];
        bool HasNumbers(int column) => rows.Any(row => column < row.Length && row[column].IsNumber);
        if (columns.Count(HasNumbers) >= 2)
        {
            columns = [.. columns.Where(HasNumbers)];
        }

        // Blanks and tabs lose the empty heading of the row numbers, and R leaves it out. With commas, so short a
        // header means that a decimal comma made one of the columns.
        if (separator != ',' && header.Length == 2 && columns is [0, 1, 2])
        {
            header = [header[0] with { Text = "" }, .. header];
        }

        bool NamesTime(int column) =>
            header.Length == rows[0].Length && column < header.Length && TimeHeading().IsMatch(header[column].Text);

        // Times may count 0, 1, 2 as well, so the header must show that the first column holds none.
        bool mayBeNumbered =
            columns is [int number, int left, int right]
            && header.Length > right
            && !NamesTime(number)
            && (NumberHeading().IsMatch(header[number].Text) || NamesTime(left) || NamesTime(right));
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

        return NamesTime(second) && !NamesTime(first) ? (second, first) : (first, second);
    }

    private static bool CountsRows(List<Field[]> rows, int column)
    {
        bool CountsFrom(int first) =>
            rows.Index().All(row => row.Item.ElementAtOrDefault(column).Text == $"{first + row.Index}");
        return CountsFrom(0) || CountsFrom(1);
    }

    private static double Number(Source source, Field field) =>
        field.Real
        ?? throw source.Error(
            field.Position,
            field.IsFilled ? $"expected a real number, but found '{field.Text}'." : "a time or a value is missing."
        );

    // A spreadsheet's errors, such as #N/A and #DIV/0!, are no comments.
    [GeneratedRegex(@"^\s*(?:%|//).*|(?:^|(?<=\s))#(?!N/A|[A-Z/0]+[!?]).*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(?:t|times?)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex TimeHeading();

    [GeneratedRegex(@"^(?:|#|[ikn]|no\.?|nr\.?|id|idx|index|row|step|unnamed: 0)$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberHeading();
}
