namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// The arithmetic of one kind of gate on the few blocks that it mixes. Implemented by structs whose methods are all
/// inlined into the loop over the blocks, so that their fields live in registers.
/// </summary>
internal unsafe interface IBlockUpdate
{
    /// <summary>Takes the gate's flips, before any other call.</summary>
    void Begin(ulong[] flips);

    /// <summary>Takes the factors of one entry of the gate's table.</summary>
    void Load(void* table, ulong entry);

    /// <summary>Updates the block at this offset in bytes, and the blocks that the flips lead to from it.</summary>
    void Apply(byte* state, ulong offset);
}
