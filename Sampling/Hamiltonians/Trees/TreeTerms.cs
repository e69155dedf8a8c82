using System.Numerics;
using TrotterLcu.Sampling.Hamiltonians.Text;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>Recognises the shapes that one term takes in a tree. Each method gives null for a value of another shape.</summary>
internal sealed class TreeTerms(Source source, TermCollector collector)
{
    public static readonly string[] LabelKeys =
    [
        "label",
        "labels",
        "pauli",
        "paulis",
        "pauli_string",
        "pauli_strings",
        "pauli_list",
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
    public static readonly string[] CoefficientKeys =
    [
        "coeff",
        "coeffs",
        "coef",
        "coefs",
        "coefficient",
        "coefficients",
        "weight",
        "weights",
        "value",
        "values",
    ];
    private static readonly string[] QubitKeys = ["qubits", "wires", "indices", "sites", "targets"];
    private readonly Tokenizer qubits = new(source, collector);

    /// <summary>A pair in either order, a sparse triple, or a record.</summary>
    public RawTerm? Term(Node node)
    {
        if (node.Get(LabelKeys) is Node label)
        {
            Node coefficient = node.Get(CoefficientKeys) ?? node;
            return Weighted(
                node.Get(QubitKeys) is Node places ? Sparse(label, places) : Label(label),
                node.Get("imag", "im") is null ? coefficient : node
            );
        }

        return node.List switch
        {
            [Node a, Node b] => Pair(a, b) ?? Pair(b, a),
            [Node letters, { List: not null } places, Node coefficient] => Weighted(
                Sparse(letters, places),
                coefficient
            ),
            [Node text, { Number: not null } real, { Number: not null } imaginary] => Pair(
                text,
                new Node(real.Position) { Items = [real, imaginary] }
            ),
            _ => null,
        };
    }

    public RawTerm? Pair(Node label, Node coefficient) =>
        Coefficient(coefficient) is null ? null : Weighted(Label(label), coefficient);

    private static Complex? Scalar(Node? node) =>
        node?.Number ?? (node?.Text is string text && NumberText.TryParse(text, out Complex value) ? value : null);

    private static Complex? Coefficient(Node node) =>
        node switch
        {
            { List: [Node real, Node imaginary] } => Scalar(real) + (Complex.ImaginaryOne * Scalar(imaginary)),
            { Keys: not null } => Scalar(node.Get("real", "re") ?? node.Get(CoefficientKeys))
                + (Complex.ImaginaryOne * (node.Get("imag", "im") is Node part ? Scalar(part) : 0)),
            _ => Scalar(node),
        };

    private static RawTerm? Weighted(RawTerm? label, Node coefficient) =>
        label is RawTerm term && Coefficient(coefficient) is Complex value
            ? term with
            {
                Coefficient = term.Coefficient * value,
            }
            : null;

    private static char? Letter(Node? node) =>
        (node?.Get("cirq_type") ?? node)?.Text switch
        {
            "I"
            or "X"
            or "Y"
            or "Z"
            or "i"
            or "x"
            or "y"
            or "z"
            or "cirq.X"
            or "cirq.Y"
            or "cirq.Z"
            or "_PauliX"
            or "_PauliY"
            or "_PauliZ" => (node!.Get("cirq_type") ?? node).Text![^1],
            _ => null,
        };

    private static Complex? Qubit(Node? node) =>
        node switch
        {
            { Text: "cirq.LineQubit", Items: [Node x] } => x.Number,
            { Keys: not null } => node.Get("cirq_type")?.Text == "LineQubit" ? node.Get("x")?.Number : null,
            _ => Scalar(node),
        };

    private static RawTerm? Product(Node node, IEnumerable<RawTerm?> factors) =>
        factors.Aggregate((RawTerm?)RawTerm.One(node.Position), (product, factor) =>
            factor is null ? null : product?.Times(factor.Value)
        );

    private RawTerm? Label(Node node) =>
        node switch
        {
            { Keys: Node[] keys } => Product(
                node,
                keys.Zip(node.Items!, (qubit, letter) => Factor(qubit, Letter(letter)))
            ),
            { Items: Node[] items } => Product(node, items.Select(Factor)),
            { Text: string text } => Written(text, node.Position),
            _ => null,
        };

    private RawTerm? Written(string text, int position)
    {
        if (
            text.Length <= Limits.Qubits
            && text.Length > 0
            && (text.AsSpan().Trim("IXYZ").IsEmpty || text.AsSpan().Trim("ixyz").IsEmpty)
        )
        {
            return new RawTerm(1, PauliString.FromLabel(text.ToUpperInvariant()), text.Length, position);
        }

        var own = new Source(text.Trim('[', ']'));
        var tokens = new Tokenizer(own, collector);
        RawTerm product = RawTerm.One(position);
        Token token = tokens.At(0);
        for (; token.Kind is TokenKind.Factor or TokenKind.Times; token = tokens.At(token.End))
        {
            product = product.Times(token.Term);
        }

        return token.Kind == TokenKind.End && !tokens.QubitNames.Any() && !text.StartsWith('#') ? product : null;
    }

    private RawTerm? Sparse(Node letters, Node places)
    {
        char?[]? spelled = letters.List?.Select(Letter).ToArray()
            ?? letters.Text?.Select(c => "IXYZixyz".Contains(c) ? c : (char?)null).ToArray();
        return spelled is not null && places.List?.Length == spelled.Length
            ? Product(letters, places.List.Zip(spelled, Factor))
            : null;
    }

    private RawTerm? Factor(Node node) =>
        node switch
        {
            { List: [Node a, Node b] } => Factor(a, Letter(b)) ?? Factor(b, Letter(a)),
            { Keys: not null } => Factor(
                node.Get("index", "qubit"),
                Scalar(node.Get("pauli_id"))?.Real is double id and (0 or 1 or 2 or 3)
                    ? "IXYZ"[(int)id]
                    : Letter(node.Get(LabelKeys))
            ),
            { Text: [_, >= '0' and <= '9', ..] text } => Written(text, node.Position),
            _ => null,
        };

    private RawTerm? Factor(Node? qubit, char? letter) =>
        Qubit(qubit) is { Imaginary: 0 } number && letter is char known
            ? new RawTerm(1, qubits.Factor(known, number.Real, qubit!.Position), 0, qubit.Position)
            : null;
}
