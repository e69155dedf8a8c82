using System.Numerics;
using System.Runtime.Intrinsics;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// The loops over amplitudes, at one vector width. Amplitudes lie in blocks: a vector of real parts, then a vector of
/// imaginary parts. The lowest <see cref="LaneBits"/> bits of an index choose the lane, and the others the block.
/// </summary>
internal abstract unsafe class Kernels(int laneBits)
{
    /// <summary>The widest kernels that this processor runs well.</summary>
    public static Kernels Best { get; } = OfWidth(BestWidth());

    public int LaneBits { get; } = laneBits;

    public int Lanes => 1 << LaneBits;

    /// <summary>Kernels of 512, 256 or 128 bits. Each runs on any processor, in software if need be.</summary>
    public static Kernels OfWidth(int bits) =>
        bits switch
        {
            512 => new VectorKernels<Simd512, Vector512<double>>(),
            256 => new VectorKernels<Simd256, Vector256<double>>(),
            128 => new VectorKernels<Simd128, Vector128<double>>(),
            _ => throw new ArgumentOutOfRangeException(nameof(bits), bits, "The vector width is 512, 256 or 128 bits."),
        };

    /// <summary>How many blocks hold 2^rank amplitudes. A state shorter than a vector is padded with zeros.</summary>
    public long Blocks(int rank) => 1L << Math.Max(0, rank - LaneBits);

    /// <summary>
    /// Applies the gate to part <paramref name="part"/> of a state. The number of <paramref name="parts"/> is a power
    /// of two, and they share no block.
    /// </summary>
    public abstract void MixWithPauli(double* state, long blocks, in PauliMix gate, int part, int parts);

    /// <summary>target ← source, with each lane under a gate of its own. The two do not overlap.</summary>
    public abstract void MixLanes(double* target, double* source, long blocks, LaneGates* gates);

    /// <summary>
    /// ⟨bra| X^x Z^z |ket⟩, summed over <paramref name="blocks"/> blocks of the ket from <paramref name="first"/>.
    /// </summary>
    public abstract Complex Overlap(double* bra, double* ket, long first, long blocks, ulong x, ulong z);

    /// <summary>target ← a · first + b · second. The target may be either of them.</summary>
    public abstract void Combine(double* target, Complex a, double* first, Complex b, double* second, long blocks);

    /// <summary>
    /// Writes the running total of |amplitude|² after each run of <paramref name="blocksPerTotal"/> blocks.
    /// </summary>
    /// <param name="total">What the running total starts from.</param>
    public abstract void Accumulate(double* state, int blocksPerTotal, double total, Span<double> totals);

    private static int BestWidth()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return 512;
        }

        return Vector256.IsHardwareAccelerated ? 256 : 128;
    }
}
