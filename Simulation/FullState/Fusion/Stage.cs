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
    // A tile fits a core's second-level cache.
    private const int TileBytes = 512 << 10;

    // Tiles are made of runs of 16 kB or more, which the prefetcher can follow.
    private const int RunBytes = 16 << 10;

    // A stage stops looking for more gates once it has put off this many.
    private const int LookAhead = 64;

    // Keeps a tile's work, and so the wait after a cancellation, to a few milliseconds.
    private const int MostGates = 1024;

    private readonly GateSweep[] sweeps;

    // The bits of a block's index that tell the tiles apart.
    private readonly ulong tileBits;

    private Stage(GateSweep[] sweeps, ulong tileBits)
    {
        this.sweeps = sweeps;
        this.tileBits = tileBits;
    }

    /// <summary>Whether a state with this many bits in an amplitude's index is a single tile.</summary>
    public static bool FitsInCache(int rank, Kernels kernels) =>
        rank - kernels.LaneBits <= BlockBitsOf(TileBytes, kernels);

    /// <summary>
    /// Takes out of the list as many gates as fit one tiling and may be applied before those that stay.
    /// </summary>
    /// <param name="waiting">Gates in the order applied, each with the pass that it was made from.</param>
    /// <param name="rank">How many bits an amplitude's index has.</param>
    public static Stage Take(LinkedList<(FusedGate Gate, Pass Pass)> waiting, int rank, Kernels kernels)
    {
        int tileRank = Math.Clamp(rank - kernels.LaneBits, 0, BlockBitsOf(TileBytes, kernels));
        var tile = new BitSpace(
            BitSpace.LowBits(FitsInCache(rank, kernels) ? tileRank : BlockBitsOf(RunBytes, kernels))
        );
        List<FusedGate> gates = [];

        // A gate commutes with those put off if neither flips a qubit on which the other has Z or Y.
        ulong flipped = 0;
        ulong signed = 0;
        int putOff = 0;
        var node = waiting.First;
        while (node is not null && putOff < LookAhead && gates.Count < MostGates)
        {
            var next = node.Next;
            (FusedGate gate, Pass pass) = node.Value;
            BitSpace wider = tile.With(gate.BlockFlips.Basis);
            if (((pass.Flipped & signed) | (pass.Signed & flipped)) == 0 && wider.Rank <= tileRank)
            {
                tile = wider;
                gates.Add(gate);
                waiting.Remove(node);
            }
            else
            {
                flipped |= pass.Flipped;
                signed |= pass.Signed;
                putOff++;
            }

            node = next;
        }

        for (int bit = 0; tile.Rank < tileRank; bit++)
        {
            tile = tile.With([1UL << bit]);
        }

        ulong tileBits = (ulong)(kernels.Blocks(rank) - 1) & ~tile.Pivots;
        return new Stage([.. gates.Select(gate => new GateSweep(gate, tile, tileBits == 0, kernels))], tileBits);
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

    private static int BlockBitsOf(int bytes, Kernels kernels) => int.Log2(bytes / kernels.BlockBytes);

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
