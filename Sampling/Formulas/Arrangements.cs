using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Lists the layouts of a Hamiltonian that the planner chooses among, the likeliest first.</summary>
internal static class Arrangements
{
    // Colouring compares all overlapping pairs, so it gets only this share of the work budget.
    private const double ColouringShare = 0.1;

    // On a lattice each term overlaps a few dozen others, and colouring is worth its cost at any size.
    private const double MostOverlapsOnLattice = 200;

    /// <param name="workBudget">In billions of steps.</param>
    public static List<Layout> Of(PauliSum hamiltonian, double workBudget)
    {
        if (FindSpectator(hamiltonian) is int spectator)
        {
            return WithSpectator(hamiltonian, spectator, workBudget);
        }

        double overlaps = Layering.OverlappingPairs(hamiltonian.Terms, hamiltonian.Qubits);
        bool isLocal = overlaps <= MostOverlapsOnLattice * hamiltonian.Terms.Length;
        bool canColour = Layering.CanArrange(hamiltonian, isLocal ? workBudget : ColouringShare * workBudget);
        List<Layout> coloured = canColour ? Layering.Candidates(hamiltonian) : [];
        List<Layout> counted = WithoutConservedCounts(hamiltonian, coloured.FirstOrDefault());

        // On a lattice, groups of flips make one layer for each bond.
        if (isLocal && canColour)
        {
            return [.. coloured, .. counted];
        }

        return [.. counted, .. coloured.Take(1), .. ByFlips(hamiltonian.Terms), .. coloured.Skip(1)];
    }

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

    private static IEnumerable<Layout> ByFlips(IEnumerable<PauliTerm> terms)
    {
        PauliTerm[][] layers = Layering.ByFlips(terms);
        return [new Layout([], layers), new Layout([], [.. Enumerable.Reverse(layers)])];
    }

    /// <param name="exact">
    /// A layout with the exactly conserved terms taken out. The counts must do better than that.
    /// </param>
    private static List<Layout> WithoutConservedCounts(PauliSum hamiltonian, Layout? exact)
    {
        if (ConservedCounts.Split(hamiltonian) is not (PauliTerm[] once, PauliTerm[] rest, double asymmetry))
        {
            return [];
        }

        static double OneNorm(IEnumerable<PauliTerm> terms) => terms.Sum(term => Math.Abs(term.Coefficient));
        if (exact is not null && OneNorm(exact.FormulaTerms) <= OneNorm(rest))
        {
            return [];
        }

        return [.. ByFlips(rest).Select(layout => layout with { Once = once, Asymmetry = asymmetry })];
    }

    // A qubit on which every term has Z, as the extra qubit of an amplitude does.
    private static int? FindSpectator(PauliSum hamiltonian)
    {
        int last = hamiltonian.Qubits - 1;
        bool isSpectator = hamiltonian.Terms.Length > 1 && hamiltonian.Terms.All(term => term.Pauli[last] == 'Z');
        return isSpectator ? last : null;
    }

    // The spectator changes no commutator, so the layouts of the other qubits carry over.
    private static List<Layout> WithSpectator(PauliSum hamiltonian, int spectator, double workBudget)
    {
        PauliString z = PauliString.On(spectator, 'Z');
        PauliTerm TimesZ(PauliTerm term) => term with { Pauli = term.Pauli.Times(z, out _) };

        var others = new PauliSum(hamiltonian.Terms.Select(TimesZ), spectator);
        PauliTerm[] alone = others.Identity == 0 ? [] : [new PauliTerm(others.Identity, z)];
        IEnumerable<Layout> lifted = Of(others, workBudget).Select(layout => layout.Map(TimesZ));
        return [.. lifted.Select(layout => layout with { Once = [.. alone, .. layout.Once] })];
    }
}
