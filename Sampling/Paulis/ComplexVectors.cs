using System.Numerics;
using System.Runtime.InteropServices;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>Sums of vectors of amplitudes, with real weights.</summary>
internal static class ComplexVectors
{
    /// <summary>target ← target + weight · source.</summary>
    public static void AddScaled(Span<Complex> target, double weight, ReadOnlySpan<Complex> source)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<Complex, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> parts = MemoryMarshal.Cast<Complex, Vector<double>>(source);
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += weight * parts[k];
        }

        for (int i = sums.Length * Vector<double>.Count / 2; i < target.Length; i++)
        {
            target[i] += weight * source[i];
        }
    }

    /// <summary>‖left − right‖².</summary>
    public static double SquaredDistance(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right)
    {
        double total = 0;
        for (int i = 0; i < left.Length; i++)
        {
            Complex difference = left[i] - right[i];
            total += (difference.Real * difference.Real) + (difference.Imaginary * difference.Imaginary);
        }

        return total;
    }
}
