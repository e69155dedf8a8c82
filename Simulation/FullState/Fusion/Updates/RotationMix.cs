using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Rotates each amplitude and its partner by exp(−ifX), or else by exp(−ifY). An entry holds exp(−if).
/// </summary>
internal unsafe struct RotationMix<TSimd, TVector, TAboutX> : IPairMix<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TAboutX : struct, IFlag
{
    private TVector cos;
    private TVector minusSin;

    [MethodImpl(Jit.Inline)]
    public void Load(TVector* table, ulong entry)
    {
        cos = table[2 * entry];
        minusSin = table[(2 * entry) + 1];
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Mix(ref Block<TSimd, TVector> own, ref Block<TSimd, TVector> partner)
    {
        var before = own;
        if (TAboutX.IsSet)
        {
            own = own.Scale(cos).AddImaginary(minusSin, partner);
            partner = partner.Scale(cos).AddImaginary(minusSin, before);
        }
        else
        {
            own = own.Scale(cos).AddReal(minusSin, partner);
            partner = partner.Scale(cos).SubtractReal(minusSin, before);
        }
    }
}
