using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>Finds sets of commuting terms whose sum commutes with the rest of H, such as a uniform field on a Heisenberg chain.</summary>
internal static class ConservedPart
{
    /// <summary>Tries the terms that commute with every other, the one-site terms of each letter, and the diagonal terms.</summary>
    public static (PauliTerm[] Once, PauliTerm[] Remaining) Split(PauliTerm[] terms)
    {
        SupportIndex all = SupportIndex.Of(terms.Select(term => term.Pauli));
        Func<PauliString, bool>[] candidates =
        [
            pauli => all.Anticommuting(pauli).IsEmpty,
            .. "ZXY".Select(letter =>
                (Func<PauliString, bool>)(pauli => pauli.Weight == 1 && pauli.Factors().First().Letter == letter)
            ),
            pauli => pauli.Factors().All(factor => factor.Letter == 'Z'),
        ];
        var once = new List<PauliTerm>();
        foreach (Func<PauliString, bool> belongs in candidates)
        {
            ILookup<bool, PauliTerm> sides = terms.ToLookup(term => belongs(term.Pauli));
            if (Commute([.. sides[true]], sides[false]))
            {
                once.AddRange(sides[true]);
                terms = [.. sides[false]];
            }
        }

        return ([.. once], terms);
    }

    // No tolerance: a part that nearly commutes stays in the formula, where its error is bounded.
    private static bool Commute(PauliTerm[] part, IEnumerable<PauliTerm> rest)
    {
        SupportIndex index = SupportIndex.Of(part.Select(term => term.Pauli));

        // Caps the memory. Giving up only leaves the part in the formula.
        const int MostOpenTerms = 1 << 21;
        var commutator = new Dictionary<PauliString, double>();
        foreach (PauliTerm term in rest)
        {
            foreach (int id in index.Anticommuting(term.Pauli))
            {
                PauliString product = part[id].Pauli.Times(term.Pauli, out int phase);
                ref double total = ref CollectionsMarshal.GetValueRefOrAddDefault(commutator, product, out _);
                double amount = (2 - phase) * part[id].Coefficient * term.Coefficient;
                total += amount;
                if (!double.IsNormal(amount) || commutator.Count > MostOpenTerms)
                {
                    return false;
                }

                if (total == 0)
                {
                    commutator.Remove(product);
                }
            }
        }

        return commutator.Count == 0;
    }
}
