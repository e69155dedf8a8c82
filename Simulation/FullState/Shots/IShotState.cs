using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Simulation.FullState.Fusion;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>The amplitudes of a shot under way, and what a <see cref="CompiledCircuit"/> asks of them.</summary>
internal interface IShotState
{
    CancellationToken Cancellation { get; }

    void Apply(FusedCircuit gates);

    /// <summary>Applies a segment's fixed gates, with a fresh draw between its half-steps.</summary>
    void Apply(CompiledSegment segment, SampledGates block);

    void MeasureAncilla();

    /// <summary>Keeps the branch in which the round succeeds, without normalising it.</summary>
    void Amplify(BlockEncoding encoding);
}
