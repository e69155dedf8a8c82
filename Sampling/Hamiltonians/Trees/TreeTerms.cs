using System.Numerics;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>Recognises the shapes that an operator's entries take in a tree.</summary>
internal sealed class TreeTerms(Source source, TermCollector collector)
{
    private static readonly string[] CoefficientKeys =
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

    private readonly TreeLabels labels = new(collector);

    /// <summary>The entries of a label map, of a list of terms or of two parallel lists.</summary>
    /// <returns>Each entry's Pauli terms, which are null when it is no term.</returns>
    public IEnumerable<(RawTerm[]? Terms, int Position)> Entries(Node node)
    {
        (Node? labelList, Node? coefficientList) = ParallelLists(node);
        if (
            labelList?.List is [Node firstLabel, ..] allLabels
            && coefficientList?.List is [Node firstCoefficient, ..] allCoefficients
            && Pair(firstLabel, firstCoefficient) is not null
        )
        {
            if (allLabels.Length != allCoefficients.Length)
            {
                throw source.Error(
                    coefficientList.Position,
                    $"there are {allCoefficients.Length} coefficients for {allLabels.Length} labels."
                );
            }

            return allLabels.Zip(allCoefficients, (label, coefficient) => (Pair(label, coefficient), label.Position));
        }

        if (node.Keys is not null)
        {
            return node.Keys.Zip(node.Items!, (label, coefficient) => (Pair(label, coefficient), label.Position));
        }

        return (node.Items ?? []).Select(item => (Term(item), item.Position));
    }

    private static (Node? Labels, Node? Coefficients) ParallelLists(Node node)
    {
        if (node.List is not [Node first, Node second])
        {
            return (node.Get(TreeLabels.Keys), node.Get(CoefficientKeys));
        }

        if (IsListOfWords(second))
        {
            return (second, first);
        }

        return node.Text == "SparsePauliOp" || IsListOfWords(first) ? (first, second) : (null, null);
    }

    private static bool IsListOfWords(Node node) =>
        node.List is [_, ..] items && items.All(item => item is { Text: not null, Items: null, Scalar: null });

    /// <summary>A number, a list of its two parts, or a map that names them.</summary>
    private static Complex? Coefficient(Node node)
    {
        if (node.List is [Node first, Node second])
        {
            return first.Scalar + (Complex.ImaginaryOne * second.Scalar);
        }

        if (node.Keys is null)
        {
            return node.Scalar;
        }

        Complex? real = (node.Get("real", "re") ?? node.Get(CoefficientKeys))?.Scalar;
        Complex? imaginary = node.Get("imag", "im") is Node part ? part.Scalar : 0;
        return real + (Complex.ImaginaryOne * imaginary);
    }

    private static RawTerm[]? Weighted(RawTerm[]? label, Complex? coefficient)
    {
        if (label is null || coefficient is not Complex factor)
        {
            return null;
        }

        for (int i = 0; i < label.Length; i++)
        {
            label[i] = label[i].Times(factor);
        }

        return label;
    }

    /// <summary>
    /// A record, a pair in either order, a sparse triple, or a label with two parts of a coefficient.
    /// </summary>
    private RawTerm[]? Term(Node node)
    {
        if (node.Get(TreeLabels.Keys) is Node label)
        {
            // The parts of the coefficient may be fields of the record itself.
            Node coefficient = node.Get("imag", "im") is null ? node.Get(CoefficientKeys) ?? node : node;
            RawTerm[]? terms = node.Get(QubitKeys) is Node qubits ? labels.Sparse(label, qubits) : labels.Label(label);
            return Weighted(terms, Coefficient(coefficient));
        }

        return node.List switch
        {
            [Node first, Node second] => Pair(first, second) ?? Pair(second, first),
            [Node letters, { List: not null } qubits, Node coefficient] => Weighted(
                labels.Sparse(letters, qubits),
                Coefficient(coefficient)
            ),
            [Node text, { Number: Complex real }, { Number: Complex imaginary }] => Weighted(
                labels.Label(text),
                real + (Complex.ImaginaryOne * imaginary)
            ),
            _ => null,
        };
    }

    private RawTerm[]? Pair(Node label, Node coefficient) =>
        Coefficient(coefficient) is Complex value ? Weighted(labels.Label(label), value) : null;
}
