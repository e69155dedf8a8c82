using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.QuantumKernels.Preparations;

/// <summary>QIR's gates as rotations and Paulis, up to a global phase.</summary>
internal static class QirGates
{
    private const double QuarterTurn = Math.PI / 4;

    public static IEnumerable<Gate> Of(QirInstruction instruction)
    {
        string name = instruction.Name;
        int[] qubits = instruction.Qubits;
        char axis = char.ToUpperInvariant(name[^1]);
        PauliString On(char letter) => PauliString.On(qubits[^1], letter);

        return name switch
        {
            "x" or "y" or "z" => [Gate.PhasedPauli(On(axis), 0)],
            "h" => [Gate.Rotation(On('Y'), QuarterTurn), Gate.PhasedPauli(On('X'), 0)],
            "s" => [Gate.Rotation(On('Z'), QuarterTurn)],
            "sdg" => [Gate.Rotation(On('Z'), -QuarterTurn)],
            "t" => [Gate.Rotation(On('Z'), QuarterTurn / 2)],
            "tdg" => [Gate.Rotation(On('Z'), -QuarterTurn / 2)],
            "sx" => [Gate.Rotation(On('X'), QuarterTurn)],
            "rx" or "ry" or "rz" => Rotation(On(axis), instruction),
            "rxx" or "ryy" or "rzz" => Rotation(On(axis).Times(PauliString.On(qubits[0], axis), out _), instruction),
            "cx" or "cy" or "cz" => [Gate.PhasedPauli(On(axis), 0).ControlledBy(qubits[0])],
            "swap" =>
            [
                Gate.Cnot(qubits[0], qubits[1]),
                Gate.Cnot(qubits[1], qubits[0]),
                Gate.Cnot(qubits[0], qubits[1]),
            ],
            "ccx" => ControlledGates.Toffoli(qubits[0], qubits[1], qubits[2]),
            _ => throw new ArgumentException($"'{name}' is not a gate of the QDK's QIR.", nameof(instruction)),
        };
    }

    // QIR's angle θ stands for exp(−iθP/2).
    private static Gate[] Rotation(PauliString pauli, QirInstruction instruction) =>
        instruction.Angle is double angle and not 0 ? [Gate.Rotation(pauli, angle / 2)] : [];
}
