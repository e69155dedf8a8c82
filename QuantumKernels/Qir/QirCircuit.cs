namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>A QIR program with no branches.</summary>
/// <param name="Outputs">The results that it records, in order.</param>
internal sealed record QirCircuit(
    int Qubits,
    int Results,
    IReadOnlyList<QirInstruction> Instructions,
    IReadOnlyList<int> Outputs
)
{
    public GateCounts Gates =>
        new(
            OneQubit: GatesOn(1),
            TwoQubit: GatesOn(2),
            ThreeQubit: GatesOn(3),
            Measurements: Instructions.Count(instruction => instruction.Name == QirInstruction.Measure),
            Resets: Instructions.Count(instruction => instruction.Name == QirInstruction.Reset)
        );

    private int GatesOn(int qubits) =>
        Instructions.Count(instruction => instruction.IsGate && instruction.Qubits.Length == qubits);
}
