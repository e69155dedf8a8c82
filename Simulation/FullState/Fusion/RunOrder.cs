using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Visits the blocks of a tile in runs that share a table entry, so that the entry stays in registers, and a run whose
/// entry is the identity costs nothing.
/// </summary>
internal sealed unsafe class RunOrder
{
    private readonly ulong blockBytes;

    // The bits of a block's offset that take every value within a run, each by itself.
    private readonly ulong freeBits;

    // A run's other moves change several bits of the offset at once. Both of these are lists of carries.
    private readonly ulong[] withinRun;
    private readonly ulong[] betweenRuns;

    /// <param name="tile">The differences between a tile's blocks. They include the gate's flips.</param>
    public RunOrder(FusedGate gate, BitSpace tile, Kernels kernels)
    {
        blockBytes = (ulong)kernels.BlockBytes;
        List<ulong> sameEntry = [];
        List<ulong> otherEntry = [];

        // The entry lies in a cursor's highest bits, so a reduced basis separates the moves that keep it.
        foreach (ulong move in new BitSpace(tile.Basis.Select(gate.Cursor)).Basis)
        {
            if (move > FusedGate.BlockMask)
            {
                otherEntry.Add(move);
            }
            else if (BitOperations.IsPow2(move))
            {
                freeBits |= move * blockBytes;
            }
            else
            {
                sameEntry.Add(move * blockBytes);
            }
        }

        withinRun = Bits.Carries(sameEntry);
        betweenRuns = Bits.Carries(otherEntry);
    }

    /// <summary>How many updates the innermost loop makes.</summary>
    public int InnerLength => 1 << BitOperations.PopCount(freeBits);

    /// <summary>Applies the gate to the tile that holds block <paramref name="origin"/>.</summary>
    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public void Visit<TUpdate>(FusedGate gate, byte* state, ulong origin)
        where TUpdate : struct, IBlockUpdate
    {
        // Zeroing the struct as a whole would make the JIT keep its fields in memory.
        Unsafe.SkipInit(out TUpdate update);
        update.Begin(gate.Flips);
        void* table = gate.Table;
        ulong cursor = origin == 0 ? 0 : gate.Cursor(origin);
        for (ulong run = 1; ; run++)
        {
            // Each move is read before the stores, so that it need not wait for their addresses.
            ulong move = betweenRuns[BitOperations.TrailingZeroCount(run)];
            ulong entry = cursor >> FusedGate.EntryShift;
            if (!gate.IsIdentity[entry])
            {
                update.Load(table, entry);
                VisitRun(ref update, state, (cursor & FusedGate.BlockMask) * blockBytes);
            }

            if (move == 0)
            {
                return;
            }

            cursor ^= move;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void VisitRun<TUpdate>(ref TUpdate update, byte* state, ulong first)
        where TUpdate : struct, IBlockUpdate
    {
        ulong free = freeBits;
        for (ulong count = 1; ; count++)
        {
            ulong move = withinRun[BitOperations.TrailingZeroCount(count)];

            // Counting through the free bits needs no table, whose loads would slow this loop by up to 40%.
            ulong offset = 0;
            do
            {
                update.Apply(state, first ^ offset);
                offset = (offset - free) & free;
            } while (offset != 0);

            if (move == 0)
            {
                return;
            }

            first ^= move;
        }
    }
}
