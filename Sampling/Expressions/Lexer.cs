using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Sampling.Expressions;

/// <summary>Cuts text into lexemes, in one pass. The last lexeme marks the end.</summary>
internal static partial class Lexer
{
    /// <summary>For a lone expression. It has no comments, so that t//2 is an error and not t.</summary>
    public static List<Lexeme> ReadFormula(Source source, int start, int end) =>
        Read(source, start, end, isProgram: false);

    /// <summary>For OpenQASM. Comments and annotations are left out.</summary>
    public static List<Lexeme> ReadProgram(Source source) => Read(source, 0, source.Text.Length, isProgram: true);

    private static List<Lexeme> Read(Source source, int position, int end, bool isProgram)
    {
        List<Lexeme> lexemes = [];
        while (position < end)
        {
            ReadOnlySpan<char> rest = source.Text.AsSpan(position..end);
            bool startsStatement =
                isProgram && (lexemes is [] or [.., { Text: ";" or "{" or "}" } or { Kind: LexemeKind.Pragma }]);
            if (char.IsWhiteSpace(rest[0]))
            {
                position++;
            }
            else if ((isProgram && rest.StartsWith("//")) || (startsStatement && rest[0] == '@'))
            {
                position = source.EndOfLine(position);
            }
            else if (isProgram && rest.StartsWith("/*"))
            {
                position = EndOfComment(source, position);
            }
            else if (startsStatement && LengthOf(PragmaWord(), rest) is > 0 and int length)
            {
                int start = position + length;
                position = source.EndOfLine(start);
                lexemes.Add(new Lexeme(LexemeKind.Pragma, source.Text[start..position], start));
            }
            else
            {
                lexemes.Add(Next(rest, position));
                position += lexemes[^1].Text.Length;
            }
        }

        lexemes.Add(new Lexeme(LexemeKind.End, "", end));
        return lexemes;
    }

    private static int EndOfComment(Source source, int start)
    {
        int close = source.Text.IndexOf("*/", start + 2, StringComparison.Ordinal);
        return close >= 0 ? close + 2 : throw source.Error(start, "the comment is never closed with */.");
    }

    private static Lexeme Next(ReadOnlySpan<char> rest, int position)
    {
        (LexemeKind kind, Regex pattern) = rest switch
        {
            [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..] => (LexemeKind.Number, Number()),
            ['"' or '\'', ..] => (LexemeKind.Quoted, Quoted()),
            [char first, ..] when char.IsLetter(first) || first is '_' or '$' => (LexemeKind.Name, Name()),
            _ => (LexemeKind.Symbol, LongSymbol()),
        };

        // Any other character is a symbol of its own, which the grammar takes or refuses.
        int length = LengthOf(pattern, rest);
        return length > 0
            ? new Lexeme(kind, rest[..length].ToString(), position)
            : new Lexeme(LexemeKind.Symbol, rest[..1].ToString(), position);
    }

    private static int LengthOf(Regex pattern, ReadOnlySpan<char> text)
    {
        Regex.ValueMatchEnumerator matches = pattern.EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    [GeneratedRegex(
        @"\A(?:0[xX][0-9a-fA-F][0-9a-fA-F_]*|0[bB][01][01_]*|0o[0-7][0-7_]*"
            + @"|(?:[0-9][0-9_]*(?:\.[0-9_]*)?|\.[0-9][0-9_]*)(?:[eE][-+]?[0-9]+)?)"
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"\A(?:\$[0-9]+|\w+)")]
    private static partial Regex Name();

    [GeneratedRegex("""\A(?:"[^"\n]*"|'[^'\n]*')""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\A(?:(?:\*\*|<<|>>)=?|[-+*/%&|^<>=!]=|&&|\|\||\+\+|->)")]
    private static partial Regex LongSymbol();

    [GeneratedRegex(@"\A#?pragma\b")]
    private static partial Regex PragmaWord();
}
