using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Adds up terms of which many should cancel, and leaves out what only rounding has left of those.</summary>
internal sealed class CancellingSum
{
    private const double RelativeRounding = 1e-15;

    private readonly OrderedDictionary<PauliString, int> places = [];
    private readonly List<(double Sum, double AbsoluteSum)> totals = [];

    public void Add(double coefficient, PauliString pauli)
    {
        if (places.TryAdd(pauli, totals.Count, out int place))
        {
            if (totals.Count == Limits.Terms)
            {
                throw new InputException($"The operator has more than {Limits.Terms} Pauli terms, which is the limit.");
            }

            totals.Add(default);
        }

        ref (double Sum, double AbsoluteSum) total = ref CollectionsMarshal.AsSpan(totals)[place];
        total.Sum += coefficient;
        total.AbsoluteSum += Math.Abs(coefficient);
    }

    public PauliSum ToSum(int qubits) =>
        new(
            places
                .Where(place => !HasCancelled(place.Value))
                .Select(place => new PauliTerm(totals[place.Value].Sum, place.Key)),
            qubits
        );

    private bool HasCancelled(int place) => Math.Abs(totals[place].Sum) < RelativeRounding * totals[place].AbsoluteSum;
}
