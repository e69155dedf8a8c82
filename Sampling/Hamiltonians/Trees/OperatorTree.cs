namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>Finds the operators in JSON or printed Python: label maps, lists of terms and parallel lists, at any depth.</summary>
internal static class OperatorTree
{
    private static readonly string[] SizeKeys = ["n_qubits", "num_qubits", "nqubits", "qubit_count"];

    public static Reading Read(Source source, ReadOptions options)
    {
        var found = new List<(string Key, Node Node, Node? Parent)>();
        var probe = new TreeTerms(source, new TermCollector(source));
        void Search(Node node, Node? parent, string path)
        {
            // Most of its entries are terms. The others are then errors, not other data.
            if (
                Entries(node, probe, source).Take(20).ToArray() is { Length: > 0 } first
                && 2 * first.Count(entry => entry.Term is not null) >= first.Length
                && !IsPoint(node)
            )
            {
                found.Add((path.Length == 0 ? "/" : path[1..], node, parent));
                return;
            }

            foreach ((int i, Node child) in (node.Items ?? []).Index().Where(child => child.Item.Items is not null))
            {
                Search(child, node, $"{path}/{node.Keys?[i].Text ?? $"{i}"}");
            }
        }

        Search(new LiteralParser(source).Parse(), null, "");
        return found.Count > 0
            ? OperatorKeys.Read([.. found.Select(entry => entry.Key)], options.Key, i =>
                Read(source, found[i].Node, found[i].Parent, options.QubitZero)
            )
            : throw new InputException(
                "No Pauli sum was found. Expected labels with finite coefficients, such as {\"XZ\": 0.5} or [[\"X0 Z1\", 0.5]]; Cirq's qubits must be LineQubits."
            );
    }

    private static Reading Read(Source source, Node node, Node? parent, QubitZero? qubitZero)
    {
        // SparsePauliOp and its to_list() show Qiskit, as do Aqua's records with their exact names.
        bool qiskit =
            node.Text == "SparsePauliOp"
            || (node.List is [{ IsTuple: true, Items: [{ Text: not null }, { Number: not null }] }, ..])
            || (
                parent?.Get("paulis") == (object)node
                && node.List?[0] is Node first
                && first.Get("label") is not null
                && first.Get("coeff")?.Get("real") is not null
            );
        var collector = new TermCollector(source)
        {
            Tool = qiskit ? "Qiskit" : null,
            ToolOrder = qiskit ? QubitZero.Right : null,
        };
        if ((node.Get(SizeKeys) ?? parent?.Get(SizeKeys)) is Node size)
        {
            double qubits = size.Number?.Real
                ?? (Text.NumberText.TryParse(size.Text, out System.Numerics.Complex written) ? written.Real : 0);
            collector.Qubits = qubits is >= 0 and <= Limits.Qubits
                ? (int)qubits
                : throw source.Error(
                    size.Position,
                    $"the number of qubits must be from 0 to {Limits.Qubits}, which is the limit."
                );
        }

        List<RawTerm> terms =
        [
            .. Entries(node, new TreeTerms(source, collector), source)
                .Select(entry =>
                    entry.Term
                    ?? throw source.Error(
                        entry.Position,
                        "this entry is not a Pauli label with a finite coefficient (NaN is not one), though those around it are."
                    )
                ),
        ];
        return collector.Finish(
            terms,
            source[source.SkipBlanks(0, true)] is '{' or '[' && !qiskit ? "JSON" : "printed value",
            qubitZero
        );
    }

    // {"x": 0.0, "y": 0.0, "z": 0.7} is an atom's place.
    private static bool IsPoint(Node node) => node.Keys?.Any(key => key.Text is "x" or "y" or "z" or "i") == true;

    private static IEnumerable<(RawTerm? Term, int Position)> Entries(Node node, TreeTerms terms, Source source)
    {
        (Node? labels, Node? coefficients) =
            node.List is [Node a, Node b] && (node.Text == "SparsePauliOp" || IsColumn(a) || IsColumn(b))
                ? (IsColumn(b) ? (b, a) : (a, b))
                : (node.Get(TreeTerms.LabelKeys), node.Get(TreeTerms.CoefficientKeys));
        if (
            labels?.List is [Node firstLabel, ..] left
            && coefficients?.List is [Node firstCoefficient, ..] right
            && terms.Pair(firstLabel, firstCoefficient) is not null
        )
        {
            return left.Length == right.Length
                ? left.Zip(right, (label, coefficient) => (terms.Pair(label, coefficient), label.Position))
                : throw source.Error(
                    coefficients.Position,
                    $"there are {right.Length} coefficients for {left.Length} labels."
                );
        }

        return node.Keys is null
            ? (node.Items ?? []).Select(item => (terms.Term(item), item.Position))
            : node.Keys.Zip(node.Items!, (key, value) => (terms.Pair(key, value), key.Position));
    }

    private static bool IsColumn(Node node) =>
        node.List is [_, ..] items
        && items.All(item => item is { Text: string text, Items: null } && !Text.NumberText.TryParse(text, out _));
}
