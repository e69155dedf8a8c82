using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>Cuts a Pauli sum's text into tokens, and tells the collector which tool spells them so.</summary>
/// <param name="origin">Where the text stands in the file, when it is a string within one.</param>
internal sealed partial class Tokenizer(Source source, TermCollector collector, int origin = 0)
{
    private int lineStart;
    private int lineEnd = -1;
    private bool lineAllowsDecimalComma;

    // Qulacs writes "X 0". In any other text a number after a space is a coefficient.
    private bool spaceBeforeQubit;

    /// <summary>
    /// Whether +_0 and -_0 are SparseObservable's projectors rather than Qiskit Nature's ladder operators.
    /// </summary>
    public bool ReadsProjectors { get; init; }

    /// <summary>The first comma that stood between two factors.</summary>
    public int? FactorComma { get; private set; }

    public bool HasSeenNumber { get; private set; }

    private Register Register => collector.Register;

    /// <summary>The token at or after a position.</summary>
    public Token At(int position)
    {
        int start = source.SkipBlanks(position, acrossLines: false);
        char first = source[start];
        if (start >= source.Text.Length || first == '\n')
        {
            return new Token(first == '\n' ? TokenKind.Newline : TokenKind.End, start, start + 1);
        }

        if (Subscripted(start) is Token subscripted)
        {
            return subscripted;
        }

        if (char.IsAsciiLetter(first))
        {
            return Letters(start);
        }

        bool mayBeLadders = first == '[' && !char.IsAsciiLetter(source[start + 1]);
        Token? ladders = mayBeLadders ? Ladders(OpenFermionLadders(), "OpenFermion", start) : null;
        return ladders ?? Number(start) ?? new Token(KindOf(first), start, start + 1);
    }

    private static TokenKind KindOf(char symbol) =>
        symbol switch
        {
            '+' => TokenKind.Plus,
            '-' => TokenKind.Minus,
            '*' or '@' => TokenKind.Times,
            '^' => TokenKind.Tensor,
            '(' or '[' => TokenKind.Open,
            ')' or ']' => TokenKind.Close,
            ',' or ';' or '"' or '\'' or '|' or ':' => TokenKind.Separator,
            _ => TokenKind.Word,
        };

    public static bool IsLabel(ReadOnlySpan<char> word) => word.Trim("IXYZ").IsEmpty || word.Trim("ixyz").IsEmpty;

    private static Token Expansion(int start, int end, RawTerm[] terms) =>
        new(TokenKind.Expansion, start, end) { Terms = terms };

    // X(0), X('a'), I([0, 1]), X(wires=0), X(q(0, 1)), X(cirq.LineQubit(0)), X.on(q(0)).
    [GeneratedRegex(
        @"\G(?:\.on)?\((?:wires=)?"
            + @"(?:(?<cirq>q|(?:\w+\.)*(?:Line|Grid|Named)Qubit)\((?<wire>[^()\n]*)\)|(?<wire>[^()\n]*))\)"
    )]
    private static partial Regex Wire();

    [GeneratedRegex(@"^-?[0-9]+$")]
    private static partial Regex WholeNumber();

    // qml. or cirq.ops. before a Pauli, or the name in np.float64(0.5).
    [GeneratedRegex(
        @"\G(?:(?:np|numpy)\.(?:float|complex|int)\d*(?=\()"
            + @"|(?:[a-z][a-z0-9_]+\.)+(?=(?:[IXYZ]|Pauli[XYZ]|Identity)\b|[ixyz]\())"
    )]
    private static partial Regex ModulePrefix();

    // OpenFermion's [1^ 0]. Before a dense label, [1] is CUDA-Q's coefficient.
    [GeneratedRegex(@"\G\[(?: *(?<mode>(?>[0-9]+))(?<creates>\^?))+ *\](?! *[IXYZ])")]
    private static partial Regex OpenFermionLadders();

    // PennyLane's a⁺(1) and a(0).
    [GeneratedRegex(@"\Ga(?<creates>[\u207A\u2020+]?)\((?<mode>[0-9]+)\)")]
    private static partial Regex PennyLaneLadder();

    [GeneratedRegex(@"\G, *(?=[IXYZixyz]_?[0-9])")]
    private static partial Regex CommaBeforeFactor();

    private Token? Number(int start)
    {
        char first = source[start];
        bool opensQuotes = source[start - 1] == '"' && first != ',';
        bool decimalComma = opensQuotes || AllowsDecimalComma(start);
        int length = NumberText.Scan(source.Text.AsSpan(start), decimalComma, out Complex value);
        int end = start + length;
        if (length == 0)
        {
            return null;
        }

        if (source[end] == '.')
        {
            return new Token(TokenKind.Word, start, end);
        }

        if (first == '(' && source.Text.AsSpan(start, length).Contains(','))
        {
            spaceBeforeQubit = true;
            collector.Identify("Qulacs");
        }
        else if (first == '(' && source[end - 2] == 'i')
        {
            collector.Identify("CUDA-Q");
        }

        HasSeenNumber = true;
        var term = new RawTerm(value, PauliString.Identity, 0, origin + start);
        return new Token(TokenKind.Number, start, end, term) { Signed = first is '+' or '-' };
    }

    // A comma can be a decimal mark only on a line whose columns have another separator.
    private bool AllowsDecimalComma(int position)
    {
        if (position > lineEnd || position < lineStart)
        {
            lineStart = source.Text.LastIndexOf('\n', position) + 1;
            lineEnd = source.EndOfLine(position);
            lineAllowsDecimalComma = source.Text.AsSpan(lineStart..lineEnd).Trim().ContainsAny(';', '\t');
        }

        return lineAllowsDecimalComma;
    }

    /// <summary>
    /// A symbol, an underscore and a qubit: a projector such as r_0, or a ladder operator such as +_0.
    /// </summary>
    private Token? Subscripted(int start)
    {
        char symbol = source[start];
        bool known = ReadsProjectors ? Register.ProjectorLetters.Contains(symbol) : symbol is '+' or '-';
        if (!known || source[start + 1] != '_' || !char.IsAsciiDigit(source[start + 2]))
        {
            return null;
        }

        int end = source.SkipWhile(start + 2, char.IsAsciiDigit);
        int qubit = NumberedQubit(source.Text.AsSpan((start + 2)..end), start);
        if (ReadsProjectors)
        {
            return Expansion(start, end, Register.Projector(symbol, qubit, origin + start));
        }

        collector.Identify("Qiskit Nature");
        return Expansion(start, end, Register.Ladder(creates: symbol == '+', qubit, origin + start));
    }

    private Token? Ladders(Regex pattern, string tool, int start)
    {
        Match ladders = pattern.Match(source.Text, start);
        if (!ladders.Success)
        {
            return null;
        }

        collector.Identify(tool);
        return Expansion(start, start + ladders.Length, Register.Ladders(ladders, origin + start));
    }

    private Token Letters(int start)
    {
        int end = source.SkipWhile(start, char.IsLetter);
        if (source[end] is '.' or '_' && ModulePrefix().Match(source.Text, start) is { Success: true } prefix)
        {
            return At(start + prefix.Length);
        }

        ReadOnlySpan<char> word = source.Text.AsSpan(start..end);
        Token? factor = word switch
        {
            "PauliX" or "PauliY" or "PauliZ" => Wired(word[^1], start, end),
            "Identity" => Wired('I', start, end),
            "a" => Ladders(PennyLaneLadder(), "PennyLane", start),
            "n" => Occupation(start),
            [char letter] when IsLabel(word) => Indexed(letter, start) ?? Wired(letter, start, end),
            _ => null,
        };
        return factor ?? Dense(start, end) ?? Word(start, end);
    }

    private Token Word(int start, int lettersEnd) =>
        new(TokenKind.Word, start, source.SkipWhile(lettersEnd, c => char.IsLetterOrDigit(c) || c == '_'));

    private Token? Dense(int start, int end)
    {
        // Qiskit writes a label's phase before it, as in iXZ.
        ReadOnlySpan<char> label = source.Text.AsSpan(start..end);
        bool timesI = label is ['i' or 'j', >= 'A' and <= 'Z', ..];
        if (timesI)
        {
            label = label[1..];
        }

        if (!IsLabel(label) || char.IsAsciiDigit(source[end]) || source[end] == '_' || IsOpenWire(label, end))
        {
            return null;
        }

        if (label.Length > Limits.Qubits)
        {
            throw source.Error(start, $"the label has more than {Limits.Qubits} letters, which is the limit.");
        }

        PauliString pauli = PauliString.FromLabel(char.IsLower(label[0]) ? label.ToString().ToUpperInvariant() : label);
        var term = new RawTerm(timesI ? Complex.ImaginaryOne : 1, pauli, label.Length, origin + start);
        return new Token(TokenKind.Dense, start, end, term);
    }

    // One letter and a bracket that did not hold a wire.
    private bool IsOpenWire(ReadOnlySpan<char> label, int end) => label.Length == 1 && source[end] == '(';

    /// <summary>n3, the occupation (1 − Z3)/2.</summary>
    private Token? Occupation(int start)
    {
        if (Subscript(start) is not Range digits)
        {
            return null;
        }

        int qubit = NumberedQubit(source.Text.AsSpan(digits), start);
        return Expansion(start, digits.End.Value, Register.Projector('1', qubit, origin + start));
    }

    /// <summary>X3 or X_3.</summary>
    private Token? Indexed(char letter, int start)
    {
        if (Subscript(start) is not Range digits)
        {
            return null;
        }

        int qubit = NumberedQubit(source.Text.AsSpan(digits), start);
        int end = digits.End.Value;
        if (source[end] == ',' && CommaBeforeFactor().Match(source.Text, end) is { Success: true } comma)
        {
            FactorComma ??= end;
            end += comma.Length;
        }
        else if (source[end] == ',' && letter is 'I' or 'i' && source[start - 1] == '[')
        {
            // Old PennyLane lists the identity's wires: [I0,1].
            end = source.SkipWhile(end, c => c == ',' || char.IsAsciiDigit(c));
        }

        return Factor(letter, qubit, start, end);
    }

    /// <summary>The digits after the letter at <paramref name="start"/>, unless they begin a decimal number.</summary>
    private Range? Subscript(int start)
    {
        int first = start + 1;
        if (source[first] == '_' || (spaceBeforeQubit && source[first] == ' '))
        {
            first++;
        }

        int end = source.SkipWhile(first, char.IsAsciiDigit);
        return end > first && source[end] != '.' ? first..end : null;
    }

    private Token? Wired(char letter, int start, int lettersEnd)
    {
        if (
            source[lettersEnd] is not ('(' or '.')
            || Wire().Match(source.Text, lettersEnd) is not { Success: true } match
        )
        {
            return null;
        }

        string wire = match.Groups["wire"].Value.Trim('[', ']', ' ');
        bool cirq = match.Groups["cirq"].Success;
        int end = lettersEnd + match.Length;
        collector.Identify(cirq ? "Cirq" : "PennyLane");
        if (WholeNumber().IsMatch(wire))
        {
            return Factor(letter, NumberedQubit(wire, start), start, end);
        }

        if (letter is 'I' or 'i')
        {
            return new Token(TokenKind.Factor, start, end, RawTerm.One(origin + start));
        }

        // A grid qubit is called q(0, 1), however it was written.
        string name = cirq && wire.Contains(',') ? $"q({wire})" : wire;
        return Factor(letter, Register.Named(name, origin + start), start, end);
    }

    private Token Factor(char letter, int qubit, int start, int end)
    {
        PauliString pauli = PauliString.On(qubit, char.ToUpperInvariant(letter));
        return new Token(TokenKind.Factor, start, end, new RawTerm(1, pauli, 0, origin + start));
    }

    private int NumberedQubit(ReadOnlySpan<char> digits, int start) =>
        Register.Numbered(double.Parse(digits, CultureInfo.InvariantCulture), origin + start);
}
