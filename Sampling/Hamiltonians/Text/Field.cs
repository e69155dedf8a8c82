using System.Numerics;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>A line or a cell of a table that a spreadsheet or a script saved, and where it starts.</summary>
internal readonly partial record struct Field(string Text, int Position)
{
    // In the order in which they are looked for.
    private const string Separators = ";\t|,";

    public bool IsFilled => Text.Length > 0;

    /// <summary>What parts this line's cells: a blank, if nothing else does.</summary>
    public char Separator => Separators.FirstOrDefault(QuotedText().Replace(Text.Trim(), "").Contains, ' ');

    /// <summary>Whether it is a real number, with a decimal point or a decimal comma.</summary>
    public bool IsNumber => Real is not null;

    /// <summary>An accountant's (5) is −5 and Python's is 5, so only a complex number may have brackets.</summary>
    public double? Real
    {
        get
        {
            int length = NumberText.Scan(Text, decimalComma: true, out Complex value);
            bool isBracketed = Text.StartsWith('(') && !Text.Contains('j');
            return length > 0 && length == Text.Length && value.Imaginary == 0 && !isBracketed ? value.Real : null;
        }
    }

    /// <summary>Refuses a table whose decimal commas may as well mark thousands, as in 1,250.</summary>
    public static void RequireClearCommas(Source source, IEnumerable<Field> cells, char separator)
    {
        Field[] numbers = [.. cells.Where(cell => cell.IsNumber)];
        Field[] withComma = [.. numbers.Where(number => number.Text.Contains(','))];
        bool hasPoints = numbers.Any(number => number.Text.Contains('.'));
        bool mayBeThousands = separator != ';' && withComma.All(number => Thousands().IsMatch(number.Text));
        if (withComma is [Field first, ..] && (hasPoints || mayBeThousands))
        {
            throw source.Error(
                first.Position,
                $"the comma in '{first.Text}' could mark decimals or thousands. "
                    + "Write every number with a decimal point, and with no mark between thousands."
            );
        }
    }

    public static IEnumerable<Field> Lines(Source source)
    {
        for (int start = 0; start < source.Text.Length; start = source.EndOfLine(start) + 1)
        {
            yield return new Field(source.Text[start..source.EndOfLine(start)], start);
        }
    }

    /// <summary>This line's cells, without the blanks and the quotes around them.</summary>
    public Field[] Split(char separator)
    {
        List<Field> cells = [];
        bool isQuoted = false;
        int start = 0;
        for (int end = 0; end <= Text.Length; end++)
        {
            if (end == Text.Length || (Text[end] == separator && !isQuoted))
            {
                string cell = Text[start..end].TrimStart();
                cells.Add(new Field(cell.TrimEnd().Trim('"', '\'').Trim(), Position + end - cell.Length));
                start = end + 1;
            }
            else
            {
                isQuoted ^= Text[end] == '"';
            }
        }

        // Several blanks in a row only line the columns up.
        return separator == ' ' ? [.. cells.Where(cell => cell.IsFilled)] : [.. cells];
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedText();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();
}
