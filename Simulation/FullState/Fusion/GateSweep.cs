namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>The order in which a gate visits the blocks of a tile.</summary>
internal sealed class GateSweep
{
    /// <param name="tile">The differences between a tile's blocks. They include the gate's flips.</param>
    public GateSweep(FusedGate gate, BitSpace tile)
    {
        Gate = gate;
        var moves = new BitSpace(tile.Basis.Select(gate.BlockFlips.Reduce));
        Visits = 1UL << moves.Rank;
        Steps = new ulong[moves.Rank + 1];
        ulong carried = 0;
        for (int k = 0; k < moves.Rank; k++)
        {
            Steps[k] = carried ^= gate.Cursor(moves.Basis[k]);
        }
    }

    public FusedGate Gate { get; }

    public ulong Visits { get; }

    /// <summary>What to XOR into the cursor when a count of the visits carries into bit k.</summary>
    public ulong[] Steps { get; }
}
