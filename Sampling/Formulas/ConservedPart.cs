using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// Finds sets of commuting terms whose sum commutes with the rest of H, such as a uniform field on a Heisenberg chain.
/// </summary>
internal static class ConservedPart
{
    // Caps the memory of a commutator. Giving up only leaves the part in the formula.
    private const int MostOpenTerms = 1 << 21;

    /// <summary>
    /// Tries the terms that commute with every other, the one-site terms of each letter, and the diagonal terms.
    /// </summary>
    /// <param name="parts">
    /// Under drives, the operators that the schedules multiply. What a candidate has of each must commute with the rest
    /// of every one.
    /// </param>
    public static (PauliTerm[] Once, PauliTerm[] Remaining) Split(PauliTerm[] terms, PauliTerm[][]? parts = null)
    {
        parts ??= [terms];
        SupportIndex all = SupportIndex.Of(terms.Select(term => term.Pauli));
        Func<PauliString, bool>[] candidates =
        [
            pauli => all.Anticommuting(pauli).IsEmpty,
            pauli => IsField(pauli, 'Z'),
            pauli => IsField(pauli, 'X'),
            pauli => IsField(pauli, 'Y'),
            pauli => pauli.Flips().IsIdentity,
        ];

        List<PauliTerm> once = [];
        foreach (Func<PauliString, bool> belongs in candidates)
        {
            ILookup<bool, PauliTerm> Sides(PauliTerm[] some) => some.ToLookup(term => belongs(term.Pauli));
            ILookup<bool, PauliTerm>[] ofParts = Array.ConvertAll(parts, Sides);
            if (ofParts.All(own => ofParts.All(other => Commute([.. own[true]], other[false]))))
            {
                ILookup<bool, PauliTerm> sides = Sides(terms);
                once.AddRange(sides[true]);
                terms = [.. sides[false]];
                parts = Array.ConvertAll(ofParts, own => own[false].ToArray());
            }
        }

        return ([.. once], terms);
    }

    private static bool IsField(PauliString pauli, char letter) =>
        pauli.Weight == 1 && pauli.Factors().First().Letter == letter;

    // There is no tolerance: a part that nearly commutes stays in the formula, where its error is bounded.
    private static bool Commute(PauliTerm[] part, IEnumerable<PauliTerm> rest)
    {
        SupportIndex index = SupportIndex.Of(part.Select(term => term.Pauli));
        Dictionary<PauliString, double> commutator = [];
        foreach (PauliTerm term in rest)
        {
            foreach (int id in index.Anticommuting(term.Pauli))
            {
                // The phase is 1 or 3, for +i or −i.
                PauliString product = part[id].Pauli.Times(term.Pauli, out int phase);
                double amount = (2 - phase) * part[id].Coefficient * term.Coefficient;

                // A product that underflows would look as if it had cancelled.
                if (!double.IsNormal(amount) || commutator.Count >= MostOpenTerms)
                {
                    return false;
                }

                ref double total = ref CollectionsMarshal.GetValueRefOrAddDefault(commutator, product, out _);
                total += amount;
                if (total == 0)
                {
                    commutator.Remove(product);
                }
            }
        }

        return commutator.Count == 0;
    }
}
