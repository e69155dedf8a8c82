using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// The order in which a gate visits the blocks of a tile: in runs that share a table entry, so that the entry stays in
/// registers, and a run whose entry is the identity costs nothing.
/// </summary>
internal sealed unsafe class GateSweep
{
    private readonly delegate*<double*, GateSweep, ulong, void> kernel;

    /// <param name="tile">The differences between a tile's blocks. They include the gate's flips.</param>
    public GateSweep(FusedGate gate, BitSpace tile, Kernels kernels)
    {
        kernel = kernels.KernelFor(gate);
        Gate = gate;

        // The entry lies in a cursor's highest bits, so the reduced basis begins with all the moves that keep it.
        IReadOnlyList<ulong> moves = new BitSpace(tile.Basis.Select(gate.Cursor)).Basis;
        int within = moves.Count(move => move >> FusedGate.EntryShift == 0);
        WithinRun = Carries(moves.Take(within));
        BetweenRuns = Carries(moves.Skip(within));
    }

    public FusedGate Gate { get; }

    /// <summary>What to XOR into the block when a count of the visits carries into bit k. The last, 0, ends the run.</summary>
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
