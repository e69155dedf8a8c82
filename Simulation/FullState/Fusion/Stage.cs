using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Gates that are all applied to one cache-sized tile of the state before the next tile is loaded. Immutable.
/// </summary>
internal sealed unsafe class Stage
{
    private readonly GateSweep[] sweeps;

    // The bits of a block's index that tell the tiles apart.
    private readonly ulong tileBits;

    /// <param name="tile">The differences between a tile's blocks. They include the gates' flips.</param>
    /// <param name="rank">How many bits an amplitude's index has.</param>
    public Stage(IEnumerable<FusedGate> gates, BitSpace tile, int rank, Kernels kernels)
    {
        tileBits = (ulong)(kernels.Blocks(rank) - 1) & ~tile.Pivots;
        sweeps = [.. gates.Select(gate => new GateSweep(gate, tile, isWholeState: tileBits == 0, kernels))];
    }

    [MethodImpl(Jit.Inline)]
    public void Apply(StateVector state)
    {
        if (tileBits == 0)
        {
            state.Cancellation.ThrowIfCancellationRequested();
            ApplyToTile(state, 0);
        }
        else
        {
            ApplyToTiles(state);
        }
    }

    private void ApplyToTiles(StateVector state)
    {
        int tiles = 1 << BitOperations.PopCount(tileBits);
        state.InParallel(tiles, tile =>
        {
            ulong origin = Bits.Scatter((ulong)tile, tileBits);
            state.Touch(origin, ~tileBits);
            ApplyToTile(state, origin);
        });
    }

    [MethodImpl(Jit.Inline)]
    private void ApplyToTile(StateVector state, ulong origin)
    {
        foreach (GateSweep sweep in sweeps)
        {
            sweep.Apply(state.Data, origin);
        }
    }
}
