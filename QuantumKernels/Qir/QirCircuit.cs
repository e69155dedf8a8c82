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
            Count(1),
            Count(2),
            Count(3),
            Instructions.Count(i => i.Name == QirInstruction.Measure),
            Instructions.Count(i => i.Name == QirInstruction.Reset)
        );

    private int Count(int qubits) =>
        Instructions.Count(instruction => instruction.IsGate && instruction.Qubits.Length == qubits);
}

/// <summary>Instructions as they stand in the QIR, before a provider's own compiler.</summary>
internal sealed record GateCounts(int OneQubit, int TwoQubit, int ThreeQubit, int Measurements, int Resets);
