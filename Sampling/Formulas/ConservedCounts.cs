using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// Finds the conserved part of a Hamiltonian that conserves the number of particles, or that of each spin. With S_a the
/// sum of Z over one species' qubits, every S_a and every product S_a S_b commutes with H. So a common value can be
/// taken out of each class of Z and ZZ coefficients, and the median leaves the least one-norm. See docs/maths.md.
/// </summary>
internal static class ConservedCounts
{
    // A count is taken as conserved when its commutator with H is this small beside H. What is left is charged.
    private const double RelativeTolerance = 1e-6;

    // A part that lowers the one-norm by less is not worth its gates.
    private const double LeastGain = 0.02;

    /// <returns>
    /// The conserved part, the rest of the terms and a bound on their commutator; null when there is no gain.
    /// </returns>
    public static (PauliTerm[] Once, PauliTerm[] Remaining, double Asymmetry)? Split(PauliSum hamiltonian)
    {
        foreach (int[][] species in Partitions(hamiltonian.Qubits))
        {
            double[] leaks = [.. species.Select(qubits => CommutatorOneNorm(qubits, hamiltonian))];
            if (leaks.Max() <= RelativeTolerance * hamiltonian.OneNorm)
            {
                return Split(hamiltonian, species, leaks);
            }
        }

        return null;
    }

    // The two spins alternate, or stand in two blocks; failing that, only the total may be conserved.
    private static IEnumerable<int[][]> Partitions(int qubits)
    {
        int[] all = [.. Enumerable.Range(0, qubits)];
        if (qubits >= 2 && qubits % 2 == 0)
        {
            yield return [Array.FindAll(all, int.IsEvenInteger), Array.FindAll(all, int.IsOddInteger)];
            yield return [all[..(qubits / 2)], all[(qubits / 2)..]];
        }

        yield return [all];
    }

    private static (PauliTerm[], PauliTerm[], double)? Split(PauliSum hamiltonian, int[][] species, double[] leaks)
    {
        Dictionary<PauliString, double> diagonal = hamiltonian
            .Terms.Where(term => term.Pauli.Weight <= 2 && term.Pauli.Flips().IsIdentity)
            .ToDictionary(term => term.Pauli, term => term.Coefficient);
        List<PauliTerm> conserved = [];
        double asymmetry = 0;

        // Takes the median out of one class of strings, whose sum has at most this commutator with H.
        void TakeOut(IEnumerable<PauliString> strings, double count, double leak)
        {
            // When most of the class is absent, as on a lattice, the median is zero.
            if (count == 0 || count > 2 * diagonal.Count)
            {
                return;
            }

            double median = strings
                .Select(pauli => diagonal.GetValueOrDefault(pauli))
                .Order()
                .ElementAt((int)count / 2);
            conserved.AddRange(median == 0 ? [] : strings.Select(pauli => new PauliTerm(median, pauli)));
            asymmetry += Math.Abs(median) * leak;
        }

        for (int a = 0; a < species.Length; a++)
        {
            // Each S_a has the norm n_a, and its pairs add up to (S_a² − n_a)/2.
            double size = species[a].Length;
            TakeOut(species[a].Select(Z), size, leaks[a]);
            TakeOut(Pairs(species[a], species[a]), size * (size - 1) / 2, size * leaks[a]);
            for (int b = 0; b < a; b++)
            {
                double otherSize = species[b].Length;
                TakeOut(Pairs(species[a], species[b]), size * otherSize, (size * leaks[b]) + (otherSize * leaks[a]));
            }
        }

        var rest = new PauliSum([
            .. hamiltonian.Terms,
            .. conserved.Select(term => term with { Coefficient = -term.Coefficient }),
        ]);
        return rest.OneNorm < (1 - LeastGain) * hamiltonian.OneNorm
            ? ([.. conserved], [.. rest.Terms], asymmetry)
            : null;
    }

    private static PauliString Z(int qubit) => PauliString.On(qubit, 'Z');

    private static IEnumerable<PauliString> Pairs(int[] first, int[] second) =>
        from i in first
        from j in second
        where first != second || i < j
        select Z(i).Times(Z(j), out _);

    // The one-norm of [S, H], where S is the sum of Z over these qubits.
    private static double CommutatorOneNorm(int[] qubits, PauliSum hamiltonian)
    {
        HashSet<int> counted = [.. qubits];
        Dictionary<PauliString, double> commutator = [];
        foreach (PauliTerm term in hamiltonian.Terms)
        {
            foreach ((int qubit, _) in term.Pauli.Flips().Factors().Where(factor => counted.Contains(factor.Qubit)))
            {
                // The phase is 1 or 3, for +i or −i.
                PauliString product = Z(qubit).Times(term.Pauli, out int phase);
                CollectionsMarshal.GetValueRefOrAddDefault(commutator, product, out _) +=
                    2 * (2 - phase) * term.Coefficient;
            }
        }

        return commutator.Values.Sum(Math.Abs);
    }
}
