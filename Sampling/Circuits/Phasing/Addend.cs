using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Phasing;

/// <summary>
/// 2^Power times a sum of commuting signed Paulis: a single one, or three or four whose product is ±I. The last bit of
/// those follows from the others, which saves a Toffoli. A Heisenberg bond is such a triple, and the four ZZ around a
/// square are such a quadruple.
/// </summary>
internal sealed record Addend(int Power, SignedPauli[] Bits)
{
    // Each bit is tried with this many of the bits before it that share a qubit, so the search takes linear time.
    private const int MostPartners = 16;

    /// <summary>Adding it to others takes at most this many Toffolis.</summary>
    public int Toffolis => Math.Max(1, Bits.Length - 1);

    /// <summary>Sorts bits of one power into triples and quadruples where it finds them, and single bits.</summary>
    public static List<Addend> Group(int power, SignedPauli[] bits)
    {
        Dictionary<PauliString, int> singles = [];
        Dictionary<PauliString, (int First, int Second)> pairs = [];
        Dictionary<int, List<int>> onQubit = [];
        bool[] isTaken = new bool[bits.Length];
        List<Addend> addends = [];

        void TryTake(params int[] places)
        {
            if (places.Distinct().Count() == places.Length && !places.Any(place => isTaken[place]))
            {
                Array.ForEach(places, place => isTaken[place] = true);
                addends.Add(new Addend(power, Array.ConvertAll(places, place => bits[place])));
            }
        }

        for (int next = 0; next < bits.Length; next++)
        {
            foreach (int partner in Partners(bits[next].Pauli, next, onQubit).Where(place => !isTaken[place]))
            {
                PauliString product = bits[next].Times(bits[partner]).Pauli;
                if (singles.TryGetValue(product, out int third))
                {
                    TryTake(third, partner, next);
                }

                if (pairs.TryGetValue(product, out (int First, int Second) pair))
                {
                    TryTake(pair.First, pair.Second, partner, next);
                }

                pairs[product] = (partner, next);
            }

            singles[bits[next].Pauli] = next;
        }

        addends.AddRange(bits.Where((_, place) => !isTaken[place]).Select(bit => new Addend(power, [bit])));
        return addends;
    }

    // The latest bits that share a qubit with this one, which is then entered among them.
    private static int[] Partners(PauliString pauli, int place, Dictionary<int, List<int>> onQubit)
    {
        HashSet<int> partners = [];
        foreach ((int qubit, _) in pauli.Factors())
        {
            if (!onQubit.TryGetValue(qubit, out List<int>? places))
            {
                onQubit[qubit] = places = [];
            }

            partners.UnionWith(places.TakeLast(MostPartners));
            places.Add(place);
        }

        return [.. partners.OrderDescending().Take(MostPartners)];
    }
}
