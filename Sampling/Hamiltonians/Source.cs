using System.Text;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Input as plain text, and errors that point into it.</summary>
internal sealed partial class Source
{
    private const char DosEndOfFile = '\u001A';
    private const int QuotedLength = 24;

    // What word processors and old systems put in place of plain characters.
    private static readonly (string Typographic, char Plain)[] Replacements =
    [
        ("\u2212\u2013\u2010\u2011", '-'),
        ("\u00A0\u202F\u2009\uFEFF\u200B", ' '),
        ("\u201C\u201D", '"'),
        ("\u2018\u2019", '\''),
        ("\u00D7\u00B7", '*'),
        ("\u2297", '@'),
        ("\r", '\n'),
    ];

    public Source(string text)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).TrimEnd(DosEndOfFile);
        foreach ((string typographic, char plain) in Replacements)
        {
            foreach (char character in typographic)
            {
                text = text.Replace(character, plain);
            }
        }

        Text = text;
    }

    public string Text { get; }

    /// <summary>The character at a position; NUL past the end.</summary>
    public char this[int position] => (uint)position < (uint)Text.Length ? Text[position] : '\0';

    /// <summary>
    /// Follows a byte-order mark, and knows UTF-16 without one by its zero bytes. A legacy code page can differ from
    /// UTF-8 only outside ASCII, which is harmless in a comment and an error in a term.
    /// </summary>
    public static Source Decode(Stream stream)
    {
        using MemoryStream content = Archives.Buffer(stream);
        ReadOnlySpan<byte> bytes = Archives.Bytes(content);
        if (BinaryFormats.Refusal(bytes) is string refusal)
        {
            throw new InputException(refusal);
        }

        Encoding encoding = bytes switch
        {
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [not 0, 0, ..] => Encoding.Unicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd();
        if (text.Contains('\0'))
        {
            throw new InputException(BinaryFormats.Unknown);
        }

        return new Source(text);
    }

    public int EndOfLine(int position)
    {
        int end = Text.IndexOf('\n', position);
        return end < 0 ? Text.Length : end;
    }

    /// <summary>The first position from this one whose character does not belong.</summary>
    public int SkipWhile(int position, Func<char, bool> belongs)
    {
        while (belongs(this[position]))
        {
            position++;
        }

        return position;
    }

    /// <summary>The next position that is not a blank or in a comment (#, //, % or !).</summary>
    public int SkipBlanks(int position, bool acrossLines)
    {
        while (true)
        {
            char c = this[position];
            if (c is '#' or '%' or '!' || (c == '/' && this[position + 1] == '/'))
            {
                position = EndOfLine(position);
            }
            else if (char.IsWhiteSpace(c) && (acrossLines || c != '\n'))
            {
                position++;
            }
            else
            {
                return position;
            }
        }
    }

    /// <summary>Where each line's text begins, from a position on. Blank lines and comments are left out.</summary>
    public IEnumerable<int> FilledLines(int position)
    {
        while ((position = SkipBlanks(position, acrossLines: true)) < Text.Length)
        {
            yield return position;
            position = EndOfLine(position);
        }
    }

    public string Place(int position)
    {
        ReadOnlySpan<char> before = Text.AsSpan(0, Math.Min(position, Text.Length));
        return $"Line {before.Count('\n') + 1}, column {before.Length - before.LastIndexOf('\n')}";
    }

    public InputException Error(int position, string message) => new($"{Place(position)}: {message}");

    /// <summary>An error for text that does not belong where it stands. A common cause is named.</summary>
    public InputException Unexpected(int position, string expected)
    {
        position = Math.Min(position, Text.Length);
        string found = Text[position..Math.Min(EndOfLine(position), position + QuotedLength)];
        if (found.Length == 0)
        {
            string what = position == Text.Length ? "text" : "line";
            return Error(position, $"expected {expected}, but the {what} ends. Was it cut short?");
        }

        return Error(position, CommonCause(found) ?? $"expected {expected}, but found '{found}'.");
    }

    private static string? CommonCause(string found)
    {
        if (found.StartsWith("...", StringComparison.Ordinal) || found.StartsWith('\u2026'))
        {
            return "the output was cut short with '...', so terms are missing. Save it in full, "
                + "for example with to_list().";
        }

        if (NotFinite().IsMatch(found))
        {
            return "a coefficient is NaN or infinite, but must be a finite number.";
        }

        if (found.StartsWith("h.c.", StringComparison.OrdinalIgnoreCase))
        {
            return "'h.c.' is not read. Write the conjugate terms out.";
        }

        if (found.StartsWith('/'))
        {
            return "division is not read. Write the coefficient as a decimal number.";
        }

        Match call = Call().Match(found);
        if (call.Success)
        {
            return $"'{call.Groups["name"].Value}' is not one of the Paulis X, Y, Z and I. Python code is not run: "
                + "print the operator as a sum of Paulis with numbers as coefficients.";
        }

        return null;
    }

    [GeneratedRegex(@"^[-+("",; ]*(?:nan|inf|infinity)j?\b", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();

    [GeneratedRegex(@"^(?<name>[A-Za-z][\w.]+)\(")]
    private static partial Regex Call();
}
