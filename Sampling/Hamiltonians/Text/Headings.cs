using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>Tells a title or a header row from a term with a slip in it, which must not be skipped.</summary>
internal static partial class Headings
{
    public static bool IsHeading(Source source, int lineStart)
    {
        // A collector of its own keeps the line's letters from counting as qubits.
        var tokens = new Tokenizer(source, new TermCollector(source, new ReadOptions()));
        Token first = tokens.At(lineStart);
        int words = 0;
        int labels = 0;
        int numbers = 0;
        for (Token token = first; !token.EndsLine; token = tokens.At(token.End))
        {
            string text = source.Text[token.Start..token.End].ToUpperInvariant();
            bool isWord = token.Kind == TokenKind.Word && char.IsLetter(text[0]);
            bool isMostlyPauliLetters = isWord && 2 * text.Count("IXYZ".Contains) >= text.Length;
            if (token.Kind == TokenKind.Number || text is "NAN" or "INF" or "INFINITY")
            {
                numbers++;
            }
            else if (token.IsLabel || token.Kind == TokenKind.Expansion || isMostlyPauliLetters)
            {
                labels++;
            }
            else if (isWord)
            {
                words++;
            }

            bool isArithmetic = token.Kind is TokenKind.Times or TokenKind.Plus && labels > 0 && numbers > 0;
            if (isArithmetic || IsLabelCell(source, token))
            {
                return false;
            }
        }

        bool startsLikeATerm =
            first.Kind is TokenKind.Number or TokenKind.Open or TokenKind.Plus
            || (first.Kind == TokenKind.Minus && tokens.At(first.End).IsLabel)
            || (first.IsLabel && (numbers > 0 || first.End - first.Start > 1));
        ReadOnlySpan<char> line = source.Text.AsSpan(lineStart..source.EndOfLine(lineStart));
        int wordsNeeded = labels > 0 ? 2 : 1;
        return words >= wordsNeeded && !startsLikeATerm && !FractionCell().IsMatch(line) && !Code().IsMatch(line);
    }

    private static bool IsLabelCell(Source source, Token token)
    {
        int before = source[token.Start - 1] is '+' or '-' ? token.Start - 2 : token.Start - 1;
        return token.IsLabel
            && !token.Term.Pauli.IsIdentity
            && IsCellEdge(source[before])
            && IsCellEdge(source[token.End]);
    }

    private static bool IsCellEdge(char character) => character is ',' or ';' or '\t' or '"' or '\n' or '\0';

    // Sought in the raw line, since a damaged label may hold a character that starts a comment.
    [GeneratedRegex(@"[,;\t]""?[-+]?\d*\.\d+(?:[eE][-+]?\d+)?""?\s*(?:[,;\t]|$)")]
    private static partial Regex FractionCell();

    // A call such as qml.Hadamard(0) or QubitOperator('X0'), or a product such as J * X0.
    [GeneratedRegex(@"^(?:\w+\.)+\w+\(|^\w+\([\['""\d]|[*@] *(?:\w+\.)*[XYZ][\d(]")]
    private static partial Regex Code();
}
