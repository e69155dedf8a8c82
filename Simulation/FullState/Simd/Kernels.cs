using System.Numerics;
using System.Runtime.Intrinsics;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// The loops over amplitudes, at one vector width. Amplitudes lie in blocks: a vector of real parts, then a vector of
/// imaginary parts. The lowest <see cref="LaneBits"/> qubits choose the lane and the others the block.
/// </summary>
internal abstract unsafe class Kernels(int laneBits)
{
    /// <summary>The widest kernels that this processor runs well.</summary>
    public static Kernels Best =>
        OfWidth(
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : 128
        );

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

    /// <summary>How many blocks hold a state. One that is shorter than a vector gets extra qubits that stay in |0⟩.</summary>
    public long Blocks(int qubits) => 1L << Math.Max(0, qubits - LaneBits);

    /// <summary>
    /// ψ ← keep · ψ + mix · X^x Z^z ψ, where mix is real or imaginary, on part <paramref name="part"/> of
    /// <paramref name="parts"/>, a power of two, that share no block.
    /// </summary>
    public abstract void MixWithPauli(
        double* state,
        long blocks,
        ulong x,
        ulong z,
        double keep,
        Complex mix,
        int part,
        int parts
    );

    /// <summary>target ← source, with each lane under a gate of its own. The two do not overlap.</summary>
    public abstract void MixLanes(double* target, double* source, long blocks, LaneGates* gates);

    /// <summary>⟨bra| X^x Z^z |ket⟩, summed over <paramref name="blocks"/> blocks of the ket from <paramref name="first"/>.</summary>
    public abstract Complex Overlap(double* bra, double* ket, long first, long blocks, ulong x, ulong z);

    /// <summary>target ← a · first + b · second. The target may be either of them.</summary>
    public abstract void Combine(double* target, Complex a, double* first, Complex b, double* second, long blocks);

    /// <summary>Writes the running total of |amplitude|² after each run of <paramref name="blocksPerTotal"/> blocks.</summary>
    public abstract void Accumulate(double* state, int blocksPerTotal, Span<double> totals);
}
