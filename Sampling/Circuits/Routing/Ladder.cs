using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Routing;

/// <summary>
/// Entanglers along a tree that shrink a Pauli string, from the leaves inwards. They leave it on one edge or, if there
/// is a control, on the control's neighbours. They never touch the control, nor change the string's sign.
/// </summary>
internal sealed class Ladder
{
    private readonly List<CompiledGate> rungs = [];

    /// <param name="tree">It spans the string and the control, and has no other leaves.</param>
    public Ladder(PauliString pauli, List<(int Parent, int Child)> tree, int? control)
    {
        Image = pauli;
        Dictionary<int, List<int>> neighbours = tree.Concat(
                tree.Select(edge => (Parent: edge.Child, Child: edge.Parent))
            )
            .GroupBy(edge => edge.Parent, edge => edge.Child)
            .ToDictionary(node => node.Key, node => node.ToList());

        // Leaves take turns, so that the branches shrink side by side.
        var leaves = new Queue<int>(neighbours.Keys.Where(node => neighbours[node].Count == 1).Order());
        int edgesLeft = tree.Count;
        while (edgesLeft > 1 && leaves.TryDequeue(out int leaf))
        {
            int inner = neighbours[leaf][0];
            if (leaf == control || inner == control)
            {
                continue;
            }

            Fold(leaf, inner);
            edgesLeft--;
            neighbours[inner].Remove(leaf);
            if (neighbours[inner].Count == 1)
            {
                leaves.Enqueue(inner);
            }
        }
    }

    /// <summary>What the string has become after the entanglers.</summary>
    public PauliString Image { get; private set; }

    /// <summary>The entanglers, then some gates, and then the entanglers undone.</summary>
    public IEnumerable<CompiledGate> Around(IEnumerable<CompiledGate> gates) =>
        rungs.Concat(gates).Concat(Enumerable.Reverse(rungs));

    private static char Anticommuting(char letter) => letter == 'Z' ? 'X' : 'Z';

    // Takes the leaf's letter off. A qubit that the string skips must first get a letter of its own.
    private void Fold(int leaf, int inner)
    {
        char letter = Image[leaf];
        if (Image[inner] == 'I')
        {
            Add(CompiledGate.Entangler(leaf, Anticommuting(letter), inner, 'Z'));
        }

        Add(CompiledGate.Entangler(leaf, letter, inner, Anticommuting(Image[inner])));
    }

    private void Add(CompiledGate entangler)
    {
        rungs.Add(entangler);
        Image = entangler.Conjugate(Gate.PhasedPauli(Image, 0)).Pauli;
    }
}
