using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>What an integral file says about its electrons, and the Hartree-Fock state that follows from it.</summary>
internal sealed class Occupations(int orbitals)
{
    // Orbital energies closer than this share of the largest do not say which orbital is the lower.
    private const double DegenerateShare = 1e-7;

    public int? Electrons { get; set; }

    /// <summary>Spin-up less spin-down electrons, where the file says so.</summary>
    public int? SpinExcess { get; set; }

    /// <summary>Each qubit's occupation, where the file states it.</summary>
    public bool[]? Stated { get; set; }

    /// <summary>Orbital energies, indexed as the integrals are.</summary>
    public Dictionary<int, double> Energies { get; } = [];

    /// <summary>The file's modes and electrons. A spin that the count rules out is left unstated.</summary>
    public FermionModes Modes =>
        FermionModes.Of(SpinLayout.Interleaved(orbitals)) with
        {
            Electrons = Electrons,
            SpinExcess = CountsBySpin() is [int up, int down] && up - down == SpinExcess ? SpinExcess : null,
        };

    /// <summary>
    /// The stated occupations, else the orbitals of lowest energy, else the lowest determinant found.
    /// </summary>
    /// <returns>
    /// A bit per qubit; null when the electron count is missing, or no determinant has it and the spin.
    /// </returns>
    public string? HartreeFock(PauliSum hamiltonian, bool unrestricted)
    {
        if (CountsBySpin() is not int[] counts)
        {
            return null;
        }

        if (Stated is not null && CountOf(Stated, spin: 0) == counts[0] && CountOf(Stated, spin: 1) == counts[1])
        {
            return Determinant.Bits(Stated);
        }

        bool[] occupied = new bool[2 * orbitals];
        bool energiesDecide = true;
        for (int spin = 0; spin < 2; spin++)
        {
            double[] energies = EnergiesOf(unrestricted ? spin : 0);
            int[] rising = [.. Enumerable.Range(0, orbitals).OrderBy(orbital => energies[orbital])];
            foreach (int orbital in rising[..counts[spin]])
            {
                occupied[(2 * orbital) + spin] = true;
            }

            if (counts[spin] > 0 && counts[spin] < orbitals)
            {
                double gap = energies[rising[counts[spin]]] - energies[rising[counts[spin] - 1]];
                energiesDecide &= gap > DegenerateShare * energies.Max(Math.Abs);
            }
        }

        return Determinant.Bits(
            energiesDecide ? occupied : new DeterminantSearch(hamiltonian, unrestricted).Lowest(occupied)
        );
    }

    private static int CountOf(bool[] occupied, int spin) =>
        occupied.Where((isOccupied, qubit) => isOccupied && qubit % 2 == spin).Count();

    private int[]? CountsBySpin()
    {
        if (Electrons is not int electrons)
        {
            return null;
        }

        // Some writers leave the spin at zero for an odd count. The lowest that fits is then one.
        long excess = SpinExcess is null or 0 ? electrons & 1 : SpinExcess.Value;
        long up = (electrons + excess) / 2;
        long down = (electrons - excess) / 2;
        bool fits = up + down == electrons && Math.Min(up, down) >= 0 && Math.Max(up, down) <= orbitals;
        return fits ? [(int)up, (int)down] : null;
    }

    /// <summary>All zero, and so of no use, unless the file gives every one.</summary>
    private double[] EnergiesOf(int spin)
    {
        int[] indices = [.. Enumerable.Range(spin * orbitals, orbitals)];
        return indices.All(Energies.ContainsKey) ? [.. indices.Select(index => Energies[index])] : new double[orbitals];
    }
}
