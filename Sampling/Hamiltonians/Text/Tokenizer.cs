using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>Cuts a Pauli sum's text into tokens, and notes the tool whose spelling they have.</summary>
internal sealed partial class Tokenizer(Source source, TermCollector collector)
{
    private readonly OrderedDictionary<string, int> names = [];
    private int lineStart,
        lineEnd = -1;
    private bool decimalComma,
        spacedFactors,
        numbered;

    /// <summary>The qubits that have names, in the order of the numbers they were given.</summary>
    public IEnumerable<string> QubitNames => names.Keys;

    /// <summary>The token at or after a position.</summary>
    public Token At(int position)
    {
        int start = source.SkipBlanks(position, acrossLines: false);
        char c = source[start];
        if (start >= source.Text.Length || c == '\n')
        {
            return new Token(c == '\n' ? TokenKind.Newline : TokenKind.End, start, start + 1);
        }

        if (char.IsAsciiLetter(c))
        {
            return Letters(start);
        }

        if (start > lineEnd || start < lineStart)
        {
            (lineStart, lineEnd) = (source.Text.LastIndexOf('\n', start) + 1, source.EndOfLine(start));
            decimalComma = source.Text.AsSpan(lineStart, lineEnd - lineStart).Trim().ContainsAny(';', '\t');
        }

        bool opensQuotes = source[start - 1] == '"' && c != ',';
        int length = NumberText.Scan(source.Text.AsSpan(start), decimalComma || opensQuotes, out Complex value);
        if (length > 0 && source[start + length] != '.')
        {
            spacedFactors |= c == '(' && source.Text.AsSpan(start, length).Contains(',');
            collector.Tool ??=
                spacedFactors ? "Qulacs"
                : c == '(' && source[start + length - 2] == 'i' ? "CUDA-Q"
                : null;
            return new Token(TokenKind.Number, start, start + length, value, Signed: c is '+' or '-');
        }

        TokenKind kind = c switch
        {
            '+' => TokenKind.Plus,
            '-' => TokenKind.Minus,
            '*' or '@' => TokenKind.Times,
            '(' or '[' => TokenKind.Open,
            ')' or ']' => TokenKind.Close,
            ',' or ';' or '"' or '\'' or '|' or ':' => TokenKind.Separator,
            _ => TokenKind.Word,
        };
        return new Token(kind, start, start + Math.Max(1, length));
    }

    public PauliString Factor(char letter, double qubit, int position)
    {
        if (!double.IsInteger(qubit) || qubit is < 0 or >= Limits.Qubits)
        {
            throw source.Error(
                position,
                $"a qubit's number must be a whole number from 0 to {Limits.Qubits - 1}, which is the limit."
            );
        }

        collector.Qubits = Math.Max(collector.Qubits, (int)qubit + 1);
        return PauliString.On((int)qubit, char.ToUpperInvariant(letter));
    }

    // X(0), X('a'), I([0, 1]), X(q(0)), X(q(0, 1)).
    [GeneratedRegex(@"\G\((?:wires=)?(?<wire>q\([^()\n]*\)|[^()\n]*)\)")]
    private static partial Regex Wire();

    private int Skip(int position, Func<char, bool> belongs)
    {
        while (belongs(source[position]))
        {
            position++;
        }

        return position;
    }

    private Token Letters(int start)
    {
        int end = Skip(start, char.IsLetter);
        ReadOnlySpan<char> word = source.Text.AsSpan(start, end - start);
        bool pauli = word.Trim("IXYZ").IsEmpty || word.Trim("ixyz").IsEmpty;
        if (word is "PauliX" or "PauliY" or "PauliZ" or "Identity" && source[end] == '(')
        {
            return Wired(word is "Identity" ? 'I' : word[^1], start, end);
        }

        if (pauli && word.Length == 1)
        {
            // Qulacs puts a space before the number. Elsewhere a number after a space is a coefficient.
            int digits = source[end] == '_' || (spacedFactors && source[end] == ' ') ? end + 1 : end,
                stop = Skip(digits, char.IsAsciiDigit);
            if (stop > digits && source[stop] != '.')
            {
                PauliString factor = Numbered(word[0], source.Text.AsSpan(digits, stop - digits), start);

                // Old PennyLane lists the identity's wires: [I0,1].
                bool wires = factor.IsIdentity && source[start - 1] == '[' && source[stop] == ',';
                return new Token(
                    TokenKind.Factor,
                    start,
                    wires ? Skip(stop, c => c == ',' || char.IsAsciiDigit(c)) : stop,
                    Pauli: factor
                );
            }

            if (source[end] == '(')
            {
                return Wired(word[0], start, end);
            }
        }

        if (!pauli || char.IsAsciiDigit(source[end]) || source[end] == '_')
        {
            return new Token(TokenKind.Word, start, Skip(end, c => char.IsLetterOrDigit(c) || c == '_'));
        }

        return word.Length <= Limits.Qubits
            ? new Token(
                TokenKind.Dense,
                start,
                end,
                Pauli: PauliString.FromLabel(char.IsLower(word[0]) ? word.ToString().ToUpperInvariant() : word)
            )
            : throw source.Error(start, $"the label has more than {Limits.Qubits} letters, which is the limit.");
    }

    private Token Wired(char letter, int start, int open)
    {
        Match match = Wire().Match(source.Text, open);
        if (!match.Success)
        {
            return new Token(TokenKind.Word, start, open);
        }

        string wire = match.Groups["wire"].Value.Trim('[', ']', ' ');
        collector.Tool ??= wire.StartsWith("q(", StringComparison.Ordinal) ? "Cirq" : "PennyLane";
        string inner = wire.StartsWith("q(", StringComparison.Ordinal) ? wire[2..^1] : wire;
        PauliString factor = default;
        if (
            inner.Length > 0
            && inner.TrimStart('-').All(char.IsAsciiDigit)
            && char.IsAsciiDigit(inner[^1])
            && inner.LastIndexOf('-') <= 0
        )
        {
            factor = Numbered(letter, inner, start);
        }
        else if (letter is not ('I' or 'i'))
        {
            names.TryAdd(wire, names.Count);
            factor = numbered || wire.Length == 0 ? throw MixedWires(start) : Factor(letter, names[wire], start);
        }

        return new Token(TokenKind.Factor, start, open + match.Length, Pauli: factor);
    }

    private PauliString Numbered(char letter, ReadOnlySpan<char> digits, int position)
    {
        numbered = true;
        return names.Count == 0
            ? Factor(letter, double.Parse(digits, CultureInfo.InvariantCulture), position)
            : throw MixedWires(position);
    }

    private InputException MixedWires(int position) =>
        source.Error(position, "either every qubit must have a number, or every qubit a name.");
}
