using TrotterLcu.QuantumKernels.Preparations;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// A QIR circuit as runs of fused rotations, up to a global phase. Immutable, so threads may share it.
/// </summary>
internal sealed class CompiledQir
{
    public CompiledQir(QirCircuit circuit, CancellationToken cancellation = default)
    {
        Circuit = circuit;
        Sector register = Sector.Whole(Qubits);
        List<PauliRotation> run = [];
        foreach (QirInstruction instruction in SetLastMeasurementsAside(circuit))
        {
            if (instruction.IsGate)
            {
                run.AddRange(QirGates.Of(instruction).SelectMany(gate => gate.AsRotations()));
                continue;
            }

            Steps.Add((new FusedCircuit(run, register, Kernels.Best, cancellation), instruction));
            run.Clear();
        }

        Steps.Add((new FusedCircuit(run, register, Kernels.Best, cancellation), null));
    }

    public QirCircuit Circuit { get; }

    /// <summary>The size of the state that the gates are for.</summary>
    public int Qubits => Circuit.Qubits;

    /// <summary>Gates, each run but the last followed by a measurement or a reset.</summary>
    public List<(FusedCircuit Gates, QirInstruction? Collapse)> Steps { get; } = [];

    /// <summary>The measurements that follow all steps.</summary>
    public List<QirInstruction> Last { get; } = [];

    /// <summary>
    /// A measurement that nothing follows on its qubit can wait for the end, where one state serves all shots. A reset
    /// that nothing follows is left out. Returns the other instructions in their order.
    /// </summary>
    private Stack<QirInstruction> SetLastMeasurementsAside(QirCircuit circuit)
    {
        HashSet<int> usedLater = [];
        Stack<QirInstruction> kept = [];
        foreach (QirInstruction instruction in circuit.Instructions.Reverse())
        {
            if (instruction.IsGate || usedLater.Contains(instruction.Qubits[0]))
            {
                kept.Push(instruction);
                usedLater.UnionWith(instruction.Qubits);
            }
            else if (instruction.Name == QirInstruction.Measure)
            {
                Last.Add(instruction);
                usedLater.Add(instruction.Qubits[0]);
            }
        }

        return kept;
    }
}
