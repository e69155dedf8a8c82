using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// The operands or the results of a complex product in three multiplications:
/// (A + iB)(x + iy) = t − (A + B)y + i(t + (B − A)x), with t = A(x + y).
/// A factor is stored as A, −(A + B) and B − A, and an amplitude enters as x + y, y and x.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal unsafe struct Triple<TSimd, TVector>(TVector shared, TVector re, TVector im)
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    /// <summary>The part that goes into both the real and the imaginary part of the product.</summary>
    public TVector Shared = shared;
    public TVector Re = re;
    public TVector Im = im;

    /// <summary>Unlike an assignment, this leaves the factor in registers.</summary>
    [MethodImpl(Jit.Inline)]
    public static Triple<TSimd, TVector> Read(Triple<TSimd, TVector>* factor) =>
        new(factor->Shared, factor->Re, factor->Im);

    [MethodImpl(Jit.Inline)]
    public static Triple<TSimd, TVector> Of(Block<TSimd, TVector> amplitudes) =>
        new(TSimd.Add(amplitudes.Re, amplitudes.Im), amplitudes.Im, amplitudes.Re);

    /// <summary>c0 · v0 + c1 · v1. The chain is short enough for both parts to start from the shared sum.</summary>
    [MethodImpl(Jit.Inline)]
    public static Block<TSimd, TVector> Dot(
        Triple<TSimd, TVector> c0,
        Triple<TSimd, TVector> c1,
        Triple<TSimd, TVector> v0,
        Triple<TSimd, TVector> v1
    )
    {
        TVector shared = TSimd.AddProduct(TSimd.Multiply(v0.Shared, c0.Shared), v1.Shared, c1.Shared);
        return new(
            TSimd.AddProduct(TSimd.AddProduct(shared, v0.Re, c0.Re), v1.Re, c1.Re),
            TSimd.AddProduct(TSimd.AddProduct(shared, v0.Im, c0.Im), v1.Im, c1.Im)
        );
    }

    /// <summary>These amplitudes times a factor.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Triple<TSimd, TVector> Times(in Triple<TSimd, TVector> factor) =>
        new(TSimd.Multiply(Shared, factor.Shared), TSimd.Multiply(Re, factor.Re), TSimd.Multiply(Im, factor.Im));

    /// <summary>This result plus factor · amplitudes.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Triple<TSimd, TVector> Plus(in Triple<TSimd, TVector> factor, Triple<TSimd, TVector> amplitudes) =>
        new(
            TSimd.AddProduct(Shared, amplitudes.Shared, factor.Shared),
            TSimd.AddProduct(Re, amplitudes.Re, factor.Re),
            TSimd.AddProduct(Im, amplitudes.Im, factor.Im)
        );

    /// <summary>The complex numbers that this result stands for.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Block<TSimd, TVector> ToBlock() => new(TSimd.Add(Shared, Re), TSimd.Add(Shared, Im));
}
