using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>Collects products of ladder operators as Pauli terms, with a_p = Z_0 … Z_{p−1} (X_p + iY_p)/2.</summary>
internal sealed class JordanWigner
{
    private readonly OrderedDictionary<PauliString, int> places = [];
    private readonly List<(double Sum, double Size)> totals = [];

    /// <summary>Adds the Hermitian part of a product whose first half creates the modes and whose second half annihilates them.</summary>
    public void Add(double coefficient, ReadOnlySpan<int> modes)
    {
        // The Z strings of an even number of operators cancel below the lowest mode, so they start there.
        int lowest = int.MaxValue;
        foreach (int mode in modes)
        {
            lowest = Math.Min(lowest, mode);
        }

        Expand(coefficient, PauliString.Identity, 0, modes, modes.Length / 2, lowest);
    }

    /// <summary>The sum, without the terms that cancel to within the rounding of their own contributions.</summary>
    public PauliSum ToSum(int qubits) =>
        new(
            places
                .Where(place => !(Math.Abs(totals[place.Value].Sum) < 1e-15 * totals[place.Value].Size))
                .Select(place => new PauliTerm(totals[place.Value].Sum, place.Key)),
            qubits
        );

    private static PauliString Parity(int from, int to)
    {
        var words = new List<PauliWord>(1);
        for (int index = from >> 6; from < to; from = 64 * ++index)
        {
            int count = Math.Min(to, 64 * (index + 1)) - from;
            words.Add(new PauliWord(index, 0, ulong.MaxValue >> (64 - count) << (from & 63)));
        }

        return PauliString.FromWords(CollectionsMarshal.AsSpan(words));
    }

    private void Expand(
        double coefficient,
        PauliString product,
        int phase,
        ReadOnlySpan<int> modes,
        int creations,
        int lowest
    )
    {
        if (!modes.IsEmpty)
        {
            product = product.Times(Parity(lowest, modes[0]), out int parityPhase);
            PauliString withX = product.Times(PauliString.On(modes[0], 'X'), out int xPhase);
            PauliString withY = product.Times(PauliString.On(modes[0], 'Y'), out int yPhase);
            Expand(coefficient / 2, withX, phase + parityPhase + xPhase, modes[1..], creations - 1, lowest);
            Expand(
                coefficient / 2,
                withY,
                phase + parityPhase + yPhase + (creations > 0 ? 3 : 1),
                modes[1..],
                creations - 1,
                lowest
            );
        }
        else if (phase % 2 == 0)
        {
            if (places.TryAdd(product, totals.Count, out int place))
            {
                totals.Add(
                    totals.Count < Limits.Terms
                        ? default
                        : throw new InputException(
                            $"The operator has more than {Limits.Terms} Pauli terms, which is the limit."
                        )
                );
            }

            totals[place] = (
                totals[place].Sum + (phase % 4 == 0 ? coefficient : -coefficient),
                totals[place].Size + Math.Abs(coefficient)
            );
        }
    }
}
