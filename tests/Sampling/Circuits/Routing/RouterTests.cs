using TrotterLcu.Export.Circuits;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Circuits.Routing;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Sampling.States;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Circuits.Routing;

public class RouterTests
{
    private const int Qubits = 5;

    [Fact]
    public void EveryKindOfGateKeepsItsUnitaryAndLiesOnARandomTree()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            int[] nodes = [.. Enumerable.Range(0, Qubits)];
            random.Shuffle(nodes);
            var tree = new Graph(Qubits, nodes.Skip(1).Select((node, k) => new Edge(node, nodes[random.Next(k + 1)])));
            int control = random.Next(Qubits);
            char[] letters = random.GetItems<char>("IIXYZ", Qubits);
            letters[control] = 'I';
            var pauli = PauliString.FromLabel(letters);
            Gate gate = (trial % 3) switch
            {
                0 => Gate.Rotation(pauli, 0.3),
                1 => Gate.Rotation(pauli, -0.4).ControlledBy(control),
                _ => Gate.PhasedPauli(pauli, random.Next(4)).ControlledBy(control),
            };
            var router = new Router(tree, Qubits);
            AssertOnGraph(tree, DenseGates.Product([gate], Qubits), gates => gates.Apply(gate, router));
        }
    }

    [Theory]
    [InlineData("XIIIY")]
    [InlineData("IZIZI")]
    public void AnEntanglerReachesAcrossALine(string label)
    {
        var pauli = PauliString.FromLabel(label);
        Operator[] whereNegative =
        [
            .. pauli
                .Factors()
                .Select(end =>
                    (Dense.Identity(Qubits) - Dense.Pauli(PauliString.On(end.Qubit, end.Letter), Qubits)) / 2
                ),
        ];
        Operator expected = Dense.Identity(Qubits) - (2 * whereNegative[0] * whereNegative[1]);
        CompiledGate[] routed = new Router(Line(Qubits), Qubits).Route([new(CompiledGate.Role.Entangler, pauli, 0)]);
        AssertOnGraph(Line(Qubits), expected, gates => gates.Apply(routed));
    }

    [Theory]
    [InlineData("XYZII", 4)]
    [InlineData("XIZII", 2 + 4)]
    [InlineData("ZIIXY", 4 + 8)]
    public void ASkippedQubitCostsTwoMoreCnotsOnEachSide(string label, int cnots) =>
        Assert.Equal(
            cnots,
            GateCount.Of(new Router(Line(Qubits), Qubits).Route(Gate.Rotation(PauliString.FromLabel(label), 1))).Cnots
        );

    [Theory]
    [InlineData(CircuitKind.AncillaFree, false)]
    [InlineData(CircuitKind.AncillaFree, true)]
    [InlineData(CircuitKind.Hadamard, false)]
    [InlineData(CircuitKind.Reset, true)]
    public void RoutedCircuitsHaveTheVeryQirThatTheQdkCompiles(CircuitKind kind, bool isPruned)
    {
        const ulong Seed = 5;
        var graph = new Graph(4, [new(0, 2), new(2, 1), new(1, 3)]);
        var basis = PauliString.FromLabel("ZII");
        var random = new RandomStream(Seed, 0);
        CircuitFamily circuits = Stretched.Family(1, kind) with
        {
            Cost = CostModel.Cnots,
            Router = new Router(graph, Stretched.Qubits),
            Observed = isPruned ? [basis] : null,
        };
        circuits = circuits.Pruned(random);
        Gate[] gates =
        [
            Gate.Cnot(0, 2),
            Gate.Cnot(0, 1),
            Gate.Rotation(PauliString.FromLabel("YIX"), 0.4).ControlledBy(1),
        ];
        var start = new PreparedState(ProductState.Parse("+r1", 3), gates, "some gates");
        QirProfile profile = kind.LeastProfile();

        string compiled = Qdk.Compile(new QSharpProgram(circuits, start, Seed, 0, 1).EntryPoint(basis), profile);
        var drawn = new DrawnCircuit(circuits, circuits.Circuit(start, basis), random);
        using var written = new StringWriter();
        CompiledCircuit.Write(new HardwareCircuit(drawn, profile), written, CircuitFormat.Qir, default);
        Assert.Equal(compiled, written.ToString());
        drawn.Decompose(BondGates.All, gate => Assert.True(LiesOn(graph, gate)));
    }

    private static Graph Line(int nodes) => new(nodes, Enumerable.Range(1, nodes - 1).Select(k => new Edge(k - 1, k)));

    private static bool LiesOn(Graph graph, HardwareGate gate) =>
        gate.QubitCount == 1 || graph.Edges.Any(edge => edge.Ends == new Edge(gate.First, gate.Second).Ends);

    private static void AssertOnGraph(Graph graph, Operator expected, Action<Decomposer> apply)
    {
        List<HardwareGate> gates = [];
        apply(new GateRelay(gates.Add));
        Assert.All(gates, gate => Assert.True(LiesOn(graph, gate)));
        DenseGates.AssertSameUpToPhase(expected, DenseGates.Product(gates.SelectMany(gate => gate.AsGates()), Qubits));
    }
}
