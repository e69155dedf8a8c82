using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Arranges a Hamiltonian's terms in commuting layers.</summary>
internal static class Layering
{
    /// <summary>The terms in their own order, cut into runs that commute. Merging a run's gates leaves the formula unchanged.</summary>
    public static Layout AsGiven(PauliSum hamiltonian) => new([], Runs([.. hamiltonian.Terms]));

    /// <summary>Whether <see cref="Candidates"/>, which compares each pair of overlapping terms several times, fits the work budget.</summary>
    /// <param name="workBudget">In billions of steps.</param>
    public static bool CanArrange(PauliSum hamiltonian, double workBudget)
    {
        const double WorkPerPair = 20;
        double[] onQubit = new double[hamiltonian.Qubits];
        foreach ((int qubit, _) in hamiltonian.Terms.SelectMany(term => term.Pauli.Factors()))
        {
            onQubit[qubit]++;
        }

        return WorkPerPair * Math.Min(onQubit.Sum(count => count * count), Math.Pow(hamiltonian.Terms.Length, 2))
            <= workBudget * 1e9;
    }

    /// <summary>Arrangements worth trying, the likeliest first, each with the conserved part taken out.</summary>
    public static List<Layout> Candidates(PauliSum hamiltonian)
    {
        (PauliTerm[] once, PauliTerm[] terms) = ConservedPart.Split([.. hamiltonian.Terms]);
        PauliTerm[][][] colourings =
        [
            FirstFit([.. Blocks(terms).SelectMany(block => block)]),
            FirstFit(terms),
            FirstFit([.. terms.OrderByDescending(term => Math.Abs(term.Coefficient))]),
        ];
        var layouts = new List<Layout>();
        var seen = new HashSet<(int Layers, int Hash)>();
        foreach (PauliTerm[][] layers in colourings.Append(Runs(terms)).Concat(colourings.SelectMany(Reorderings)))
        {
            if (seen.Add((layers.Length, Fingerprint(layers))))
            {
                layouts.Add(new Layout(once, layers));
            }
        }

        return layouts;
    }

    // Keeps a bond's terms together, short bonds first, and so too longer terms that flip the same qubits.
    // Their commutators then largely cancel, and a simulator can fuse them.
    private static IEnumerable<IGrouping<(bool, PauliString), PauliTerm>> Blocks(PauliTerm[] terms) =>
        terms
            .GroupBy(term => term.Pauli.Weight <= 2 ? (false, Mark(term.Pauli, "XYZ")) : (true, Mark(term.Pauli, "XY")))
            .OrderBy(block => (block.Key.Item1, Extent(block.Key.Item2)));

    private static PauliString Mark(PauliString pauli, string letters) =>
        pauli
            .Factors()
            .Where(factor => letters.Contains(factor.Letter))
            .Aggregate(PauliString.Identity, (marks, factor) => marks.Times(PauliString.On(factor.Qubit, 'X'), out _));

    private static (int Length, int End) Extent(PauliString pauli) =>
        (pauli.MinimumQubits - pauli.Factors().FirstOrDefault().Qubit, pauli.MinimumQubits);

    private static PauliTerm[][] FirstFit(PauliTerm[] terms)
    {
        var placed = new SupportIndex();
        int[] layerOf = new int[terms.Length],
            barredFor = new int[terms.Length + 1];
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

    private static PauliTerm[][] Runs(PauliTerm[] terms)
    {
        var runs = new List<PauliTerm[]>();
        var run = new SupportIndex();
        for (int i = 0; i <= terms.Length; i++)
        {
            if (run.Count > 0 && (i == terms.Length || !run.Anticommuting(terms[i].Pauli).IsEmpty))
            {
                runs.Add(terms[(i - run.Count)..i]);
                run.Clear();
            }

            if (i < terms.Length)
            {
                run.Add(terms[i].Pauli);
            }
        }

        return [.. runs];
    }

    private static IEnumerable<PauliTerm[][]> Reorderings(PauliTerm[][] layers)
    {
        if (layers.Length <= 4)
        {
            return Permutations(layers);
        }

        PauliTerm[][] byWeight = [.. layers.OrderBy(layer => layer.Sum(term => Math.Abs(term.Coefficient)))];
        return [byWeight, [.. Enumerable.Reverse(byWeight)], [.. Enumerable.Reverse(layers)]];
    }

    private static IEnumerable<PauliTerm[][]> Permutations(PauliTerm[][] layers) =>
        layers.Length <= 1
            ? [layers]
            : layers.SelectMany(head =>
                Permutations([.. layers.Where(layer => layer != head)]).Select(tail => (PauliTerm[][])[head, .. tail])
            );

    // Blind to the order within a layer, which changes nothing. A collision would only lose a candidate.
    private static int Fingerprint(PauliTerm[][] layers) =>
        layers.Aggregate(0, (hash, layer) =>
            (hash * 1000003) + layer.Aggregate(0, (sum, term) => sum + term.Pauli.GetHashCode())
        );
}
