using System.Numerics;
using TrotterLcu.Sampling.Hamiltonians.Fermions;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>
/// Finds the operators in JSON or printed Python: label maps, lists of terms and parallel lists, at any depth.
/// </summary>
internal sealed class OperatorTree
{
    // How many entries of a value are looked at to judge whether it is an operator.
    private const int EntriesProbed = 20;

    private static readonly string[] SizeKeys = ["n_qubits", "num_qubits", "nqubits", "qubit_count"];

    private readonly Source source;
    private readonly ReadOptions options;
    private readonly ReadOptions probing;
    private readonly List<Place> found = [];

    private OperatorTree(Source source, ReadOptions options, Node root)
    {
        this.source = source;

        // ffsim's own mapping puts the spins in blocks, which end at the highest orbital.
        var blocks = new Lazy<SpinLayout>(() => SpinLayout.Blocked(TreeLadders.FfsimOrbitals(root)));
        probing = new ReadOptions { Spins = () => blocks.Value };
        this.options = options with { Spins = options.Spins ?? probing.Spins };
    }

    public static Reading Read(Source source, ReadOptions options)
    {
        Node root = new LiteralParser(source).Parse();
        var tree = new OperatorTree(source, options, root);
        tree.Search(new Place(root, Parent: null, Path: ""));
        if (tree.found.Count == 0)
        {
            throw new InputException(
                ForeignFormats.Refusal(root)
                    ?? "No Pauli sum was found. Every label needs a finite number as its coefficient, "
                        + "as in {\"XZ\": 0.5} or [[\"X0 Z1\", 0.5]]."
            );
        }

        List<string> keys = [.. tree.found.Select(place => place.Path.Length == 0 ? "/" : place.Path[1..])];
        return OperatorKeys.Read(keys, options.Key, i => tree.Read(tree.found[i]));
    }

    // {"x": 0.0, "y": 0.0, "z": 0.7} is an atom's place.
    private static bool IsPoint(Node node) => node.Keys?.Any(key => key.Text is "x" or "y" or "z" or "i") == true;

    private static bool IsFromQiskit(Node node, Node? parent)
    {
        bool sparsePauliOp = IsCallOf(node, "SparsePauliOp") || IsCallOf(parent, "SparsePauliOp");
        bool sparseObservable = IsCallOf(parent, "SparseObservable");
        bool toList = node.List is [{ IsTuple: true, Items: [{ Text: not null }, { Number: not null }] }, ..];
        bool aqua =
            ReferenceEquals(parent?.Get("paulis"), node)
            && node.List is [Node first, ..]
            && first.Get("label") is not null
            && first.Get("coeff")?.Get("real") is not null;
        return sparsePauliOp || sparseObservable || toList || aqua;
    }

    private static bool IsCallOf(Node? node, string name) =>
        node?.Text?.StartsWith(name, StringComparison.Ordinal) == true;

    /// <summary>The number that follows the terms in a call such as FermionicOp({…}, num_spin_orbitals=4).</summary>
    private static Node? SecondArgument(Node? call, params ReadOnlySpan<string> names) =>
        call is { Text: string name, List: [_, { Number: not null } argument, ..] } && names.Contains(name)
            ? argument
            : null;

    private void Search(Place place)
    {
        Node node = place.Node;
        if (IsOperator(node))
        {
            found.Add(place);
            return;
        }

        foreach ((int i, Node child) in (node.Items ?? []).Index())
        {
            if (child.Items is not null)
            {
                Search(new Place(child, place, $"{place.Path}/{node.Keys?[i].Text ?? $"{i}"}"));
            }
        }
    }

    /// <summary>Whether most of the entries are terms. The others are then errors, and not other data.</summary>
    private bool IsOperator(Node node)
    {
        var probe = new TreeTerms(source, new TermCollector(source, probing));
        bool[] areTerms = [.. probe.Entries(node).Take(EntriesProbed).Select(entry => entry.Terms is not null)];
        return areTerms.Length > 0 && 2 * areTerms.Count(isTerm => isTerm) >= areTerms.Length && !IsPoint(node);
    }

    private Reading Read(Place place)
    {
        Node? parent = place.Parent?.Node;
        var collector = new TermCollector(source, options);
        bool qiskit = IsFromQiskit(place.Node, parent);
        if (qiskit)
        {
            collector.Identify("Qiskit", QubitZero.Right);
        }

        collector.Register.Qubits = StatedQubits(place.Node, parent);
        Complex factor = SecondArgument(parent, "PauliSumOp")?.Number ?? 1;
        var terms = new List<RawTerm>();
        foreach ((RawTerm[]? entry, int position) in new TreeTerms(source, collector).Entries(place.Node))
        {
            if (entry is null)
            {
                throw source.Error(
                    position,
                    "this entry is not a Pauli label with a finite coefficient (NaN is not one), "
                        + "though those around it are."
                );
            }

            collector.RequireRoom(terms.Count + entry.Length, position);
            terms.AddRange(entry.Select(term => term.Times(factor)));
        }

        bool json = !qiskit && source[source.SkipBlanks(0, acrossLines: true)] is '{' or '[';
        Reading reading = collector.Finish(terms, json ? "JSON" : "printed value");
        return reading with { HartreeFock = StatedHartreeFock.Find(reading, parent, place.Parent?.Parent?.Node) };
    }

    private int StatedQubits(Node node, Node? parent)
    {
        Node? size = node.Get(SizeKeys)
            ?? parent?.Get(SizeKeys)
            ?? SecondArgument(
                parent,
                "FermionicOp",
                "SparsePauliOp.from_sparse_list",
                "SparseObservable.from_sparse_list"
            );
        double qubits = size?.Scalar?.Real ?? 0;
        if (qubits is not (>= 0 and <= Limits.Qubits))
        {
            throw source.Error(
                size!.Position,
                $"the number of qubits must be from 0 to {Limits.Qubits}, which is the limit."
            );
        }

        return (int)qubits;
    }

    /// <summary>A value and the way to it from the root.</summary>
    private sealed record Place(Node Node, Place? Parent, string Path);
}
