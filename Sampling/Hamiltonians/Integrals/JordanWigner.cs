using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>Collects products of ladder operators as Pauli terms, with a_p = Z_0 … Z_{p−1} (X_p + iY_p)/2.</summary>
internal sealed class JordanWigner
{
    private const int QubitsPerWord = 64;

    private readonly CancellingSum terms = new();

    /// <summary>Z on each qubit from <paramref name="from"/> up to, but not including, <paramref name="to"/>.</summary>
    public static PauliString Parity(int from, int to)
    {
        var words = new List<PauliWord>(1);
        while (from < to)
        {
            (int index, int lowestBit) = Math.DivRem(from, QubitsPerWord);
            int count = Math.Min(to - from, QubitsPerWord - lowestBit);
            ulong ones = ulong.MaxValue >> (QubitsPerWord - count);
            words.Add(new PauliWord(index, X: 0, Z: ones << lowestBit));
            from += count;
        }

        return PauliString.FromWords(CollectionsMarshal.AsSpan(words));
    }

    /// <summary>
    /// Adds the Hermitian part of a product whose first half creates the modes and whose second half annihilates them.
    /// </summary>
    public void Add(double coefficient, ReadOnlySpan<int> modes)
    {
        // The Z strings of an even number of operators cancel below the lowest mode, so they start there.
        int lowest = int.MaxValue;
        foreach (int mode in modes)
        {
            lowest = Math.Min(lowest, mode);
        }

        Expand(new Product(coefficient, PauliString.Identity, PowerOfI: 0), modes, modes.Length / 2, lowest);
    }

    public PauliSum ToSum(int qubits) => terms.ToSum(qubits);

    private void Expand(Product soFar, ReadOnlySpan<int> modes, int creations, int lowest)
    {
        if (modes.IsEmpty)
        {
            if (int.IsEvenInteger(soFar.PowerOfI))
            {
                terms.Add(soFar.PowerOfI % 4 == 0 ? soFar.Coefficient : -soFar.Coefficient, soFar.Pauli);
            }

            return;
        }

        // A creation has −iY, which is i³ Y, and an annihilation has iY.
        int mode = modes[0];
        int powerOnY = creations > 0 ? 3 : 1;
        Product half = soFar.Times(Parity(lowest, mode), 0) with { Coefficient = soFar.Coefficient / 2 };
        Expand(half.Times(PauliString.On(mode, 'X'), 0), modes[1..], creations - 1, lowest);
        Expand(half.Times(PauliString.On(mode, 'Y'), powerOnY), modes[1..], creations - 1, lowest);
    }

    private readonly record struct Product(double Coefficient, PauliString Pauli, int PowerOfI)
    {
        public Product Times(PauliString right, int rightPowerOfI)
        {
            PauliString pauli = Pauli.Times(right, out int phase);
            return new Product(Coefficient, pauli, PowerOfI + phase + rightPowerOfI);
        }
    }
}
