using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Circuits.Shots;

public class PrunerTests
{
    private const int Qubits = 4;
    private const int Segments = 2;
    private const string Start = "+0r1";

    // With an ancilla, the first gate of a draw acts where it is 1 and the second where it is 0.
    private static readonly (Gate[] Gates, double Weight)[] Draws =
    [
        ([Turn("IYZI", 0.7), Turn("IIXY", 0.4)], 1.2),
        ([Gate.PhasedPauli(PauliString.FromLabel("YZII"), 0), Turn("IIIY", 0.9)], -0.8),
        ([Turn("IIZY", 0.5), Turn("ZYZI", -0.6)], 1),
    ];

    [Theory]
    [InlineData(CircuitKind.AncillaFree, "ZIII", false)]
    [InlineData(CircuitKind.AncillaFree, "XIII", true)]
    [InlineData(CircuitKind.AncillaFree, "IYII", true)]
    [InlineData(CircuitKind.Hadamard, "ZIII", false)]
    public void TheMeanOverEveryDrawIsThatOfTheWholeCircuits(CircuitKind kind, string label, bool savesCnots)
    {
        var observable = PauliString.FromLabel(label);
        var schedule = new TrotterSchedule(
            Turns("IIZZ"),
            Turns("XXII YYII IIXI IIIX"),
            Turns("ZZII IZZI IIZZ"),
            Segments
        );
        var whole = new CircuitFamily(Qubits, kind, schedule, new ListedDraws())
        {
            Cost = savesCnots ? CostModel.Cnots : CostModel.Rotations,
        };
        CircuitFamily pruned = whole with { Observed = [observable] };
        long[] shots = [.. Enumerable.Range(0, 200).DistinctBy(shot => string.Concat(Choices(shot)))];
        Assert.Equal(Draws.Length * Draws.Length, shots.Length);

        double expected = shots.Average(shot => DenseValue(kind, schedule, Choices(shot), observable));
        Assert.Equal(expected, shots.Average(shot => Value(pruned, shot, observable)), 1e-12);
        Assert.InRange(Math.Abs(expected), 0.005, 2);

        double Gates(CircuitFamily circuits) => shots.Sum(shot => GateCounter.Count(circuits, 0, shot).Total);
        Assert.InRange(Gates(pruned), 1, Gates(whole) - 1);
    }

    private static Gate Turn(string label, double angle) => Gate.Rotation(PauliString.FromLabel(label), angle);

    private static PauliRotation[] Turns(string labels) =>
        [.. labels.Split(' ').Select((label, k) => new PauliRotation(PauliString.FromLabel(label), 0.2 + (0.13 * k)))];

    private static int[] Choices(long shot)
    {
        var random = new RandomStream(0, shot);
        return [random.NextIndex(Draws.Length), random.NextIndex(Draws.Length)];
    }

    private static double DenseValue(CircuitKind kind, TrotterSchedule schedule, int[] choices, PauliString observable)
    {
        Ket Branch(Func<Gate[], Gate[]> own) =>
            choices.Aggregate(Dense.Product(schedule.Once, Qubits) * Dense.State(Start), (state, choice) =>
                DenseGates.Product(own(Draws[choice].Gates), Qubits) * (Dense.Segment(schedule, Qubits) * state)
            );

        Ket one = Branch(gates => kind == CircuitKind.Hadamard ? gates[..1] : gates);
        Ket zero = Branch(gates => kind == CircuitKind.Hadamard ? gates[1..] : gates);
        double weight = choices.Aggregate(1.0, (product, choice) => product * Draws[choice].Weight);
        return weight * zero.ConjugateDotProduct(Dense.Pauli(observable, Qubits) * one).Real;
    }

    private static double Value(CircuitFamily circuits, long shot, PauliString observable)
    {
        var start = ProductState.Parse(Start, Qubits);
        var circuit = new SampledCircuit(circuits, 1, start, observable, new RandomStream(0, shot));
        ILookup<bool, Gate> gates = circuit.Gates.ToLookup(gate => gate.Kind == GateKind.Measurement);
        Ket state = DenseGates.Product(gates[false], circuit.Qubits).Column(0);
        Ket measured = gates[true].Aggregate(state, (ket, gate) => Dense.Pauli(gate.Pauli, circuit.Qubits) * ket);
        return circuit.Weight * state.ConjugateDotProduct(measured).Real;
    }

    private sealed class ListedDraws : ICompensation
    {
        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            (Gate[] gates, double weight) = Draws[random.NextIndex(Draws.Length)];
            draw.Clear();
            draw.Gates.AddRange(gates);
            draw.Weight = weight;
        }

        public Action<Complex[]> Mean(IStateSpace space) => throw new NotSupportedException();
    }
}
