using System.Numerics;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>A QIR circuit as runs of fused rotations, up to a global phase. Immutable, so threads may share it.</summary>
internal sealed class CompiledQir
{
    public CompiledQir(QirCircuit circuit)
    {
        Circuit = circuit;

        // A measurement that nothing follows on its qubit can wait for the end, where one state serves all shots.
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

        List<PauliRotation> run = [];
        foreach (QirInstruction instruction in kept)
        {
            if (instruction.IsGate)
            {
                run.AddRange(Rotations(instruction));
                continue;
            }

            Steps.Add((new FusedCircuit(run, circuit.Qubits, Kernels.Best), instruction));
            run.Clear();
        }

        Steps.Add((new FusedCircuit(run, circuit.Qubits, Kernels.Best), null));
    }

    public QirCircuit Circuit { get; }

    /// <summary>Gates, each run but the last followed by a measurement or a reset.</summary>
    public List<(FusedCircuit Gates, QirInstruction? Collapse)> Steps { get; } = [];

    /// <summary>The measurements that follow all steps.</summary>
    public List<QirInstruction> Last { get; } = [];

    private static IEnumerable<PauliRotation> Rotations(QirInstruction gate)
    {
        PauliRotation Turn(string letters, double angle) => new(Product(letters, gate.Qubits, ~0), angle);
        return gate.Name switch
        {
            ['r', .. string letters] => [Turn(letters, gate.Angle!.Value / 2)],
            "h" => [Turn("z", Math.PI / 2), Turn("y", Math.PI / 4)],
            "s" => [Turn("z", Math.PI / 4)],
            "sdg" => [Turn("z", -Math.PI / 4)],
            "t" => [Turn("z", Math.PI / 8)],
            "tdg" => [Turn("z", -Math.PI / 8)],
            "sx" => [Turn("x", Math.PI / 4)],
            "swap" => [Turn("xx", Math.PI / 4), Turn("yy", Math.PI / 4), Turn("zz", Math.PI / 4)],
            "x" or "y" or "z" or "cx" or "cy" or "cz" or "ccx" => Reflection(gate.Name.Replace('c', 'z'), gate.Qubits),
            _ => throw new InvalidDataException($"The gate {gate.Name} cannot be simulated."),
        };
    }

    // A controlled Pauli is exp(iπ Π(1 − P_k)/2), with P_k = Z on each control. Multiplied out, its terms commute.
    private static IEnumerable<PauliRotation> Reflection(string letters, int[] qubits) =>
        Enumerable
            .Range(1, (1 << qubits.Length) - 1)
            .Select(subset => new PauliRotation(
                Product(letters, qubits, subset),
                Math.ScaleB(BitOperations.PopCount((uint)subset) % 2 == 1 ? Math.PI : -Math.PI, -qubits.Length)
            ));

    private static PauliString Product(string letters, int[] qubits, int subset) =>
        Enumerable
            .Range(0, qubits.Length)
            .Where(k => ((subset >> k) & 1) == 1)
            .Aggregate(PauliString.Identity, (product, k) =>
                product.Times(PauliString.On(qubits[k], char.ToUpperInvariant(letters[k])), out _)
            );
}
