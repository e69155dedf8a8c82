using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Gives one phase to the sum of an amplitude and its partner, and another to their difference. This is a bond of XX,
/// YY and ZZ in eight multiplications, where a general 2×2 matrix takes twelve.
/// </summary>
internal unsafe struct SumAndDifferenceMix<TSimd, TVector> : IPairMix<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    private Block<TSimd, TVector> onSum;
    private Block<TSimd, TVector> onDifference;

    [MethodImpl(Jit.Inline)]
    public void Load(TVector* table, ulong entry)
    {
        onSum = Block<TSimd, TVector>.Read(table + (4 * entry));
        onDifference = Block<TSimd, TVector>.Read(table + (4 * entry) + 2);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Mix(ref Block<TSimd, TVector> own, ref Block<TSimd, TVector> partner)
    {
        var sum = onSum * (own + partner);
        var difference = onDifference * (own - partner);
        own = sum + difference;
        partner = sum - difference;
    }
}
