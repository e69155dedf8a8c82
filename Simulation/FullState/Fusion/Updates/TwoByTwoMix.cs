using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Applies a 2×2 matrix to each amplitude and its partner. Within one block an entry holds only the first row.
/// </summary>
internal unsafe struct TwoByTwoMix<TSimd, TVector, TReach> : IPairMix<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TReach : struct, IReach
{
    private Triple<TSimd, TVector> m00;
    private Triple<TSimd, TVector> m01;
    private Triple<TSimd, TVector> m10;
    private Triple<TSimd, TVector> m11;

    [MethodImpl(Jit.Inline)]
    public void Load(TVector* table, ulong entry)
    {
        var factors = (Triple<TSimd, TVector>*)table + (entry * (TReach.ChangesBlock ? 4UL : 2UL));
        m00 = Triple<TSimd, TVector>.Read(factors);
        m01 = Triple<TSimd, TVector>.Read(factors + 1);
        if (TReach.ChangesBlock)
        {
            m10 = Triple<TSimd, TVector>.Read(factors + 2);
            m11 = Triple<TSimd, TVector>.Read(factors + 3);
        }
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Mix(ref Block<TSimd, TVector> own, ref Block<TSimd, TVector> partner)
    {
        var v0 = Triple<TSimd, TVector>.Of(own);
        var v1 = Triple<TSimd, TVector>.Of(partner);
        own = Triple<TSimd, TVector>.Dot(m00, m01, v0, v1);
        if (TReach.ChangesBlock)
        {
            partner = Triple<TSimd, TVector>.Dot(m10, m11, v0, v1);
        }
    }
}
