using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Text;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>
/// Recognises the shapes that a label takes in a tree. Each method gives the terms that the label stands for, which
/// are several for projectors and ladder operators, or null for a value of another shape.
/// </summary>
internal sealed partial class TreeLabels(TermCollector collector)
{
    public static readonly string[] Keys =
    [
        "label",
        "labels",
        "pauli",
        "paulis",
        "pauli_string",
        "pauli_strings",
        "pauli_list",
        "pauli_ops",
        "string",
        "strings",
        "word",
        "term",
        "terms",
        "op",
        "ops",
        "operator",
        "operators",
    ];

    private readonly TreeLadders ladders = new(collector);

    private Register Register => collector.Register;

    /// <summary>A map from qubits to letters, a list of factors, or text.</summary>
    public RawTerm[]? Label(Node node) =>
        node switch
        {
            _ when ladders.FermiWord(node) is { } word => Product(node, word),
            { Keys: Node[] qubits } => Product(
                node,
                qubits.Zip(node.Items!, (qubit, letter) => Factor(qubit, Letter(letter)))
            ),
            { Items: Node[] factors } => Product(node, factors.Select(Factor)),
            { Text: string text } => Written(text, node.Position),
            _ => null,
        };

    /// <summary>Letters, and beside them a list of their qubits.</summary>
    public RawTerm[]? Sparse(Node letters, Node qubits)
    {
        char?[]? spelled = letters.List?.Select(Letter).ToArray() ?? letters.Text?.Select(c => (char?)c).ToArray();
        if (spelled is null || qubits.List?.Length != spelled.Length)
        {
            return null;
        }

        return Product(letters, qubits.List.Zip(spelled, Factor));
    }

    private static char? Letter(Node? node)
    {
        string? name = (node?.Get("cirq_type") ?? node)?.Text;
        return name is not null && LetterName().IsMatch(name) ? name[^1] : null;
    }

    [GeneratedRegex(@"^(?:[IXYZixyz]|(?:_Pauli|Pauli\.)[IXYZ])$")]
    private static partial Regex LetterName();

    // A sign or a phase before a label, as in -XZ or -iXZ.
    [GeneratedRegex(@"^(?<sign>[-+]?)(?<i>[ij](?=[A-Z]))?(?=[A-Za-z])")]
    private static partial Regex Phase();

    // OpenFermion's "1^ 0".
    [GeneratedRegex(@"^[0-9][0-9 ^]*$")]
    private static partial Regex Ladders();

    private RawTerm[]? Product(Node node, IEnumerable<RawTerm[]?> factors) => Register.Product(factors, node.Position);

    private RawTerm[]? Written(string text, int position)
    {
        Complex phase = 1;
        if (text is ['+' or '-' or 'i' or 'j', ..] && Phase().Match(text) is { Success: true } prefix)
        {
            phase =
                (prefix.Groups["sign"].Value == "-" ? -1 : 1) * (prefix.Groups["i"].Success ? Complex.ImaginaryOne : 1);
            text = text[prefix.Length..];
        }

        if (Tokenizer.IsLabel(text) && text.Length is > 0 and <= Limits.Qubits)
        {
            return [new RawTerm(phase, PauliString.FromLabel(text.ToUpperInvariant()), text.Length, position)];
        }

        // Keys such as "#1" and "n1" are far likelier other data than an empty label or an occupation.
        if (text is ['#' or '%' or '!' or '/' or 'n', ..])
        {
            return null;
        }

        text = text.Trim('[', ']');

        // Numbers with no caret are annihilations only among other fermionic terms.
        bool areLadders = (text.Contains('^') || Register.HasFermions) && Ladders().IsMatch(text);
        var tokens = new Tokenizer(new Source(areLadders ? $"[{text}]" : text), collector, position + 1);
        RawTerm[] ofPhase = [RawTerm.One(position).Times(phase)];
        return Register.Product(FactorsOf(tokens).Prepend(ofPhase), position);
    }

    private static IEnumerable<RawTerm[]?> FactorsOf(Tokenizer tokens)
    {
        for (Token token = tokens.At(0); token.Kind != TokenKind.End; token = tokens.At(token.End))
        {
            if (token.Kind != TokenKind.Times)
            {
                yield return token.Kind == TokenKind.Factor ? [token.Term] : token.Terms;
            }
        }
    }

    private RawTerm[]? Factor(Node node)
    {
        if (ladders.Factor(node) is RawTerm[] ladder)
        {
            return ladder;
        }

        if (node.List is [Node first, Node second])
        {
            return Factor(first, Letter(second)) ?? Factor(second, Letter(first));
        }

        if (node.Keys is not null)
        {
            // Qulacs numbers the letters.
            char? letter = node.Get("pauli_id")?.Scalar?.Real is double id and (0 or 1 or 2 or 3)
                ? "IXYZ"[(int)id]
                : Letter(node.Get(Keys));
            return Factor(node.Get("index", "qubit"), letter);
        }

        return node.Text is [_, >= '0' and <= '9', ..] text ? Written(text, node.Position) : null;
    }

    private RawTerm[]? Factor(Node? qubitNode, char? symbol)
    {
        if (qubitNode is null || symbol is not char letter)
        {
            return null;
        }

        bool isProjector = Register.ProjectorLetters.Contains(letter);
        if ((!isProjector && !"IXYZixyz".Contains(letter)) || Qubit(qubitNode) is not int qubit)
        {
            return null;
        }

        if (isProjector)
        {
            collector.NoteOnce("The letters + - r l 0 1 are read as projectors, as in Qiskit's SparseObservable.");
            return Register.Projector(letter, qubit, qubitNode.Position);
        }

        return [new RawTerm(1, PauliString.On(qubit, char.ToUpperInvariant(letter)), 0, qubitNode.Position)];
    }

    private int? Qubit(Node node)
    {
        // Cirq's qubits are calls when printed, and maps in JSON. pytket's are ["q", [0]].
        string? kind = node.Get("cirq_type")?.Text ?? node.Text;
        Node?[] fields = [node.Get("x", "row", "name"), node.Get("col")];
        Node?[] arguments = node.List ?? fields;
        return (kind, arguments) switch
        {
            ("LineQubit", [Node number, ..]) => Numbered(number),
            ("GridQubit", [{ Number: Complex row }, { Number: Complex column }]) => Register.Named(
                FormattableString.Invariant($"q({row.Real},{column.Real})"),
                node.Position
            ),
            ("NamedQubit", [{ Text: string name }, ..]) => Register.Named(name, node.Position),
            (null, [{ Text: "q" or "node" }, { List: [Node number] }]) => Numbered(number),
            (null, [{ Text: string register }, { List: [{ Number: Complex index }] }]) => Register.Named(
                FormattableString.Invariant($"{register}[{index.Real}]"),
                node.Position
            ),
            _ => Numbered(node),
        };
    }

    private int? Numbered(Node node) =>
        node.Scalar is { Imaginary: 0 } number ? Register.Numbered(number.Real, node.Position) : null;
}
