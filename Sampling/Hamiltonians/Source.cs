using System.Text;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Input as plain text, and errors that point into it.</summary>
internal sealed class Source
{
    private const string Typographic =
        "\u2212\u2013\u2010\u2011\u00A0\u202F\u2009\uFEFF\u200B\u201C\u201D\u2018\u2019\u00D7\u00B7\u2297\r";
    private const string Plain = "----     \"\"''**@\n";

    public Source(string text)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).TrimEnd('\u001A');
        for (int i = 0; i < Plain.Length; i++)
        {
            text = text.Replace(Typographic[i], Plain[i]);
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
    public static Source Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [not 0, 0, ..] => Encoding.Unicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd();
        return text.Contains('\0')
            ? throw new InputException(
                "This is binary data of no known format. OpenFermion's save_operator needs plain_text=True, and an archive must be unpacked first."
            )
            : new Source(text);
    }

    public int EndOfLine(int position) => Text.IndexOf('\n', position) is int end and >= 0 ? end : Text.Length;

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

    public string Place(int position)
    {
        ReadOnlySpan<char> before = Text.AsSpan(0, Math.Min(position, Text.Length));
        return $"Line {before.Count('\n') + 1}, column {before.Length - before.LastIndexOf('\n')}";
    }

    public InputException Error(int position, string message) => new($"{Place(position)}: {message}");

    /// <summary>An error for text that has no place where it stands, with the cause named where it is a common one.</summary>
    public InputException Unexpected(int position, string expected)
    {
        position = Math.Min(position, Text.Length);
        string found = Text[position..Math.Min(EndOfLine(position), position + 24)];
        string lower = found.TrimStart('+', '-', '(', '"', ',', ';', ' ').ToLowerInvariant();
        return Error(
            position,
            found.StartsWith("...", StringComparison.Ordinal) || found.StartsWith('\u2026')
                    ? "the output was cut short with '...', so terms are missing. Save it in full, for example with to_list()."
                : lower.StartsWith("nan", StringComparison.Ordinal) || lower.StartsWith("inf", StringComparison.Ordinal)
                    ? "a coefficient is NaN or infinite, but must be a finite number."
                : found.Contains('^')
                    ? "this looks like a fermionic operator. Map it to qubits first, for example by Jordan-Wigner."
                : found.Length == 0
                    ? $"expected {expected}, but the {(position == Text.Length ? "text" : "line")} ends. Was it cut short?"
                : $"expected {expected}, but found '{found}'."
        );
    }
}
