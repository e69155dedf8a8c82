using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Arranges terms in commuting layers.</summary>
internal static class Layering
{
    /// <summary>
    /// The terms in their own order, cut into runs that commute. Merging a run's gates leaves the formula unchanged.
    /// </summary>
    public static Layout AsGiven(PauliSum hamiltonian) => Layout.Unarranged(hamiltonian).Then(LayoutSteps.Runs);

    /// <summary>Few layers, in which the terms of a bond stay together.</summary>
    public static PauliTerm[][] ByBlocks(PauliTerm[] terms) => FirstFit([.. Blocks(terms).SelectMany(block => block)]);

    /// <summary>
    /// The diagonal terms outermost, and then the groups of terms that flip the same qubits, largest first. It suits
    /// molecules, and compares no pairs beyond those within a layer.
    /// </summary>
    public static PauliTerm[][] ByFlips(IEnumerable<PauliTerm> terms)
    {
        IEnumerable<PauliTerm> sorted = terms
            .GroupBy(term => term.Pauli.Flips())
            .OrderByDescending(group => group.Key.IsIdentity)
            .ThenByDescending(group => group.Max(term => term.Size))
            .SelectMany(group => group);
        return Runs([.. sorted]);
    }

    /// <summary>
    /// Cuts the terms, in their order, wherever one does not commute with the others since the last cut.
    /// </summary>
    public static PauliTerm[][] Runs(PauliTerm[] terms) => CommutingRuns.Of(terms, term => term.Pauli);

    // Keeps a bond's terms together, short bonds first, and so too longer terms that flip the same qubits.
    // Their commutators then largely cancel, and a simulator can fuse them.
    private static IEnumerable<IEnumerable<PauliTerm>> Blocks(PauliTerm[] terms) =>
        terms.GroupBy(term => BlockOf(term.Pauli)).OrderBy(block => (block.Key.IsLong, Extent(block.Key.Qubits)));

    private static (bool IsLong, PauliString Qubits) BlockOf(PauliString pauli) =>
        pauli.Weight <= 2 ? (false, pauli.Support()) : (true, pauli.Flips());

    private static (int Length, int End) Extent(PauliString pauli) =>
        (pauli.MinimumQubits - pauli.Factors().FirstOrDefault().Qubit, pauli.MinimumQubits);

    /// <summary>Puts each term in the first layer that has no term with which it anticommutes.</summary>
    public static PauliTerm[][] FirstFit(PauliTerm[] terms)
    {
        var placed = new SupportIndex();
        int[] layerOf = new int[terms.Length];

        // For each layer, one more than the last term that could not join it. So it need not be cleared between terms.
        int[] barredFor = new int[terms.Length + 1];
        for (int i = 0; i < terms.Length; i++)
        {
            foreach (int other in placed.Anticommuting(terms[i].Pauli))
            {
                barredFor[layerOf[other]] = i + 1;
            }

            layerOf[i] = barredFor.AsSpan().IndexOfAnyExcept(i + 1);
            placed.Add(terms[i].Pauli);
        }

        return
        [
            .. Enumerable
                .Range(0, terms.Length)
                .GroupBy(i => layerOf[i], i => terms[i])
                .Select(layer => layer.ToArray()),
        ];
    }
}
