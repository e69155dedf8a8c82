using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>One complex number in each lane, as amplitudes lie in memory.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct Block<TSimd, TVector>(TVector re, TVector im)
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    public TVector Re = re;
    public TVector Im = im;

    /// <summary>The bits of a mask that belong to the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LaneBitsOf(ulong mask) => (int)mask & ((sizeof(TVector) / sizeof(double)) - 1);

    /// <summary>The control with which <see cref="Shuffle"/> flips the lanes' qubits that are in the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector ShuffleControl(ulong mask) => TSimd.ShuffleControl(LaneBitsOf(mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TSimd, TVector> Read(void* source) => new(((TVector*)source)[0], ((TVector*)source)[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Block<TSimd, TVector> Shuffle(TVector control) =>
        new(TSimd.Shuffle(Re, control), TSimd.Shuffle(Im, control));

    /// <summary>Unlike an assignment, this leaves the block in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(void* target)
    {
        ((TVector*)target)[0] = Re;
        ((TVector*)target)[1] = Im;
    }
}
