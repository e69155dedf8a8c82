using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>
/// Looks for the determinant of lowest energy, by swapping the occupations of two orbitals for as long as that lowers
/// it. A descent can stop in a local minimum, so it is repeated from seeded random starts.
/// </summary>
/// <remarks>
/// A determinant's energy is a constant plus Σ a_p z_p + Σ J_pq z_p z_q, with z = −1 on an occupied qubit.
/// </remarks>
internal sealed class DeterminantSearch
{
    private const int RandomStarts = 40;

    // A gain below this share of the one-norm is rounding, so degenerate orbitals are filled in the file's order.
    private const double LeastGainShare = 1e-11;

    private readonly int orbitals;
    private readonly double[] singles;
    private readonly double[,] couplings;
    private readonly double leastGain;

    // The spins that one swap may move. Restricted orbitals move both, so closed shells stay closed.
    private readonly int[][] moves;

    public DeterminantSearch(PauliSum hamiltonian, bool unrestricted)
    {
        orbitals = hamiltonian.Qubits / 2;
        singles = new double[hamiltonian.Qubits];
        couplings = new double[hamiltonian.Qubits, hamiltonian.Qubits];
        leastGain = LeastGainShare * hamiltonian.OneNorm;
        int[] bothSpins = [0, 1];
        moves = unrestricted ? [bothSpins, [0], [1]] : [bothSpins];
        foreach ((double coefficient, PauliString pauli) in Determinant.DiagonalTerms(hamiltonian))
        {
            int[] qubits = [.. pauli.Factors().Select(factor => factor.Qubit)];
            if (qubits is [int p, int q])
            {
                couplings[p, q] = coefficient;
                couplings[q, p] = coefficient;
            }
            else
            {
                singles[qubits.Single()] = coefficient;
            }
        }
    }

    /// <summary>The lowest determinant found that has as many electrons of each spin as the start.</summary>
    public bool[] Lowest(bool[] start)
    {
        var random = new RandomStream(0);
        bool[] best = [.. start];
        double lowest = Descend(best);
        for (int attempt = 0; attempt < RandomStarts; attempt++)
        {
            bool[] candidate = Shuffled(start, ref random);
            double energy = Descend(candidate);
            if (energy < lowest - leastGain)
            {
                best = candidate;
                lowest = energy;
            }
        }

        return best;
    }

    private static double Z(bool occupied) => occupied ? -1 : 1;

    private bool[] Shuffled(bool[] start, ref RandomStream random)
    {
        bool[] shuffled = [.. start];
        for (int first = orbitals - 1; first > 0; first--)
        {
            int second = random.NextIndex(first + 1);
            for (int spin = 0; spin < 2; spin++)
            {
                int p = (2 * first) + spin;
                int q = (2 * second) + spin;
                (shuffled[p], shuffled[q]) = (shuffled[q], shuffled[p]);
            }
        }

        return shuffled;
    }

    /// <summary>Lowers the determinant in place, and returns its energy without the constant.</summary>
    private double Descend(bool[] occupied)
    {
        // The field on qubit p is a_p + Σ J_pq z_q.
        double[] fields = [.. singles];
        for (int q = 0; q < occupied.Length; q++)
        {
            AddCouplings(fields, q, Z(occupied[q]));
        }

        bool lowered;
        do
        {
            lowered = false;
            for (int first = 0; first < orbitals; first++)
            {
                for (int second = first + 1; second < orbitals; second++)
                {
                    foreach (int[] spins in moves)
                    {
                        lowered |= SwapIfLower(occupied, fields, first, second, spins);
                    }
                }
            }
        } while (lowered);

        return occupied.Select((isOccupied, p) => Z(isOccupied) * (singles[p] + fields[p]) / 2).Sum();
    }

    private bool SwapIfLower(bool[] occupied, double[] fields, int first, int second, int[] spins)
    {
        Span<int> flipped = stackalloc int[4];
        int count = 0;
        foreach (int spin in spins)
        {
            if (occupied[(2 * first) + spin] != occupied[(2 * second) + spin])
            {
                flipped[count++] = (2 * first) + spin;
                flipped[count++] = (2 * second) + spin;
            }
        }

        flipped = flipped[..count];
        if (EnergyChange(occupied, fields, flipped) >= -leastGain)
        {
            return false;
        }

        foreach (int qubit in flipped)
        {
            AddCouplings(fields, qubit, -2 * Z(occupied[qubit]));
            occupied[qubit] = !occupied[qubit];
        }

        return true;
    }

    private double EnergyChange(bool[] occupied, double[] fields, ReadOnlySpan<int> flipped)
    {
        double change = 0;
        foreach (int p in flipped)
        {
            // A coupling between two flipped qubits keeps its sign, so it is taken out of the field.
            double field = fields[p];
            foreach (int q in flipped)
            {
                field -= couplings[p, q] * Z(occupied[q]);
            }

            change -= 2 * Z(occupied[p]) * field;
        }

        return change;
    }

    private void AddCouplings(double[] fields, int qubit, double factor)
    {
        for (int p = 0; p < fields.Length; p++)
        {
            fields[p] += factor * couplings[qubit, p];
        }
    }
}
