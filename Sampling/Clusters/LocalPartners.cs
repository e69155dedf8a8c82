using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Lists each term's partners by the qubits they act on, so that the cost does not grow with a lattice's size. A
/// product's partners are then the terms that stand in an odd number of its members' lists.
/// </summary>
internal sealed class LocalPartners : PartnerSource
{
    private const int LettersPerQubit = 3;

    // No term's odds are below this share of the mean.
    private const double LeastShareOfMean = 0.05;

    private readonly PauliTerm[] terms;

    // The formula's terms with letter l on qubit q are in the list 3q + l.
    private readonly List<int>?[] withLetter;

    // Each term's partners in rising order, filled in when first needed.
    private readonly Partner[]?[] partnersOf;

    /// <param name="terms">The formula's terms, and then the omitted ones.</param>
    public LocalPartners(PauliTerm[] terms, int formulaTerms)
    {
        this.terms = terms;
        partnersOf = new Partner[terms.Length][];
        int qubits = terms.Select(term => term.Pauli.MinimumQubits).DefaultIfEmpty().Max();
        withLetter = new List<int>[LettersPerQubit * qubits];
        List<int> letters = [];
        for (int index = 0; index < formulaTerms; index++)
        {
            foreach (int list in ListsOf(terms[index].Pauli, letters))
            {
                (withLetter[list] ??= []).Add(index);
            }
        }

        double[] sizes = [.. terms.Take(formulaTerms).Select(term => term.Size)];
        double least = LeastShareOfMean * sizes.DefaultIfEmpty().Average();
        Odds = Array.ConvertAll(sizes, size => Math.Max(size, least));
    }

    public override bool IsExact => true;

    public override double[] Odds { get; }

    public override double[] ClashWeights()
    {
        var search = new Search(this);
        double[] weights = new double[terms.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            foreach (int partner in search.PartnersOf(index))
            {
                weights[index] += Math.Abs(terms[partner].Coefficient);
            }
        }

        return weights;
    }

    public override IPartnerWalk NewWalk() => new Walk(this);

    // The place in withLetter of each of a string's letters.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<int> ListsOf(PauliString pauli, List<int> buffer)
    {
        buffer.Clear();
        for (int k = 0; k < pauli.WordCount; k++)
        {
            PauliWord word = pauli.Word(k);
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                // X, Z and Y are 0, 1 and 2.
                int bit = BitOperations.TrailingZeroCount(bits);
                int letter = (int)(((word.X >> bit) & 1) + (2 * ((word.Z >> bit) & 1))) - 1;
                buffer.Add((LettersPerQubit * ((64 * word.Index) + bit)) + letter);
            }
        }

        return CollectionsMarshal.AsSpan(buffer);
    }

    /// <summary>Finds one term's partners. For one thread at a time.</summary>
    private sealed class Search(LocalPartners source)
    {
        private readonly List<int> letters = [];
        private readonly List<int> met = [];
        private readonly bool[] isOdd = new bool[source.Odds.Length];

        /// <summary>The terms that have another letter on an odd number of this term's qubits, in no order.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Span<int> PartnersOf(int term)
        {
            met.Clear();
            foreach (int list in ListsOf(source.terms[term].Pauli, letters))
            {
                int firstOfQubit = list - (list % LettersPerQubit);
                Meet(firstOfQubit + ((list + 1) % LettersPerQubit));
                Meet(firstOfQubit + ((list + 2) % LettersPerQubit));
            }

            Span<int> found = CollectionsMarshal.AsSpan(met);
            int count = 0;
            foreach (int other in found)
            {
                if (isOdd[other])
                {
                    isOdd[other] = false;
                    found[count++] = other;
                }
            }

            return found[..count];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Meet(int list)
        {
            foreach (int other in CollectionsMarshal.AsSpan(source.withLetter[list]))
            {
                isOdd[other] = !isOdd[other];
                met.Add(other);
            }
        }
    }

    private sealed class Walk(LocalPartners source) : IPartnerWalk
    {
        private readonly Search search = new(source);
        private Partner[] partners = [];
        private Partner[] spare = [];
        private int count;

        public void Start(int term)
        {
            count = 0;
            Join(term);
        }

        // Merges two rising lists, and drops the terms that stand in both.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Join(int term)
        {
            ReadOnlySpan<Partner> old = partners.AsSpan(0, count);
            ReadOnlySpan<Partner> added = source.partnersOf[term] ?? ListPartners(term);
            if (spare.Length < old.Length + added.Length)
            {
                spare = new Partner[2 * (old.Length + added.Length)];
            }

            Span<Partner> merged = spare;
            int i = 0;
            int j = 0;
            int length = 0;
            while (i < old.Length && j < added.Length)
            {
                int order = old[i].Term - added[j].Term;
                merged[length] = order < 0 ? old[i] : added[j];
                length += order != 0 ? 1 : 0;
                i += order <= 0 ? 1 : 0;
                j += order >= 0 ? 1 : 0;
            }

            ReadOnlySpan<Partner> rest = i < old.Length ? old[i..] : added[j..];
            rest.CopyTo(merged[length..]);
            count = length + rest.Length;
            (partners, spare) = (spare, partners);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Partner Choose(int degree, ref RandomStream random)
        {
            ReadOnlySpan<Partner> all = partners.AsSpan(0, count);
            double total = 0;
            foreach (Partner partner in all)
            {
                total += partner.Weight;
            }

            return all.IsEmpty ? default : new Partner(Partner.Choose(all, total, ref random), total);
        }

        public ReadOnlySpan<Partner> List(int wanted, ref RandomStream random) => partners.AsSpan(0, count);

        // Two threads may both make a term's list, and then they make the same one.
        private Partner[] ListPartners(int term)
        {
            Span<int> found = search.PartnersOf(term);
            found.Sort();
            var list = new Partner[found.Length];
            for (int k = 0; k < list.Length; k++)
            {
                list[k] = new Partner(found[k], source.Odds[found[k]]);
            }

            Volatile.Write(ref source.partnersOf[term], list);
            return list;
        }
    }
}
