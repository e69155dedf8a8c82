using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.Tests;

/// <summary>Counts what a receiver of some QIR would find in it.</summary>
internal static class QirCounts
{
    extension(QirCircuit circuit)
    {
        public GateCounts Gates =>
            new(
                OneQubit: GatesOn(circuit, 1),
                TwoQubit: GatesOn(circuit, 2),
                ThreeQubit: GatesOn(circuit, 3),
                Measurements: circuit.Instructions.Count(instruction => instruction.Name == QirInstruction.Measure),
                Resets: circuit.Instructions.Count(instruction => instruction.Name == QirInstruction.Reset)
            );
    }

    private static int GatesOn(QirCircuit circuit, int qubits) =>
        circuit.Instructions.Count(instruction => instruction.IsGate && instruction.Qubits.Length == qubits);
}
