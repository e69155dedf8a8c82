namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>A QIR program with no branches.</summary>
/// <param name="Outputs">The results that it records, in order.</param>
internal sealed record QirCircuit(
    int Qubits,
    int Results,
    IReadOnlyList<QirInstruction> Instructions,
    IReadOnlyList<int> Outputs
);
