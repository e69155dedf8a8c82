namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>
/// Something that consumes circuits, such as a gate counter or a simulator. It knows the kinds of block, and nothing of
/// how a circuit arranges them. A new kind of block does not compile until every reader handles it.
/// </summary>
internal interface IBlockReader
{
    void Read(Preparation block);

    void Read(FixedGates block);

    /// <summary>A reader that needs only the unitary leaves this as it is.</summary>
    void Read(PhasedGates block) => Read(block.Plain);

    void Read(SampledGates block);

    void Read(AncillaPreparation block);

    void Read(AncillaMeasurement block);

    void Read(AmplifiedRound block);

    void Read(Repetition block);

    void Read(Measurement block);
}
