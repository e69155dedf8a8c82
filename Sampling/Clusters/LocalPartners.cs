using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Lists anticommuting terms by the qubits they act on, so that the cost does not grow with a lattice's size.
/// </summary>
internal sealed class LocalPartners : PartnerSource
{
    private const int LettersPerQubit = 3;

    private readonly PauliTerm[] terms;

    // The terms with letter l on qubit q are the entries from starts[3q + l] up to the next start.
    private readonly int[] starts;
    private readonly int[] entries;

    public LocalPartners(PauliTerm[] terms)
    {
        this.terms = terms;
        int qubits = terms.Select(term => term.Pauli.MinimumQubits).DefaultIfEmpty().Max();
        starts = new int[(LettersPerQubit * qubits) + 1];
        foreach (int list in terms.SelectMany(term => ListsOf(term.Pauli)))
        {
            starts[list + 1]++;
        }

        double clashingPairs = 0;
        foreach (int[] counts in starts.Skip(1).Chunk(LettersPerQubit))
        {
            clashingPairs += Math.Pow(counts.Sum(), 2) - counts.Sum(count => Math.Pow(count, 2));
        }

        MeanListLength = clashingPairs / Math.Max(1, terms.Length);
        for (int list = 1; list < starts.Length; list++)
        {
            starts[list] += starts[list - 1];
        }

        entries = new int[starts[^1]];
        int[] next = [.. starts];
        foreach ((int index, PauliTerm term) in terms.Index())
        {
            foreach (int list in ListsOf(term.Pauli))
            {
                entries[next[list]++] = index;
            }
        }
    }

    public override bool IsExact => true;

    /// <summary>How many entries a search for one term's partners reads, on average.</summary>
    public double MeanListLength { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Find(PauliString pauli, int degree, List<Partner> found, ref RandomStream random)
    {
        found.Clear();
        for (int k = 0; k < pauli.WordCount; k++)
        {
            PauliWord word = pauli.Word(k);
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                int firstList = LettersPerQubit * ((64 * word.Index) + bit);
                if (firstList + 1 >= starts.Length)
                {
                    return;
                }

                // X, Z and Y are 0, 1 and 2. Only terms with another letter on this qubit can clash on it.
                int letter = (int)(((word.X >> bit) & 1) + (2 * ((word.Z >> bit) & 1))) - 1;
                AddClashing(pauli, firstList + ((letter + 1) % LettersPerQubit), found);
                AddClashing(pauli, firstList + ((letter + 2) % LettersPerQubit), found);
            }
        }
    }

    public override double[] ClashWeights(PauliTerm[] terms)
    {
        List<Partner> found = [];
        RandomStream unused = default;
        double[] weights = new double[terms.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            Find(terms[index].Pauli, degree: 1, found, ref unused);
            foreach (Partner partner in found)
            {
                weights[index] += partner.Weight;
            }
        }

        return weights;
    }

    private static IEnumerable<int> ListsOf(PauliString pauli) =>
        pauli.Factors().Select(factor => (LettersPerQubit * factor.Qubit) + "XZY".IndexOf(factor.Letter));

    // A term that clashes on several qubits is met on each of them, so each meeting gets a share of its weight.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddClashing(PauliString pauli, int list, List<Partner> found)
    {
        foreach (int index in entries.AsSpan(starts[list]..starts[list + 1]))
        {
            int clashes = pauli.Clashes(terms[index].Pauli);
            if (clashes % 2 == 1)
            {
                found.Add(new Partner(index, Math.Abs(terms[index].Coefficient) / clashes));
            }
        }
    }
}
