using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Arranges terms in commuting layers.</summary>
internal static class Layering
{
    // Up to this many layers, every order of them is tried.
    private const int MostLayersToPermute = 4;

    /// <summary>
    /// The terms in their own order, cut into runs that commute. Merging a run's gates leaves the formula unchanged.
    /// </summary>
    public static Layout AsGiven(PauliSum hamiltonian) => new([], Runs([.. hamiltonian.Terms]));

    /// <summary>
    /// Whether <see cref="Candidates"/>, which compares each pair of overlapping terms several times, fits a budget.
    /// </summary>
    /// <param name="workBudget">In billions of steps.</param>
    public static bool CanArrange(PauliSum hamiltonian, double workBudget)
    {
        const double WorkPerPair = 20;
        return WorkPerPair * OverlappingPairs(hamiltonian.Terms, hamiltonian.Qubits) <= workBudget * 1e9;
    }

    /// <summary>At least the number of ordered pairs of terms that share a qubit.</summary>
    public static double OverlappingPairs(IReadOnlyCollection<PauliTerm> terms, int qubits)
    {
        double[] onQubit = new double[qubits];
        foreach ((int qubit, _) in terms.SelectMany(term => term.Pauli.Factors()))
        {
            onQubit[qubit]++;
        }

        return Math.Min(onQubit.Sum(count => count * count), Math.Pow(terms.Count, 2));
    }

    /// <summary>
    /// Arrangements in few layers, the likeliest first, each with the exactly conserved part taken out.
    /// </summary>
    public static List<Layout> Candidates(PauliSum hamiltonian)
    {
        (PauliTerm[] once, PauliTerm[] terms) = ConservedPart.Split([.. hamiltonian.Terms]);
        PauliTerm[][][] colourings =
        [
            FirstFit([.. Blocks(terms).SelectMany(block => block)]),
            FirstFit(terms),
            FirstFit([.. terms.OrderByDescending(term => Math.Abs(term.Coefficient))]),
        ];
        IEnumerable<PauliTerm[][]> all = colourings.Append(Runs(terms)).Concat(colourings.SelectMany(Reorderings));
        return
        [
            .. all.DistinctBy(layers => (layers.Length, Fingerprint(layers)))
                .Select(layers => new Layout(once, layers)),
        ];
    }

    /// <summary>
    /// The diagonal terms outermost, and then the groups of terms that flip the same qubits, largest first. It suits
    /// molecules, and compares no pairs beyond those within a layer.
    /// </summary>
    public static PauliTerm[][] ByFlips(IEnumerable<PauliTerm> terms)
    {
        IEnumerable<PauliTerm> sorted = terms
            .GroupBy(term => term.Pauli.Flips())
            .OrderByDescending(group => group.Key.IsIdentity)
            .ThenByDescending(group => group.Max(term => Math.Abs(term.Coefficient)))
            .SelectMany(group => group);
        return Runs([.. sorted]);
    }

    /// <summary>
    /// Cuts the terms, in their order, wherever one does not commute with the others since the last cut.
    /// </summary>
    public static PauliTerm[][] Runs(PauliTerm[] terms)
    {
        List<PauliTerm[]> runs = [];
        var run = new SupportIndex();
        int start = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            if (!run.Anticommuting(terms[i].Pauli).IsEmpty)
            {
                runs.Add(terms[start..i]);
                run.Clear();
                start = i;
            }

            run.Add(terms[i].Pauli);
        }

        if (start < terms.Length)
        {
            runs.Add(terms[start..]);
        }

        return [.. runs];
    }

    // Keeps a bond's terms together, short bonds first, and so too longer terms that flip the same qubits.
    // Their commutators then largely cancel, and a simulator can fuse them.
    private static IEnumerable<IEnumerable<PauliTerm>> Blocks(PauliTerm[] terms) =>
        terms.GroupBy(term => BlockOf(term.Pauli)).OrderBy(block => (block.Key.IsLong, Extent(block.Key.Qubits)));

    private static (bool IsLong, PauliString Qubits) BlockOf(PauliString pauli) =>
        pauli.Weight <= 2 ? (false, pauli.Support()) : (true, pauli.Flips());

    private static (int Length, int End) Extent(PauliString pauli) =>
        (pauli.MinimumQubits - pauli.Factors().FirstOrDefault().Qubit, pauli.MinimumQubits);

    // Puts each term in the first layer that has no term with which it anticommutes.
    private static PauliTerm[][] FirstFit(PauliTerm[] terms)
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

    private static IEnumerable<PauliTerm[][]> Reorderings(PauliTerm[][] layers)
    {
        if (layers.Length <= MostLayersToPermute)
        {
            return Permutations(layers);
        }

        PauliTerm[][] byWeight = [.. layers.OrderBy(layer => layer.Sum(term => Math.Abs(term.Coefficient)))];
        return [byWeight, [.. Enumerable.Reverse(byWeight)], [.. Enumerable.Reverse(layers)]];
    }

    private static IEnumerable<PauliTerm[][]> Permutations(PauliTerm[][] layers)
    {
        if (layers.Length <= 1)
        {
            yield return layers;
            yield break;
        }

        foreach (PauliTerm[] first in layers)
        {
            foreach (PauliTerm[][] rest in Permutations([.. layers.Where(layer => layer != first)]))
            {
                yield return [first, .. rest];
            }
        }
    }

    // It ignores the order within a layer, which changes nothing. A collision would only lose a candidate.
    private static int Fingerprint(PauliTerm[][] layers)
    {
        const int Prime = 1000003;
        int hash = 0;
        foreach (PauliTerm[] layer in layers)
        {
            hash *= Prime;
            foreach (PauliTerm term in layer)
            {
                hash += term.Pauli.GetHashCode();
            }
        }

        return hash;
    }
}
