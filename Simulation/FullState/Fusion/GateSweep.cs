using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The order in which a gate visits the blocks of a tile: in runs that share a table entry, so that the entry stays in
/// registers, and a run whose entry is the identity costs nothing.
/// </summary>
internal sealed unsafe class GateSweep
{
    private const ulong BlockMask = (1UL << FusedGate.EntryShift) - 1;

    private readonly delegate* <double*, GateSweep, ulong, void> loop;
    private readonly FusedGate gate;
    private readonly ulong blockBytes;

    // The bits of a block's offset that take every value within a run, each by itself.
    private readonly ulong freeBits;

    // A run's other moves change several bits at once. Element k is what to XOR into the offset when a count of these
    // moves carries into bit k. The last element, 0, ends the run.
    private readonly ulong[] withinRun;

    // The same for the cursor at the start of a run, and a count of the runs.
    private readonly ulong[] betweenRuns;

    /// <param name="tile">The differences between a tile's blocks. They include the gate's flips.</param>
    public GateSweep(FusedGate gate, BitSpace tile, Kernels kernels)
    {
        this.gate = gate;
        loop = kernels.Lanes switch
        {
            8 => gate.Loop<Simd512, Vector512<double>>(),
            4 => gate.Loop<Simd256, Vector256<double>>(),
            _ => gate.Loop<Simd128, Vector128<double>>(),
        };
        blockBytes = (ulong)(kernels.Lanes * sizeof(Complex));

        List<ulong> sameEntry = [];
        List<ulong> otherEntry = [];

        // The entry lies in a cursor's highest bits, so a reduced basis separates the moves that keep it.
        foreach (ulong move in new BitSpace(tile.Basis.Select(gate.Cursor)).Basis)
        {
            if (move > BlockMask)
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

        withinRun = Carries(sameEntry);
        betweenRuns = Carries(otherEntry);
    }

    /// <summary>The loop behind <see cref="Apply"/>, which the JIT specialises for each kind of update.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Run<TUpdate>(double* state, GateSweep sweep, ulong origin)
        where TUpdate : struct, IBlockUpdate
    {
        FusedGate gate = sweep.gate;
        TUpdate update = default;
        update.Begin(gate.Flips);
        double* table = gate.Table;
        ulong cursor = origin == 0 ? 0 : gate.Cursor(origin);
        for (ulong run = 1; ; run++)
        {
            ulong entry = cursor >> FusedGate.EntryShift;
            if (!gate.IsIdentity[entry])
            {
                update.Load(table, entry);
                sweep.VisitRun(ref update, (byte*)state, (cursor & BlockMask) * sweep.blockBytes);
            }

            ulong move = sweep.betweenRuns[BitOperations.TrailingZeroCount(run)];
            if (move == 0)
            {
                return;
            }

            cursor ^= move;
        }
    }

    /// <summary>Applies the gate to the tile that holds block <paramref name="origin"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public void Apply(double* state, ulong origin) => loop(state, this, origin);

    private static ulong[] Carries(List<ulong> moves)
    {
        ulong[] carries = new ulong[moves.Count + 1];
        ulong carried = 0;
        for (int k = 0; k < moves.Count; k++)
        {
            carried ^= moves[k];
            carries[k] = carried;
        }

        return carries;
    }

    [MethodImpl(Jit.Inline)]
    private void VisitRun<TUpdate>(ref TUpdate update, byte* state, ulong first)
        where TUpdate : struct, IBlockUpdate
    {
        ulong free = freeBits;
        for (ulong count = 1; ; count++)
        {
            // Counting through the free bits needs no table, whose loads would slow this loop by up to 40%.
            ulong offset = 0;
            do
            {
                update.Apply(state, first ^ offset);
                offset = (offset - free) & free;
            } while (offset != 0);

            ulong move = withinRun[BitOperations.TrailingZeroCount(count)];
            if (move == 0)
            {
                return;
            }

            first ^= move;
        }
    }
}
