using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Applies two or three factors 1 + it · flip to the blocks that their flips connect. Only the first flip may change
/// the lane. An entry holds t for each factor, and then the product of the cosines.
/// </summary>
/// <remarks>
/// A factor mixes an amplitude's real part only with its partner's imaginary part. So the 16 vectors of eight blocks
/// fall into two sets that never meet, and one set fits in the registers. Vector k of a set lies where the flips that
/// are named by the bits of k lead.
/// </remarks>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TReach">Where the first flip leads.</typeparam>
/// <typeparam name="TThree">Whether there is a third factor.</typeparam>
/// <typeparam name="TScales">Whether the results are multiplied by the cosines.</typeparam>
internal unsafe struct TangentUpdate<TSimd, TVector, TReach, TThree, TScales> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TReach : struct, IReach
    where TThree : struct, IFlag
    where TScales : struct, IFlag
{
    // Each of these offsets also changes from the real to the imaginary part, or back.
    private ulong flip1;
    private ulong flip2;
    private ulong flip4;
    private TVector control;
    private TVector tangent1;
    private TVector tangent2;
    private TVector tangent4;
    private TVector cosines;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip1 = Block<TSimd, TVector>.ByteFlip(flips[0]) ^ (ulong)sizeof(TVector);
        flip2 = Block<TSimd, TVector>.ByteFlip(flips[1]) ^ (ulong)sizeof(TVector);
        flip4 = Block<TSimd, TVector>.ByteFlip(flips[^1]) ^ (ulong)sizeof(TVector);
        control = Block<TSimd, TVector>.ShuffleControl(flips[0]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry)
    {
        TVector* factors = (TVector*)table + (entry * TangentGate.EntryLength);
        tangent1 = factors[0];
        tangent2 = factors[1];
        tangent4 = factors[2];
        cosines = factors[3];
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        ApplyToSet(state, offset);

        // A flip within the block leads from its real parts to its own imaginary ones, so one set then holds all.
        if (TReach.ChangesBlock)
        {
            ApplyToSet(state, offset ^ flip2 ^ (ulong)sizeof(TVector));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Mix(ref TVector real, ref TVector imaginary, TVector tangent)
    {
        TVector newReal = TSimd.SubtractProduct(real, tangent, imaginary);
        imaginary = TSimd.AddProduct(imaginary, tangent, real);
        real = newReal;
    }

    [MethodImpl(Jit.Inline)]
    private readonly TVector Align(TVector vector) => TReach.ChangesLane ? TSimd.Shuffle(vector, control) : vector;

    [MethodImpl(Jit.Inline)]
    private readonly TVector Scaled(TVector vector) => TScales.IsSet ? TSimd.Multiply(vector, cosines) : vector;

    /// <param name="offset">Where a vector of real parts lies.</param>
    [MethodImpl(Jit.Inline)]
    private readonly void ApplyToSet(byte* state, ulong offset)
    {
        ulong offset1 = offset ^ flip1;
        ulong offset2 = offset ^ flip2;
        ulong offset3 = offset1 ^ flip2;
        TVector v0 = *(TVector*)(state + offset);
        TVector v1 = Align(*(TVector*)(state + offset1));
        TVector v2 = *(TVector*)(state + offset2);
        TVector v3 = Align(*(TVector*)(state + offset3));
        Mix(ref v0, ref v1, tangent1);
        Mix(ref v3, ref v2, tangent1);
        Mix(ref v0, ref v2, tangent2);
        Mix(ref v3, ref v1, tangent2);
        if (TThree.IsSet)
        {
            TVector v4 = *(TVector*)(state + (offset ^ flip4));
            TVector v5 = Align(*(TVector*)(state + (offset1 ^ flip4)));
            TVector v6 = *(TVector*)(state + (offset2 ^ flip4));
            TVector v7 = Align(*(TVector*)(state + (offset3 ^ flip4)));
            Mix(ref v5, ref v4, tangent1);
            Mix(ref v6, ref v7, tangent1);
            Mix(ref v6, ref v4, tangent2);
            Mix(ref v5, ref v7, tangent2);
            Mix(ref v0, ref v4, tangent4);
            Mix(ref v5, ref v1, tangent4);
            Mix(ref v6, ref v2, tangent4);
            Mix(ref v3, ref v7, tangent4);
            *(TVector*)(state + (offset ^ flip4)) = Scaled(v4);
            *(TVector*)(state + (offset1 ^ flip4)) = Align(Scaled(v5));
            *(TVector*)(state + (offset2 ^ flip4)) = Scaled(v6);
            *(TVector*)(state + (offset3 ^ flip4)) = Align(Scaled(v7));
        }

        *(TVector*)(state + offset) = Scaled(v0);
        *(TVector*)(state + offset1) = Align(Scaled(v1));
        *(TVector*)(state + offset2) = Scaled(v2);
        *(TVector*)(state + offset3) = Align(Scaled(v3));
    }
}
