using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Lists the layouts of a Hamiltonian that the planner chooses among, the likeliest first.</summary>
internal static class Arrangements
{
    // Colouring compares all overlapping pairs, so it gets only this share of the work budget.
    private const double ColouringShare = 0.1;

    // On a lattice each term overlaps a few dozen others, and colouring is worth its cost at any size.
    private const double MostOverlapsOnLattice = 200;

    private const double WorkPerOverlap = 20;

    // Up to this many layers, every order of them is tried.
    private const int MostLayersToPermute = 4;

    /// <param name="workBudget">In billions of steps.</param>
    public static List<Layout> Of(PauliSum hamiltonian, double workBudget) =>
        Of(Layout.Unarranged(hamiltonian), hamiltonian.Qubits, workBudget * 1e9, seeksConservedPart: true);

    /// <summary>The layouts of terms whose conserved part has been taken out already.</summary>
    public static List<Layout> OfLayers(Layout unarranged, int qubits, double workBudget) =>
        Of(unarranged, qubits, workBudget * 1e9, seeksConservedPart: false);

    /// <summary>The layouts with Pauli networks ahead of them, where long strings make those worth trying.</summary>
    public static List<Layout> WithNetworks(List<Layout> layouts, int qubits)
    {
        // A network holds every string on every qubit, and on a large lattice it would only spread them out.
        const int MostQubits = 200;
        if (qubits > MostQubits || layouts[0].FormulaTerms.All(term => term.Pauli.Weight <= 2))
        {
            return layouts;
        }

        // Only a table can see what finishing blocks gains, and no table fits for so many terms.
        const int MostTermsToCompare = 5000;
        if (layouts[0].FormulaTermCount > MostTermsToCompare)
        {
            return [layouts[0].AsNetwork(finishesBlocks: false), .. layouts];
        }

        // A large conserved part has CNOTs of its own and may not hold at long times, so a layout without
        // one is tried too.
        IEnumerable<Layout> bases = layouts.DistinctBy(layout => layout.Asymmetry == 0 && layout.Once.Length <= qubits);
        return
        [
            .. bases.SelectMany(layout =>
                new[] { layout.AsNetwork(finishesBlocks: false), layout.AsNetwork(finishesBlocks: true) }
            ),
            .. layouts,
        ];
    }

    private static List<Layout> Of(Layout unarranged, int qubits, double workBudget, bool seeksConservedPart)
    {
        // The extra qubit of an amplitude has Z in every term. It changes no commutator, so it is set aside.
        PauliTerm[] terms = [.. unarranged.FormulaTerms];
        int last = qubits - 1;
        if (terms.Length > 1 && terms.All(term => term.Pauli[last] == 'Z'))
        {
            return Of(unarranged.TimesZ(last), last, workBudget, seeksConservedPart)
                .ConvertAll(layout => layout.TimesZ(last));
        }

        double overlaps = OverlappingPairs(terms, qubits);
        bool isLocal = overlaps <= MostOverlapsOnLattice * terms.Length;
        bool canColour = WorkPerOverlap * overlaps <= (isLocal ? 1 : ColouringShare) * workBudget;
        Layout WithoutTerms() => seeksConservedPart ? unarranged.Then(LayoutSteps.ConservedTerms) : unarranged;
        List<Layout> coloured = canColour ? Coloured(WithoutTerms()) : [];

        // Conserved counts must do better than the terms that are conserved exactly.
        Layout withoutCounts = seeksConservedPart ? unarranged.WithoutCounts(qubits) : unarranged;
        bool countsPay =
            seeksConservedPart && withoutCounts.FormulaOneNorm < coloured.FirstOrDefault(unarranged).FormulaOneNorm;
        Layout[] counted = countsPay ? ByFlips(withoutCounts) : [];

        // On a lattice, groups of flips make one layer for each bond.
        if (isLocal && canColour)
        {
            return [.. coloured, .. counted];
        }

        return [.. counted, .. coloured.Take(1), .. ByFlips(unarranged), .. coloured.Skip(1)];
    }

    // At least the number of ordered pairs of terms that share a qubit.
    private static double OverlappingPairs(PauliTerm[] terms, int qubits)
    {
        double[] onQubit = new double[qubits];
        foreach ((int qubit, _) in terms.SelectMany(term => term.Pauli.Factors()))
        {
            onQubit[qubit]++;
        }

        return Math.Min(onQubit.Sum(count => count * count), Math.Pow(terms.Length, 2));
    }

    private static Layout[] ByFlips(Layout unarranged)
    {
        Layout layout = unarranged.Then(LayoutSteps.Flips);
        return [layout, layout.Then(LayoutSteps.Reversed)];
    }

    private static List<Layout> Coloured(Layout unarranged)
    {
        string[] rules = [LayoutSteps.Blocks, LayoutSteps.FirstFit, LayoutSteps.LargestFirst];
        Layout[] colourings = [.. rules.Select(unarranged.Then).DistinctBy(Fingerprint)];
        Layout[] all = [.. colourings, unarranged.Then(LayoutSteps.Runs), .. colourings.SelectMany(Reorderings)];
        return [.. all.DistinctBy(Fingerprint)];
    }

    private static IEnumerable<Layout> Reorderings(Layout layout)
    {
        if (layout.Layers.Length <= MostLayersToPermute)
        {
            return Permutations([.. Enumerable.Range(0, layout.Layers.Length)]).Select(layout.InOrder);
        }

        Layout lightestFirst = layout.Then(LayoutSteps.LightestFirst);
        return [lightestFirst, lightestFirst.Then(LayoutSteps.Reversed), layout.Then(LayoutSteps.Reversed)];
    }

    private static IEnumerable<int[]> Permutations(int[] items)
    {
        if (items.Length <= 1)
        {
            return [items];
        }

        IEnumerable<int[]> StartingWith(int first) =>
            Permutations(Array.FindAll(items, item => item != first)).Select(rest => rest.Prepend(first).ToArray());

        return items.SelectMany(StartingWith);
    }

    // It ignores the order within a layer, which changes nothing. A collision would only lose a layout.
    private static (int Layers, int Hash) Fingerprint(Layout layout)
    {
        const int Prime = 1000003;
        int hash = 0;
        foreach (PauliTerm[] layer in layout.Layers)
        {
            hash = layer.Aggregate(hash * Prime, (sum, term) => sum + term.Pauli.GetHashCode());
        }

        return (layout.Layers.Length, hash);
    }
}
