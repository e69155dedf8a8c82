using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Routing;

/// <summary>
/// Rewrites gates so that each two-qubit gate lies on an edge of a graph, whose node k is qubit k. A string's parity is
/// collected along a tree and given back, so no qubit moves. Safe to share between threads.
/// </summary>
/// <param name="qubits">The system's qubits. A route passes through no others.</param>
internal sealed class Router(Graph graph, int qubits)
{
    // Sampled strings can be many, and the likely ones come early.
    private const int MostLaddersKept = 100_000;

    private readonly ConditionalWeakTable<CompiledGate[], CompiledGate[]> routed = [];
    private readonly ConcurrentDictionary<(PauliString Pauli, int? Control), Ladder> ladders = [];
    private int laddersKept;

    /// <summary>The same product on the graph.</summary>
    /// <exception cref="InputException">No path joins the qubits of some gate.</exception>
    public CompiledGate[] Route(CompiledGate[] gates) =>
        routed.GetValue(gates, _ => WithoutUndoneEntanglers(gates.SelectMany(Route)));

    /// <summary>A rotation or a Pauli on the graph, up to a global phase. Empty when it lies there as it is.</summary>
    /// <exception cref="InputException">No path joins its qubits.</exception>
    public CompiledGate[] Route(Gate gate)
    {
        if (gate.Control is not int control)
        {
            bool fits = !gate.IsRotation || LiesOnGraph(gate.Pauli);
            return fits ? [] : [.. Route(CompiledGate.Of(new PauliRotation(gate.Pauli, gate.Angle)))];
        }

        bool isBesideControl = gate.Pauli.Factors().All(factor => graph.HasEdge(control, factor.Qubit));
        if (isBesideControl && (!gate.IsRotation || gate.Pauli.Weight <= 1))
        {
            return [];
        }

        return [.. gate.IsRotation ? ControlledRotation(gate, control) : ControlledPauli(gate, control, 'Z')];
    }

    private static CompiledGate[] WithoutUndoneEntanglers(IEnumerable<CompiledGate> gates)
    {
        List<CompiledGate> kept = [];
        foreach (CompiledGate gate in gates)
        {
            if (gate.Kind == CompiledGate.Role.Entangler && kept.Count > 0 && kept[^1] == gate)
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else
            {
                kept.Add(gate);
            }
        }

        return [.. kept];
    }

    private IEnumerable<CompiledGate> Route(CompiledGate gate)
    {
        if (LiesOnGraph(gate.Pauli))
        {
            return [gate];
        }

        if (gate.Kind == CompiledGate.Role.Entangler)
        {
            (int Qubit, char Letter)[] ends = [.. gate.Pauli.Factors()];
            Gate target = Gate.PhasedPauli(PauliString.On(ends[1].Qubit, ends[1].Letter), 0);
            return ControlledPauli(target, ends[0].Qubit, ends[0].Letter);
        }

        Ladder ladder = LadderOf(gate.Pauli, control: null);
        return ladder.Around([gate with { Pauli = ladder.Image }]);
    }

    private IEnumerable<CompiledGate> ControlledRotation(Gate gate, int control)
    {
        Ladder ladder = LadderOf(gate.Pauli, control);
        IEnumerable<PauliRotation> halves = Gate.Rotation(ladder.Image, gate.Angle).ControlledBy(control).AsRotations();
        return ladder.Around(halves.Select(CompiledGate.Of).SelectMany(Route));
    }

    // The Pauli acts where the control's letter is −1. Each power of i is a quarter turn of the control.
    private IEnumerable<CompiledGate> ControlledPauli(Gate gate, int control, char letter)
    {
        Ladder ladder = LadderOf(gate.Pauli, control);
        var quarterTurn = new CompiledGate(CompiledGate.Role.QuarterTurn, PauliString.On(control, letter), Math.PI / 4);
        IEnumerable<CompiledGate> entanglers = ladder
            .Image.Factors()
            .Select(factor => CompiledGate.Entangler(control, letter, factor.Qubit, factor.Letter));
        return ladder.Around(entanglers.Concat(Enumerable.Repeat(quarterTurn, gate.Phase)));
    }

    private bool LiesOnGraph(PauliString pauli) =>
        pauli.Weight < 2
        || (pauli.Weight == 2 && graph.HasEdge(pauli.Factors().First().Qubit, pauli.MinimumQubits - 1));

    private Ladder LadderOf(PauliString pauli, int? control)
    {
        if (ladders.TryGetValue((pauli, control), out Ladder? known))
        {
            return known;
        }

        int[] support = [.. pauli.Factors().Select(factor => factor.Qubit)];
        int root = control ?? support[^1];
        List<(int Parent, int Child)> tree = SpanningTree.Grow(graph, root, support, qubits)
            ?? throw NoPath([.. support.Union([root])]);
        var ladder = new Ladder(pauli, tree, control);
        if (Interlocked.Increment(ref laddersKept) <= MostLaddersKept)
        {
            ladders[(pauli, control)] = ladder;
        }

        return ladder;
    }

    private InputException NoPath(int[] support) =>
        new(
            $"A gate acts on the qubits {string.Join(", ", support.Order())}, which `Connectivity` does not join "
                + $"through the problem's {qubits} qubits. Qubit k is node k, so add edges or number the qubits anew."
        );
}
