using System.Diagnostics;
using System.Numerics;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// The Walsh-Hadamard transform, which turns the coefficients of Z strings into the diagonal of their sum.
/// </summary>
internal static class Walsh
{
    /// <summary>values[i] becomes Σ_z values[z] · (−1)^|i &amp; z|, in place. The length is a power of two.</summary>
    public static void Transform(Span<double> values)
    {
        Debug.Assert(BitOperations.IsPow2(values.Length));
        for (int bit = 1; bit < values.Length; bit *= 2)
        {
            for (int low = 0; low < values.Length; low = (low + bit + 1) & ~bit)
            {
                double without = values[low];
                double with = values[low + bit];
                values[low] = without + with;
                values[low + bit] = without - with;
            }
        }
    }
}
