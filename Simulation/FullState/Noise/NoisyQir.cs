using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.Simulation.FullState.Noise;

/// <summary>Puts one shot's faults into a QIR circuit.</summary>
internal static class NoisyQir
{
    /// <summary>
    /// The circuit with each fault as Pauli gates after its two-qubit gate; null when no fault falls in it.
    /// </summary>
    public static QirCircuit? WithFaults(QirCircuit circuit, Faults faults)
    {
        List<QirInstruction> instructions = [];
        void Hit(int qubit, char letter)
        {
            if (letter != 'I')
            {
                instructions.Add(new QirInstruction(char.ToLowerInvariant(letter).ToString(), [qubit]));
            }
        }

        foreach (QirInstruction instruction in circuit.Instructions)
        {
            instructions.Add(instruction);
            if (instruction.Qubits is [int first, int second])
            {
                (char onFirst, char onSecond) = faults.Next();
                Hit(first, onFirst);
                Hit(second, onSecond);
            }
        }

        return instructions.Count == circuit.Instructions.Count ? null : circuit with { Instructions = instructions };
    }
}
