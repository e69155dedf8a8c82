using System.Numerics;
using System.Runtime.Intrinsics;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// The loops over amplitudes, at one vector width and precision. Amplitudes lie in blocks: a vector of real parts,
/// then a vector of imaginary parts. The lowest <see cref="LaneBits"/> bits of an index choose the lane, and the others
/// the block.
/// </summary>
internal abstract unsafe class Kernels(int width, int lanes)
{
    /// <summary>The widest kernels that this processor runs well, in double precision.</summary>
    public static Kernels Best { get; } = OfWidth(BestWidth());

    /// <summary>A vector's bits.</summary>
    public int Width { get; } = width;

    public int Lanes { get; } = lanes;

    public int LaneBits { get; } = BitOperations.Log2((uint)lanes);

    public int BlockBytes => 2 * Width / 8;

    public int AmplitudeBytes => BlockBytes >> LaneBits;

    public bool IsSingle => AmplitudeBytes == 2 * sizeof(float);

    /// <summary>Kernels of 512, 256 or 128 bits. Each runs on any processor, in software if need be.</summary>
    public static Kernels OfWidth(int bits) => Of<double>(bits);

    /// <summary>The same width in single precision, which has twice the lanes.</summary>
    public Kernels InSinglePrecision() => Of<float>(Width);

    /// <summary>How many blocks hold 2^rank amplitudes. A state shorter than a vector is padded with zeros.</summary>
    public long Blocks(int rank) => 1L << Math.Max(0, rank - LaneBits);

    /// <summary>
    /// Applies the gate to part <paramref name="part"/> of a state. The number of <paramref name="parts"/> is a power
    /// of two, and they share no block.
    /// </summary>
    public abstract void MixWithPauli(byte* state, long blocks, in PauliMix gate, int part, int parts);

    /// <summary>target ← source, with each lane under a gate of its own. The two do not overlap.</summary>
    public abstract void MixLanes(byte* target, byte* source, long blocks, LaneGates* gates);

    /// <summary>
    /// ⟨bra| X^x Z^z |ket⟩, summed over <paramref name="blocks"/> blocks of the ket from <paramref name="first"/>.
    /// </summary>
    public abstract Complex Overlap(byte* bra, byte* ket, long first, long blocks, ulong x, ulong z);

    /// <summary>target ← a · first + b · second. The target may be either of them.</summary>
    public abstract void Combine(byte* target, Complex a, byte* first, Complex b, byte* second, long blocks);

    /// <summary>
    /// Writes the running total of |amplitude|² after each run of <paramref name="blocksPerTotal"/> blocks.
    /// </summary>
    /// <param name="total">What the running total starts from.</param>
    public abstract void Accumulate(byte* state, int blocksPerTotal, double total, Span<double> totals);

    /// <summary>Writes whole vectors of values, rounded to this precision.</summary>
    public abstract void Write(ReadOnlySpan<double> values, void* target);

    private static Kernels Of<T>(int bits)
        where T : unmanaged =>
        bits switch
        {
            512 => new VectorKernels<Simd512<T>, Vector512<T>>(),
            256 => new VectorKernels<Simd256<T>, Vector256<T>>(),
            128 => new VectorKernels<Simd128<T>, Vector128<T>>(),
            _ => throw new ArgumentOutOfRangeException(nameof(bits), bits, "The vector width is 512, 256 or 128 bits."),
        };

    private static int BestWidth()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return 512;
        }

        return Vector256.IsHardwareAccelerated ? 256 : 128;
    }
}
