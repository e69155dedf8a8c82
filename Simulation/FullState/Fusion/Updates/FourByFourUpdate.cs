using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Applies a 4×4 matrix to the amplitudes that flips of two single bits connect.
/// </summary>
/// <typeparam name="TSimd">The arithmetic of the vectors.</typeparam>
/// <typeparam name="TVector">A vector of real numbers.</typeparam>
/// <typeparam name="TFirstLeaves">Whether the first flip leads to another block.</typeparam>
/// <typeparam name="TSecondLeaves">Whether the second flip does so too.</typeparam>
internal unsafe struct FourByFourUpdate<TSimd, TVector, TFirstLeaves, TSecondLeaves> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
    where TFirstLeaves : struct, IFlag
    where TSecondLeaves : struct, IFlag
{
    private const int RowLength = 4;

    private ulong flip1;
    private ulong flip2;
    private TVector control1;
    private TVector control2;
    private Triple<TSimd, TVector>* rows;
    private Triple<TSimd, TVector> m00;
    private Triple<TSimd, TVector> m01;
    private Triple<TSimd, TVector> m02;
    private Triple<TSimd, TVector> m03;

    // Only AVX-512 has the registers for all of it. Elsewhere the row would go to the stack, where a vector may span
    // two cache lines, so only as many factors are held as fit beside the sums.
    private static bool HoldsFirstRow
    {
        [MethodImpl(Jit.Inline)]
        get => sizeof(TVector) == Vector512<byte>.Count;
    }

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
        ulong rowCount = (TFirstLeaves.IsSet ? 2UL : 1UL) * (TSecondLeaves.IsSet ? 2UL : 1UL);
        rows = (Triple<TSimd, TVector>*)table + (entry * rowCount * RowLength);
        m00 = Triple<TSimd, TVector>.Read(rows);
        m01 = Triple<TSimd, TVector>.Read(rows + 1);
        m02 = Triple<TSimd, TVector>.Read(rows + 2);
        m03 = Triple<TSimd, TVector>.Read(rows + 3);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        if (TSecondLeaves.IsSet)
        {
            ApplyToFourBlocks(state, offset);
            return;
        }

        // With one or two rows, taking the columns in turn needs the fewest registers.
        byte* p0 = state + offset;
        byte* p1 = state + (offset ^ flip1);
        Triple<TSimd, TVector>* second = rows + RowLength;
        var b0 = Block<TSimd, TVector>.Read(p0);
        var v = Triple<TSimd, TVector>.Of(b0);
        var sum0 = v.Times(m00);
        var sum1 = TFirstLeaves.IsSet ? v.Times(second[0]) : sum0;
        v = Triple<TSimd, TVector>.Of(b0.Shuffle(control2));
        sum0 = HoldsFirstRow || !TFirstLeaves.IsSet ? sum0.Plus(m02, v) : sum0.Plus(rows[2], v);
        sum1 = TFirstLeaves.IsSet ? sum1.Plus(second[2], v) : sum0;
        var b1 = TFirstLeaves.IsSet ? Block<TSimd, TVector>.Read(p1) : b0.Shuffle(control1);
        v = Triple<TSimd, TVector>.Of(b1);
        sum0 = HoldsFirstRow ? sum0.Plus(m01, v) : sum0.Plus(rows[1], v);
        sum1 = TFirstLeaves.IsSet ? sum1.Plus(second[1], v) : sum0;
        v = Triple<TSimd, TVector>.Of(b1.Shuffle(control2));
        sum0 = HoldsFirstRow ? sum0.Plus(m03, v) : sum0.Plus(rows[3], v);
        sum0.ToBlock().Store(p0);
        if (TFirstLeaves.IsSet)
        {
            sum1.Plus(second[3], v).ToBlock().Store(p1);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Block<TSimd, TVector> Row(
        Triple<TSimd, TVector>* row,
        Triple<TSimd, TVector> v0,
        Triple<TSimd, TVector> v1,
        Triple<TSimd, TVector> v2,
        Triple<TSimd, TVector> v3
    ) => v0.Times(row[0]).Plus(row[1], v1).Plus(row[2], v2).Plus(row[3], v3).ToBlock();

    [MethodImpl(Jit.Inline)]
    private readonly void ApplyToFourBlocks(byte* state, ulong offset)
    {
        byte* p0 = state + offset;
        byte* p1 = state + (offset ^ flip1);
        byte* p2 = state + (offset ^ flip2);
        byte* p3 = state + (offset ^ flip1 ^ flip2);
        var v0 = Triple<TSimd, TVector>.Of(Block<TSimd, TVector>.Read(p0));
        var v1 = Triple<TSimd, TVector>.Of(Block<TSimd, TVector>.Read(p1));
        var v2 = Triple<TSimd, TVector>.Of(Block<TSimd, TVector>.Read(p2));
        var v3 = Triple<TSimd, TVector>.Of(Block<TSimd, TVector>.Read(p3));
        if (HoldsFirstRow)
        {
            v0.Times(m00).Plus(m01, v1).Plus(m02, v2).Plus(m03, v3).ToBlock().Store(p0);
        }
        else
        {
            Row(rows, v0, v1, v2, v3).Store(p0);
        }

        Row(rows + RowLength, v0, v1, v2, v3).Store(p1);
        Row(rows + (2 * RowLength), v0, v1, v2, v3).Store(p2);
        Row(rows + (3 * RowLength), v0, v1, v2, v3).Store(p3);
    }
}
