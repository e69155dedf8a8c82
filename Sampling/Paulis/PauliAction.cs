using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>A fixed Pauli sum as a map on amplitudes. Terms that flip the same qubits act together, as one diagonal.</summary>
internal sealed class PauliAction
{
    private const long MostCachedAmplitudes = 1 << 21;
    private readonly (int Flips, PauliTerm[] Terms)[] groups;
    private readonly Complex[]?[] diagonals;

    public PauliAction(IEnumerable<PauliTerm> terms, int length)
    {
        groups = [.. terms.GroupBy(term => (int)term.Pauli.XMask).Select(group => (group.Key, group.ToArray()))];
        bool cache = (long)groups.Length * length <= MostCachedAmplitudes;
        diagonals = [.. groups.Select(group => cache ? Diagonal(group.Terms, new Complex[length]) : null)];
    }

    /// <summary>Adds factor · (the sum) · source to a different vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Complex[] target, Complex factor, Complex[] source)
    {
        Complex[]? scratch = null;
        for (int g = 0; g < groups.Length; g++)
        {
            Complex[] diagonal = diagonals[g] ?? Diagonal(groups[g].Terms, scratch ??= new Complex[source.Length]);
            int flips = groups[g].Flips;
            for (int i = 0; i < source.Length; i++)
            {
                target[i ^ flips] += factor * diagonal[i] * source[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[] Diagonal(PauliTerm[] terms, Complex[] diagonal)
    {
        Array.Clear(diagonal);
        foreach ((double coefficient, PauliString pauli) in terms)
        {
            // P = i^(number of Ys) X^x Z^z.
            int ys = BitOperations.PopCount(pauli.XMask & pauli.ZMask);
            Complex value = ((ys & 1) == 0 ? Complex.One : Complex.ImaginaryOne) * (coefficient * (1 - (ys & 2)));
            ulong z = pauli.ZMask;
            for (int i = 0; i < diagonal.Length; i++)
            {
                diagonal[i] += value * (1 - (2 * (BitOperations.PopCount((ulong)i & z) & 1)));
            }
        }

        return diagonal;
    }
}
