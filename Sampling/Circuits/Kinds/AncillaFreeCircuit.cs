using TrotterLcu.Sampling.Circuits.Blocks;

namespace TrotterLcu.Sampling.Circuits.Kinds;

/// <summary>The sampled gates act with no control. With none of them, this is plain Trotter.</summary>
internal sealed class AncillaFreeCircuit : CircuitShape
{
    public static AncillaFreeCircuit Instance { get; } = new();

    public override string Name => "ancilla-free";

    public override bool MeasuresMidway => false;

    public override bool ControlsDraws => false;

    public override bool EndsWithAncilla => false;

    public override string QSharpEvolution => "Circuits.ApplyAncillaFreeCircuit(schedule, draws, qubits);";

    public override string QSharpStep => "Circuits.ApplyAncillaFreeStep(schedule, draws, index, qubits)";

    public override CircuitBlock[] Compensate(CircuitFamily circuits, PauliRotation[] edge) => [circuits.Sampled(edge)];
}
