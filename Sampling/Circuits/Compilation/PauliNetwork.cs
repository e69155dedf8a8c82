using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Compilation;

/// <summary>
/// One sweep through a set of terms that never undoes a CNOT. Entanglers shorten one string after another to a single
/// letter, where it is applied, and each is chosen to shorten the remaining strings as well. The network sets the order
/// of the terms. Read backwards, it is the opposite sweep and ends in the frame where the first began. Immutable.
/// </summary>
internal sealed class PauliNetwork
{
    // It looks at this many terms at a time, so that the work grows only linearly with their number.
    private const int WindowLength = 2500;

    // Within a block that must be finished first, a string counts this many times as much as one outside it.
    private const double FavourOfBlock = 30;

    private const int NoTerm = -1;

    // A step is an entangler, or a term's rotation, whose angle here is only its sign.
    private readonly List<(CompiledGate Gate, int Term)> steps = [];

    /// <param name="terms">Windows take them in this order.</param>
    /// <param name="finishesBlocks">
    /// Whether all terms that flip the same qubits are applied together. That costs CNOTs, but lets their
    /// commutators cancel.
    /// </param>
    public PauliNetwork(IReadOnlyList<PauliTerm> terms, bool finishesBlocks)
    {
        FinishesBlocks = finishesBlocks;
        int qubits = terms.Select(term => term.Pauli.MinimumQubits).DefaultIfEmpty().Max();
        int[] blockOf = finishesBlocks ? Blocks(terms) : new int[terms.Count];
        var frame = new CliffordFrame(qubits);
        var window = new NetworkWindow(qubits, Math.Min(WindowLength, terms.Count));
        List<PauliTerm> ordered = [];
        int block = NoTerm;
        while (ordered.Count < terms.Count)
        {
            for (int next = ordered.Count + window.Count; next < terms.Count && window.Count < WindowLength; next++)
            {
                window.Add(next, frame.ImageOf(terms[next].Pauli).Pauli);
            }

            int place = Lightest(window, blockOf, block);
            int id = window.IdAt(place);
            block = blockOf[id];
            while (window.WeightAt(place) > 1)
            {
                CompiledGate entangler = window.Shorten(place, other => blockOf[other] == block ? FavourOfBlock : 1);
                frame.Apply(entangler);
                steps.Add((entangler, NoTerm));
                Entanglers++;
            }

            Gate image = frame.ImageOf(terms[id].Pauli);
            steps.Add((CompiledGate.Of(new PauliRotation(image.Pauli, 1 - image.Phase)), ordered.Count));
            ordered.Add(terms[id]);
            window.RemoveAt(place);
        }

        Terms = [.. ordered];
    }

    public bool FinishesBlocks { get; }

    /// <summary>In the order of a forward sweep.</summary>
    public PauliTerm[] Terms { get; }

    /// <summary>The CNOTs of one sweep.</summary>
    public int Entanglers { get; }

    /// <summary>The gates of one sweep. A forward sweep must be followed by a backward one.</summary>
    /// <param name="timeOf">
    /// For how long the term at this place in <see cref="Terms"/> acts; null to leave it out.
    /// </param>
    public IEnumerable<CompiledGate> Sweep(bool forward, Func<int, double?> timeOf)
    {
        foreach ((CompiledGate gate, int term) in forward ? steps : Enumerable.Reverse(steps))
        {
            if (term == NoTerm)
            {
                yield return gate;
            }
            else if (timeOf(term) is double time)
            {
                yield return gate with
                {
                    Angle = gate.Angle * Terms[term].Coefficient * time,
                };
            }
        }
    }

    private static int[] Blocks(IReadOnlyList<PauliTerm> terms)
    {
        Dictionary<PauliString, int> numbers = [];
        int NumberOf(PauliTerm term)
        {
            PauliString flips = term.Pauli.Flips();
            numbers.TryAdd(flips, numbers.Count);
            return numbers[flips];
        }

        return [.. terms.Select(NumberOf)];
    }

    // The lightest string of the block that is under way, or the lightest of all once that block is done.
    private static int Lightest(NetworkWindow window, int[] blockOf, int block)
    {
        int lightest = 0;
        int lowestRank = int.MaxValue;
        for (int place = 0; place < window.Count; place++)
        {
            int rank = window.WeightAt(place) + (blockOf[window.IdAt(place)] == block ? 0 : int.MaxValue / 2);
            if (rank < lowestRank)
            {
                lightest = place;
                lowestRank = rank;
            }
        }

        return lightest;
    }
}
