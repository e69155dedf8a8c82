using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>A way to cut a state into cache-sized tiles, with groups whose flips never leave a tile.</summary>
/// <param name="Tile">The differences between a tile's blocks.</param>
/// <param name="Groups">In the order applied.</param>
internal sealed record Tiling(BitSpace Tile, List<RotationGroup> Groups)
{
    // A tile fits a core's second-level cache.
    private const int TileBytes = 512 << 10;

    // A tiling stops looking for more groups once it has put off this many.
    private const int LookAhead = 128;

    // Keeps a tile's work, and so the wait after a cancellation, to a few milliseconds.
    private const int MostGroups = 1024;

    // Tiles are made of runs of memory. The prefetcher follows long ones best, but short ones leave more bits to flip.
    private static readonly int[] RunBytes = [16 << 10, 8 << 10, 4 << 10];

    /// <summary>Whether a state with this many bits in an amplitude's index is a single tile.</summary>
    public static bool FitsInCache(int rank, Kernels kernels) =>
        rank - kernels.LaneBits <= BlockBitsOf(TileBytes, kernels);

    /// <summary>Few tilings that hold all the groups, and keep their product when applied in turn.</summary>
    /// <param name="rank">How many bits an amplitude's index has.</param>
    public static List<Tiling> Of(List<RotationGroup> groups, int rank, Kernels kernels, CancellationToken cancellation)
    {
        List<Tiling> WithRunsOf(int bytes)
        {
            var waiting = new LinkedList<RotationGroup>(groups);
            List<Tiling> tilings = [];
            while (waiting.Count > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                tilings.Add(Take(waiting, rank, bytes, kernels));
            }

            return tilings;
        }

        return FitsInCache(rank, kernels)
            ? WithRunsOf(TileBytes)
            : RunBytes.Select(WithRunsOf).MinBy(tilings => tilings.Count)!;
    }

    /// <summary>Takes out as many groups as fit one tiling and may be applied before those that stay.</summary>
    private static Tiling Take(LinkedList<RotationGroup> waiting, int rank, int runBytes, Kernels kernels)
    {
        int tileRank = Math.Clamp(rank - kernels.LaneBits, 0, BlockBitsOf(TileBytes, kernels));
        int runBits = Math.Min(tileRank, BlockBitsOf(runBytes, kernels));
        var tile = new BitSpace(BitSpace.LowBits(runBits));
        List<RotationGroup> taken = [];

        // A group commutes with those put off if neither flips a qubit on which the other has Z or Y.
        ulong flipped = 0;
        ulong signed = 0;
        int putOff = 0;
        var node = waiting.First;
        while (node is not null && putOff < LookAhead && taken.Count < MostGroups)
        {
            var next = node.Next;
            RotationGroup group = node.Value;
            bool isFree = ((group.Flipped & signed) | (group.Signed & flipped)) == 0;
            IEnumerable<ulong> flips = group.Restricted.Select(rotation => rotation.Pauli.X >> kernels.LaneBits);
            if (isFree && tile.With(flips) is BitSpace wider && wider.Rank <= tileRank)
            {
                tile = wider;
                taken.Add(group);
                waiting.Remove(node);
            }
            else
            {
                flipped |= group.Flipped;
                signed |= group.Signed;
                putOff++;
            }

            node = next;
        }

        for (int bit = 0; tile.Rank < tileRank; bit++)
        {
            tile = tile.With([1UL << bit]);
        }

        return new Tiling(tile, taken);
    }

    private static int BlockBitsOf(int bytes, Kernels kernels) => int.Log2(bytes / kernels.BlockBytes);
}
