using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Gives a phase p to the difference of an amplitude and its partner, and leaves their sum alone. This is a bond with
/// equal XX, YY and ZZ in one complex product. An entry holds (p − 1)/2.
/// </summary>
internal unsafe struct ExchangeMix<TSimd, TVector, TReach> : IPairMix<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TReach : struct, IReach
{
    private Block<TSimd, TVector> onDifference;

    [MethodImpl(Jit.Inline)]
    public void Load(TVector* table, ulong entry) => onDifference = Block<TSimd, TVector>.Read(table + (2 * entry));

    [MethodImpl(Jit.Inline)]
    public readonly void Mix(ref Block<TSimd, TVector> own, ref Block<TSimd, TVector> partner)
    {
        if (!TReach.ChangesBlock)
        {
            own = own.AddProduct(onDifference, own - partner);
            return;
        }

        var change = onDifference * (own - partner);
        own += change;
        partner -= change;
    }
}
