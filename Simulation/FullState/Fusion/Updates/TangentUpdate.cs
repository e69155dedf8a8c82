using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Applies two or three factors 1 + it · flip, one after the other, to the blocks that their flips connect. An entry
/// holds t for each of the four pairs of blocks of each factor.
/// </summary>
/// <remarks>
/// A factor mixes an amplitude's real part only with its partner's imaginary part. So the 16 vectors of eight blocks
/// fall into two sets that never meet, and one set fits in the registers. Vector k of a set lies where the flips that
/// are named by the bits of k lead.
/// </remarks>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TThree">Whether there is a third factor.</typeparam>
/// <typeparam name="TShuffles">Whether a flip also changes the lane.</typeparam>
/// <typeparam name="TScales">Whether the results are multiplied by the cosines that end the entry.</typeparam>
internal unsafe struct TangentUpdate<TSimd, TVector, TThree, TShuffles, TScales> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TThree : struct, IFlag
    where TShuffles : struct, IFlag
    where TScales : struct, IFlag
{
    // Each of these offsets also changes from the real to the imaginary part, or back.
    private ulong flip1;
    private ulong flip2;
    private ulong flip4;
    private TVector control1;
    private TVector control2;
    private TVector control3;
    private TVector control4;
    private TVector control5;
    private TVector control6;
    private TVector control7;
    private TVector cosines;
    private TVector* tangents;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        ulong third = TThree.IsSet ? flips[2] : 0;
        flip1 = Block<TSimd, TVector>.ByteFlip(flips[0]) ^ (ulong)sizeof(TVector);
        flip2 = Block<TSimd, TVector>.ByteFlip(flips[1]) ^ (ulong)sizeof(TVector);
        flip4 = Block<TSimd, TVector>.ByteFlip(third) ^ (ulong)sizeof(TVector);
        control1 = Block<TSimd, TVector>.ShuffleControl(flips[0]);
        control2 = Block<TSimd, TVector>.ShuffleControl(flips[1]);
        control3 = Block<TSimd, TVector>.ShuffleControl(flips[0] ^ flips[1]);
        control4 = Block<TSimd, TVector>.ShuffleControl(third);
        control5 = Block<TSimd, TVector>.ShuffleControl(third ^ flips[0]);
        control6 = Block<TSimd, TVector>.ShuffleControl(third ^ flips[1]);
        control7 = Block<TSimd, TVector>.ShuffleControl(third ^ flips[0] ^ flips[1]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry)
    {
        tangents = (TVector*)table + (entry * TangentGate.EntryLength);
        cosines = tangents[TangentGate.EntryLength - 1];
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        ApplyToSet<Yes>(state, offset);
        ApplyToSet<No>(state, offset + (ulong)sizeof(TVector));
    }

    [MethodImpl(Jit.Inline)]
    private static TVector Align(TVector vector, TVector control) =>
        TShuffles.IsSet ? TSimd.Shuffle(vector, control) : vector;

    /// <param name="even">A vector that an even number of flips leads to. It is the same part as the first.</param>
    [MethodImpl(Jit.Inline)]
    private static void Mix<TFirstIsReal>(ref TVector even, ref TVector odd, TVector tangent)
        where TFirstIsReal : struct, IFlag
    {
        TVector before = even;
        if (TFirstIsReal.IsSet)
        {
            even = TSimd.SubtractProduct(even, tangent, odd);
            odd = TSimd.AddProduct(odd, tangent, before);
        }
        else
        {
            even = TSimd.AddProduct(even, tangent, odd);
            odd = TSimd.SubtractProduct(odd, tangent, before);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly TVector Scaled(TVector vector) => TScales.IsSet ? TSimd.Multiply(vector, cosines) : vector;

    [MethodImpl(Jit.Inline)]
    private readonly void ApplyToSet<TFirstIsReal>(byte* state, ulong offset)
        where TFirstIsReal : struct, IFlag
    {
        ulong offset1 = offset ^ flip1;
        ulong offset2 = offset ^ flip2;
        ulong offset3 = offset1 ^ flip2;
        TVector v0 = *(TVector*)(state + offset);
        TVector v1 = Align(*(TVector*)(state + offset1), control1);
        TVector v2 = Align(*(TVector*)(state + offset2), control2);
        TVector v3 = Align(*(TVector*)(state + offset3), control3);
        Mix<TFirstIsReal>(ref v0, ref v1, tangents[0]);
        Mix<TFirstIsReal>(ref v3, ref v2, tangents[1]);
        Mix<TFirstIsReal>(ref v0, ref v2, tangents[4]);
        Mix<TFirstIsReal>(ref v3, ref v1, tangents[5]);
        if (TThree.IsSet)
        {
            TVector v4 = Align(*(TVector*)(state + (offset ^ flip4)), control4);
            TVector v5 = Align(*(TVector*)(state + (offset1 ^ flip4)), control5);
            TVector v6 = Align(*(TVector*)(state + (offset2 ^ flip4)), control6);
            TVector v7 = Align(*(TVector*)(state + (offset3 ^ flip4)), control7);
            Mix<TFirstIsReal>(ref v5, ref v4, tangents[2]);
            Mix<TFirstIsReal>(ref v6, ref v7, tangents[3]);
            Mix<TFirstIsReal>(ref v6, ref v4, tangents[6]);
            Mix<TFirstIsReal>(ref v5, ref v7, tangents[7]);
            Mix<TFirstIsReal>(ref v0, ref v4, tangents[8]);
            Mix<TFirstIsReal>(ref v5, ref v1, tangents[9]);
            Mix<TFirstIsReal>(ref v6, ref v2, tangents[10]);
            Mix<TFirstIsReal>(ref v3, ref v7, tangents[11]);
            *(TVector*)(state + (offset ^ flip4)) = Align(Scaled(v4), control4);
            *(TVector*)(state + (offset1 ^ flip4)) = Align(Scaled(v5), control5);
            *(TVector*)(state + (offset2 ^ flip4)) = Align(Scaled(v6), control6);
            *(TVector*)(state + (offset3 ^ flip4)) = Align(Scaled(v7), control7);
        }

        *(TVector*)(state + offset) = Scaled(v0);
        *(TVector*)(state + offset1) = Align(Scaled(v1), control1);
        *(TVector*)(state + offset2) = Align(Scaled(v2), control2);
        *(TVector*)(state + offset3) = Align(Scaled(v3), control3);
    }
}
