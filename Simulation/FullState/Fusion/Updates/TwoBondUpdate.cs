using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Applies a factor 1 + it · flip, a diagonal, and a second such factor to the blocks that the two flips connect. An
/// entry holds t for the two pairs of blocks of each factor, and then the diagonal of each of the four blocks.
/// </summary>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TFirst">Where the first flip leads.</typeparam>
/// <typeparam name="TSecond">Where the second flip leads.</typeparam>
internal unsafe struct TwoBondUpdate<TSimd, TVector, TFirst, TSecond> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TFirst : struct, IReach
    where TSecond : struct, IReach
{
    private ulong flip1;
    private ulong flip2;
    private TVector control1;
    private TVector control2;
    private TVector tangent01;
    private TVector tangent23;
    private TVector tangent02;
    private TVector tangent13;
    private Block<TSimd, TVector>* diagonal;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip1 = Block<TSimd, TVector>.ByteFlip(flips[0]);
        flip2 = Block<TSimd, TVector>.ByteFlip(flips[1]);
        control1 = Block<TSimd, TVector>.ShuffleControl(flips[0]);
        control2 = Block<TSimd, TVector>.ShuffleControl(flips[1]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry)
    {
        TVector* factors = (TVector*)table + (entry * TwoBondGate.EntryLength);
        tangent01 = factors[0];
        tangent23 = factors[1];
        tangent02 = factors[2];
        tangent13 = factors[3];
        diagonal = (Block<TSimd, TVector>*)(factors + 4);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        byte* p0 = state + offset;
        byte* p1 = state + (offset ^ flip1);
        byte* p2 = state + (offset ^ flip2);
        byte* p3 = state + (offset ^ flip1 ^ flip2);
        Open(p0, p1, tangent01, diagonal, out var b0, out var b1);
        var b2 = b0;
        var b3 = b1;
        if (TSecond.ChangesBlock)
        {
            Open(p2, p3, tangent23, diagonal + 2, out b2, out b3);
        }

        Close(p0, p2, tangent02, b0, b2);
        if (TFirst.ChangesBlock)
        {
            Close(p1, p3, tangent13, b1, b3);
        }
    }

    /// <summary>Reads a pair of blocks, and applies the first factor and the diagonal.</summary>
    [MethodImpl(Jit.Inline)]
    private readonly void Open(
        byte* first,
        byte* second,
        TVector tangent,
        Block<TSimd, TVector>* phases,
        out Block<TSimd, TVector> newFirst,
        out Block<TSimd, TVector> newSecond
    )
    {
        var own = Block<TSimd, TVector>.Read(first);
        var partner = (TFirst.ChangesBlock ? Block<TSimd, TVector>.Read(second) : own).Align<TFirst>(control1);
        var turned = own.AddImaginary(tangent, partner);
        partner = partner.AddImaginary(tangent, own).Align<TFirst>(control1);
        newFirst = Block<TSimd, TVector>.Read(phases) * turned;
        newSecond = TFirst.ChangesBlock ? Block<TSimd, TVector>.Read(phases + 1) * partner : newFirst;
    }

    /// <summary>Applies the second factor to a pair of blocks, and stores them.</summary>
    [MethodImpl(Jit.Inline)]
    private readonly void Close(
        byte* first,
        byte* second,
        TVector tangent,
        Block<TSimd, TVector> own,
        Block<TSimd, TVector> other
    )
    {
        var partner = other.Align<TSecond>(control2);
        own.AddImaginary(tangent, partner).Store(first);
        if (TSecond.ChangesBlock)
        {
            partner.AddImaginary(tangent, own).Align<TSecond>(control2).Store(second);
        }
    }
}
