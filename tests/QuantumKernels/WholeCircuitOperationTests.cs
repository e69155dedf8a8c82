using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Sampling.Circuits;
using static TrotterLcu.QuantumKernels.Hosting.QSharpLiteral;

namespace TrotterLcu.Tests.QuantumKernels;

/// <summary>The operations of Circuits.qs, which users call by hand, against generated programs.</summary>
public class WholeCircuitOperationTests
{
    [Theory]
    [InlineData(CircuitKind.AncillaFree, 0, "Circuits.ApplyAncillaFreeCircuit(schedule, draws, qubits);")]
    [InlineData(
        CircuitKind.Hadamard,
        0,
        "Circuits.ApplyHadamardCircuit(schedule, draws, ancilla, qubits); MResetX(ancilla);"
    )]
    [InlineData(CircuitKind.Reset, 0, "Circuits.RunResetCircuit(schedule, draws, ancilla, qubits);")]
    [InlineData(CircuitKind.Reset, 4, "Circuits.RunResetCircuit(schedule, draws, ancilla, qubits);")]
    [InlineData(CircuitKind.Coherent, 0, "Circuits.RunCoherentCircuit(schedule, combination, 2, qubits);")]
    public void EachQubitGetsTheSameGates(CircuitKind kind, int stretch, string call)
    {
        Stretch chosen = Stretched.Family(1, kind).Stretches[stretch];
        TrotterSchedule schedule = chosen.Schedule with { ClosingEdge = chosen.Schedule.Edge };
        var circuits = new CircuitFamily(Stretched.Qubits, kind, [chosen with { Schedule = schedule }]);
        string byHand = $$"""
            operation Main() : Unit {
                let schedule = new Trotter.Schedule {
                    Once = {{Rotations(schedule.Once)}}, Edge = {{Rotations(schedule.Edge)}},
                    Core = {{Rotations(schedule.Core)}}, Last = {{Rotations(schedule.Last)}}
                };
                let draws : Gates.SampledGate[][] =
                    {{List(circuits.Evolution().Draws(new RandomStream(5, 0)), draw => List(draw.Gates, Of))}};
                let combination = {{(chosen.Block is null ? "()" : Of(chosen.Block))}};
                use qubits = Qubit[{{Stretched.Qubits}}];
                {{(circuits.Shape.ControlsDraws ? "use ancilla = Qubit();" : "")}}
                {{call}}
            }
            """;
        var program = new QSharpProgram(circuits, ProductState.Parse("zero", Stretched.Qubits), 5, 0, 1);
        Assert.Equal(GatesByQubit(program.EntryPoint(default)), GatesByQubit(byHand));
    }

    private static string Rotations(PauliRotation[] gates) =>
        List(gates, gate => $"new Trotter.Rotation {{ Operator = {Of(gate.Pauli)}, Angle = {Of(gate.Angle)} }}");

    // Two circuits with the same sequence on every qubit differ only in the order of gates that share no qubit.
    private static string[] GatesByQubit(string source) =>
        [
            .. from gate in QirReader.Read(Qdk.Compile(source, QirProfile.AdaptiveRI)).Instructions
            from qubit in gate.Qubits
            orderby qubit
            select $"{qubit}: {gate.Name} {gate.Angle} {string.Join(' ', gate.Qubits)}",
        ];
}
