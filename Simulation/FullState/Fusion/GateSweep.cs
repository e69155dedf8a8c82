using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The order in which a gate visits the blocks of a tile: in runs that share a table entry, so that the entry stays in
/// registers, and a run whose entry is the identity costs nothing.
/// </summary>
internal sealed unsafe class GateSweep
{
    private readonly delegate* <double*, GateSweep, ulong, void> kernel;

    /// <param name="tile">The differences between a tile's blocks. They include the gate's flips.</param>
    public GateSweep(FusedGate gate, BitSpace tile, Kernels kernels)
    {
        kernel = kernels.Lanes switch
        {
            8 => SweepKernels<Simd512, Vector512<double>>.For(gate),
            4 => SweepKernels<Simd256, Vector256<double>>.For(gate),
            _ => SweepKernels<Simd128, Vector128<double>>.For(gate),
        };
        Gate = gate;

        // The entry lies in a cursor's highest bits, so the reduced basis begins with all the moves that keep it.
        IReadOnlyList<ulong> moves = new BitSpace(tile.Basis.Select(gate.Cursor)).Basis;
        ulong[] within = [.. moves.TakeWhile(move => move >> FusedGate.EntryShift == 0)];
        FreeBits = within.Where(ulong.IsPow2).Aggregate(0UL, (bits, move) => bits | move);
        WithinRun = Carries(within.Where(move => !ulong.IsPow2(move)));
        BetweenRuns = Carries(moves.Skip(within.Length));
    }

    public FusedGate Gate { get; }

    /// <summary>The bits of a block's index that take every value within a run, each by itself.</summary>
    public ulong FreeBits { get; }

    /// <summary>
    /// A run's other moves, which change several bits at once: what to XOR into the block when a count of them carries into bit k.
    /// The last, 0, ends the run.
    /// </summary>
    public ulong[] WithinRun { get; }

    /// <summary>The same for the cursor at the start of a run and a count of the runs.</summary>
    public ulong[] BetweenRuns { get; }

    /// <summary>Applies the gate to the tile that holds block <paramref name="origin"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(double* state, ulong origin) => kernel(state, this, origin);

    private static ulong[] Carries(IEnumerable<ulong> moves)
    {
        ulong carried = 0;
        return [.. moves.Select(move => carried ^= move), 0];
    }
}
