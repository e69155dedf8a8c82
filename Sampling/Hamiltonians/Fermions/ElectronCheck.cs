using MathNet.Numerics.Distributions;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using Sectors = System.Collections.Generic.Dictionary<(int Electrons, int SpinExcess), double>;

namespace TrotterLcu.Sampling.Hamiltonians.Fermions;

/// <summary>
/// Compares a start state with the electrons that a file describes. H conserves their count, so a start with another
/// gives right answers about a different molecule.
/// </summary>
/// <param name="owner">Whose electrons those are, such as "the file".</param>
internal sealed class ElectronCheck(FermionModes modes, string owner)
{
    // The weight that may lie outside the file's sector with no warning, as after rounded angles.
    private const double StrayWeight = 1e-4;

    public static string? Warning(Reading hamiltonian, StartState start)
    {
        if (start is ProductState product && product.Letters == hamiltonian.HartreeFock)
        {
            return null;
        }

        if (Expected(hamiltonian) is not FermionModes expected)
        {
            return null;
        }

        string owner = "the file's Hartree-Fock state";
        if (hamiltonian.Modes?.Electrons is not null)
        {
            owner = hamiltonian.ActiveOrbitals.Count > 0 ? "the active space" : "the file";
        }

        return new ElectronCheck(expected, owner).Compare(start);
    }

    /// <summary>The electrons that the source states, or that its Hartree-Fock state has; or null.</summary>
    public static FermionModes? Expected(Reading hamiltonian)
    {
        if (hamiltonian.Modes is { Electrons: not null } stated)
        {
            return stated;
        }

        // Under other mappings than Jordan-Wigner the 1s are no electrons, and H does not conserve their count.
        if (hamiltonian.HartreeFock is not string bits || !SpinFinding.Conserves(hamiltonian.Sum, _ => 1))
        {
            return null;
        }

        SpinLayout? layout = SpinFinding.Of(hamiltonian)?.Layout;
        int[] occupied = [.. Enumerable.Range(0, bits.Length).Where(qubit => bits[qubit] == '1')];
        return new FermionModes(layout?.Modes ?? bits.Length)
        {
            Stated = layout,
            Electrons = occupied.Length,
            SpinExcess = layout is null ? null : occupied.Sum(qubit => layout.IsDown(qubit) ? -1 : 1),
        };
    }

    private string? Compare(StartState start)
    {
        int electrons = modes.Electrons!.Value;
        Sectors? sectors = start is ProductState product ? SectorsOf(product) : SectorsByExpansion(start);
        if (sectors is null)
        {
            return $"The start state is too large to check that it has the {electrons} electrons of {owner}.";
        }

        double Weight(Func<(int Electrons, int SpinExcess), bool> belongs) =>
            sectors.Where(sector => belongs(sector.Key)).Sum(sector => sector.Value);

        (int Electrons, int SpinExcess) likeliest = sectors.MaxBy(sector => sector.Value).Key;
        double rightCount = Weight(sector => sector.Electrons == electrons);
        if (rightCount < 1 - StrayWeight)
        {
            bool isDefinite = Weight(sector => sector.Electrons == likeliest.Electrons) >= 1 - StrayWeight;
            return isDefinite
                ? $"The start state has the electron count {likeliest.Electrons}, but {owner} has {electrons}."
                : $"The start state mixes electron counts: "
                    + $"{100 * rightCount:0.##}% of it has the {electrons} of {owner}.";
        }

        if (modes.SpinExcess is not int excess)
        {
            return null;
        }

        double rightSpin = Weight(sector => sector.SpinExcess == excess);
        if (rightSpin >= 1 - StrayWeight)
        {
            return null;
        }

        return sectors[likeliest] >= 1 - StrayWeight
            ? $"The start state has the spin Sz = {likeliest.SpinExcess / 2.0}, but {owner} has {excess / 2.0}."
            : $"The start state mixes spins: {100 * rightSpin:0.##}% of it has the Sz = {excess / 2.0} of {owner}.";
    }

    private bool IsDown(int qubit) => modes.Stated?.IsDown(qubit) == true;

    private Sectors SectorsOf(ProductState start)
    {
        var sectors = new Sectors();
        (int Count, double Weight)[] downs = CountsOfOneSpin(start, isDown: true);
        foreach ((int up, double upWeight) in CountsOfOneSpin(start, isDown: false))
        {
            foreach ((int down, double downWeight) in downs)
            {
                sectors[(up + down, up - down)] = upWeight * downWeight;
            }
        }

        return sectors;
    }

    /// <summary>Every letter but 0 and 1 is occupied half of the time.</summary>
    private (int Count, double Weight)[] CountsOfOneSpin(ProductState start, bool isDown)
    {
        char[] letters = [.. start.Letters[..modes.Count].Where((_, qubit) => IsDown(qubit) == isDown)];
        int sure = letters.Count(letter => letter == '1');
        int open = letters.Count(letter => letter is not ('0' or '1'));
        return [.. Enumerable.Range(0, open + 1).Select(more => (sure + more, Binomial.PMF(0.5, open, more)))];
    }

    private Sectors? SectorsByExpansion(StartState start)
    {
        if (BasisWeights.Of(start) is not { } basisStates)
        {
            return null;
        }

        var sectors = new Sectors();
        foreach ((PauliString ones, double weight) in basisStates)
        {
            int[] occupied = [.. ones.Factors().Select(factor => factor.Qubit).Where(qubit => qubit < modes.Count)];
            (int, int) sector = (occupied.Length, occupied.Length - (2 * occupied.Count(IsDown)));
            sectors[sector] = sectors.GetValueOrDefault(sector) + weight;
        }

        return sectors;
    }
}
