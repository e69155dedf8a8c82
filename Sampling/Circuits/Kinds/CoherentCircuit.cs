using TrotterLcu.Sampling.Circuits.Blocks;

namespace TrotterLcu.Sampling.Circuits.Kinds;

/// <summary>Nothing is sampled. After each segment a register of ancillas applies the whole combination.</summary>
internal sealed class CoherentCircuit : CircuitShape
{
    public static CoherentCircuit Instance { get; } = new();

    public override string Name => "coherent";

    public override bool MeasuresMidway => true;

    public override bool ControlsDraws => false;

    public override bool EndsWithAncilla => false;

    public override bool Postselects => true;

    public override string QSharpEvolution =>
        "outcomes += Circuits.RunCoherentCircuit(schedule, combination, Length(draws), qubits);";

    public override string QSharpStep => "Circuits.RunCoherentStep(schedule, combination, index, qubits)";

    public override CircuitBlock[] Compensate(CircuitFamily circuits, PauliRotation[] edge)
    {
        FixedGates halfSteps = circuits.HalfSteps(edge);
        return [halfSteps, new AmplifiedRound(circuits.Block!), halfSteps];
    }
}
