using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Applies two or three factors 1 + it · flip, whose flips change only the lane. The entries are those of a
/// <see cref="TangentUpdate{TSimd, TVector, TThree, TShuffles, TScales}"/>. Each factor needs only its first pair.
/// </summary>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TThree">Whether there is a third factor.</typeparam>
/// <typeparam name="TScales">Whether the results are multiplied by the cosines that end the entry.</typeparam>
internal unsafe struct LaneTangentUpdate<TSimd, TVector, TThree, TScales> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TThree : struct, IFlag
    where TScales : struct, IFlag
{
    private TVector control1;
    private TVector control2;
    private TVector control3;
    private TVector tangent1;
    private TVector tangent2;
    private TVector tangent3;
    private TVector cosines;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        control1 = Block<TSimd, TVector>.ShuffleControl(flips[0]);
        control2 = Block<TSimd, TVector>.ShuffleControl(flips[1]);
        control3 = Block<TSimd, TVector>.ShuffleControl(flips[^1]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry)
    {
        TVector* tangents = (TVector*)table + (entry * TangentGate.EntryLength);
        tangent1 = tangents[0];
        tangent2 = tangents[TangentGate.PairsPerFactor];
        tangent3 = tangents[2 * TangentGate.PairsPerFactor];
        cosines = tangents[TangentGate.EntryLength - 1];
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        var block = Block<TSimd, TVector>.Read(state + offset);
        block = block.AddImaginary(tangent1, block.Shuffle(control1));
        block = block.AddImaginary(tangent2, block.Shuffle(control2));
        if (TThree.IsSet)
        {
            block = block.AddImaginary(tangent3, block.Shuffle(control3));
        }

        (TScales.IsSet ? block.Scale(cosines) : block).Store(state + offset);
    }
}
