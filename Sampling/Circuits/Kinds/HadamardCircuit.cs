using TrotterLcu.Sampling.Circuits.Blocks;

namespace TrotterLcu.Sampling.Circuits.Kinds;

/// <summary>One ancilla controls every segment's draws, and is measured once, at the end.</summary>
internal sealed class HadamardCircuit : CircuitShape
{
    public static HadamardCircuit Instance { get; } = new();

    public override string Name => "hadamard";

    public override bool MeasuresMidway => false;

    public override bool ControlsDraws => true;

    public override bool EndsWithAncilla => true;

    public override string QSharpEvolution => "Circuits.ApplyHadamardCircuit(schedule, draws, ancilla, qubits);";

    public override string QSharpStep => "Circuits.ApplyHadamardStep(schedule, draws, index, ancilla, qubits)";

    public override CircuitBlock[] Compensate(CircuitFamily circuits, PauliRotation[] edge) => [circuits.Sampled(edge)];
}
