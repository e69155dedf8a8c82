using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Visits the blocks of a state that is a single tile from a list of those that the gate changes. This suits a
/// molecule's gates, whose entry changes from almost every block to the next: the loop has no branch to mispredict.
/// </summary>
internal sealed unsafe class ListedOrder
{
    // A visit holds a block's offset in bytes in its low bits, and its entry above them. A tile has 2^19 bytes.
    private const int EntryShift = 19;
    private const uint OffsetMask = (1U << EntryShift) - 1;

    // The loop reads this far ahead, so the list ends with as many unused places.
    private const int Ahead = 3;

    private readonly uint[] visits;

    /// <param name="blockBits">How many bits a block's index has.</param>
    [MethodImpl(Jit.Hot)]
    public ListedOrder(FusedGate gate, int blockBits, Kernels kernels)
    {
        ulong blockBytes = (ulong)kernels.BlockBytes;
        List<ulong> moves = [];
        for (int bit = 0; bit < blockBits; bit++)
        {
            if (((gate.BlockFlips.Pivots >> bit) & 1) == 0)
            {
                moves.Add(gate.Cursor(1UL << bit));
            }
        }

        ulong[] carries = Bits.Carries(moves);
        Span<uint> changed = stackalloc uint[1 << moves.Count];
        int count = 0;
        ulong cursor = 0;
        for (int next = 1; next <= changed.Length; next++)
        {
            ulong entry = cursor >> FusedGate.EntryShift;
            if (!gate.IsIdentity[entry])
            {
                changed[count++] = checked(
                    (uint)((entry << EntryShift) | ((cursor & FusedGate.BlockMask) * blockBytes))
                );
            }

            cursor ^= carries[BitOperations.TrailingZeroCount(next)];
        }

        visits = new uint[count + Ahead];
        changed[..count].CopyTo(visits);
    }

    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public void Visit<TUpdate>(FusedGate gate, byte* state)
        where TUpdate : struct, IBlockUpdate
    {
        // Zeroing the struct as a whole would make the JIT keep its fields in memory.
        Unsafe.SkipInit(out TUpdate update);
        update.Begin(gate.Flips);
        void* table = gate.Table;

        // Where the processor lets no load overtake a store whose address is unknown, as in most virtual machines, an
        // address that has just been read from the list would hold up the reading of the next.
        uint visit = visits[0];
        uint second = visits[1];
        uint third = visits[2];
        foreach (uint fourth in visits.AsSpan(Ahead))
        {
            update.Load(table, visit >> EntryShift);
            update.Apply(state, visit & OffsetMask);
            visit = second;
            second = third;
            third = fourth;
        }
    }
}
