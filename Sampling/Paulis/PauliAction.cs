using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>
/// A fixed Pauli sum as a map on amplitudes. Terms that flip the same qubits act together: as one stored diagonal while
/// those fit, and otherwise block by block, so that the state passes through the cache once per set of flips.
/// </summary>
internal sealed class PauliAction
{
    private const long MostStoredAmplitudes = 1 << 21;
    private const int BlockLength = 256;
    private readonly (int Flips, Complex[] Diagonal)[] stored = [];

    // Terms that agree in their flips and, within a block, in their signs.
    private readonly (int Flips, int LowZ, (int Z, Complex Value)[] Terms)[] parts = [];

    public PauliAction(IEnumerable<PauliTerm> terms, int length)
    {
        var groups = terms
            .GroupBy(term => (int)term.Pauli.XMask, term => (Z: (int)term.Pauli.ZMask, Value: Value(term)))
            .ToArray();
        if ((long)groups.Length * length <= MostStoredAmplitudes)
        {
            stored = [.. groups.Select(group => (group.Key, Diagonal([.. group], length)))];
        }
        else
        {
            parts =
            [
                .. groups.SelectMany(group =>
                    group.GroupBy(term => term.Z % BlockLength).Select(part => (group.Key, part.Key, part.ToArray()))
                ),
            ];
        }
    }

    /// <summary>Adds factor · (the sum) · source to a different vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Complex[] target, Complex factor, Complex[] source, int threads = 1)
    {
        foreach ((int flips, Complex[] diagonal) in stored)
        {
            for (int i = 0; i < source.Length; i++)
            {
                target[i ^ flips] += factor * diagonal[i] * source[i];
            }
        }

        if (parts.Length > 0)
        {
            AddByBlocks(target, factor, source, threads);
        }
    }

    // P = i^(number of Ys) X^x Z^z.
    private static Complex Value(PauliTerm term)
    {
        int ys = BitOperations.PopCount(term.Pauli.XMask & term.Pauli.ZMask);
        return ((ys & 1) == 0 ? Complex.One : Complex.ImaginaryOne) * (term.Coefficient * (1 - (ys & 2)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Entry((int Z, Complex Value)[] terms, int index)
    {
        Complex sum = 0;
        foreach ((int z, Complex value) in terms)
        {
            sum += value * (1 - (2 * (BitOperations.PopCount((uint)(index & z)) & 1)));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[] Diagonal((int Z, Complex Value)[] terms, int length)
    {
        var diagonal = new Complex[length];
        for (int i = 0; i < length; i++)
        {
            diagonal[i] = Entry(terms, i);
        }

        return diagonal;
    }

    private void AddByBlocks(Complex[] target, Complex factor, Complex[] source, int threads)
    {
        int length = Math.Min(BlockLength, source.Length);
        Parallel.For(0, source.Length / length, new ParallelOptions { MaxDegreeOfParallelism = threads }, block =>
            AddBlock(target, factor, source, block * length, length)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock(Complex[] target, Complex factor, Complex[] source, int start, int length)
    {
        Span<Vector128<double>> to = MemoryMarshal.Cast<Complex, Vector128<double>>(target.AsSpan(start, length));
        foreach ((int flips, int lowZ, (int Z, Complex Value)[] terms) in parts)
        {
            int lowFlips = flips % length,
                origin = start ^ (flips - lowFlips);
            Complex value = factor * Entry(terms, origin);
            if (value == Complex.Zero)
            {
                continue;
            }

            Span<Vector128<double>> from = MemoryMarshal.Cast<Complex, Vector128<double>>(
                source.AsSpan(origin, length)
            );
            Vector128<double> real = Vector128.Create(value.Real),
                imaginary = Vector128.Create(-value.Imaginary, value.Imaginary);
            for (int i = 0; i < from.Length; i++)
            {
                Vector128<double> sign = Vector128
                    .Create((long)BitOperations.PopCount((uint)(i & lowZ)) << 63)
                    .AsDouble();
                to[i ^ lowFlips] +=
                    ((from[i] * real) + (Vector128.Shuffle(from[i], Vector128.Create(1L, 0L)) * imaginary)) ^ sign;
            }
        }
    }
}
