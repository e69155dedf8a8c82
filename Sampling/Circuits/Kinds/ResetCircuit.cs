using TrotterLcu.Sampling.Circuits.Blocks;

namespace TrotterLcu.Sampling.Circuits.Kinds;

/// <summary>One ancilla controls a segment's draws, and is measured and reset after each segment.</summary>
internal sealed class ResetCircuit : CircuitShape
{
    public static ResetCircuit Instance { get; } = new();

    public override string Name => "reset";

    public override bool MeasuresMidway => true;

    public override bool ControlsDraws => true;

    public override bool EndsWithAncilla => false;

    public override string QSharpEvolution => "outcomes += Circuits.RunResetCircuit(schedule, draws, ancilla, qubits);";

    public override string QSharpStep => "Circuits.RunResetStep(schedule, draws, index, ancilla, qubits)";

    public override CircuitBlock[] Compensate(CircuitFamily circuits, PauliRotation[] edge) =>
        [circuits.Sampled(edge), new AncillaMeasurement()];
}
