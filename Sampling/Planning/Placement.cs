using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Routing;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Fits plans to where they run and to what is measured there: a device's couplings, and a light cone. With neither it
/// changes nothing.
/// </summary>
internal sealed class Placement
{
    // A pruned shot is held in memory, and a circuit this long would lose only a tiny share of its gates.
    private const double MostGatesToPrune = 1e6;

    private readonly PlanOptions options;
    private readonly int qubits;
    private readonly Router? router;
    private readonly bool reachesAncilla;

    /// <exception cref="InputException">The graph does not hold the Hamiltonian, or the options exclude it.</exception>
    public Placement(PlanOptions options, PauliSum hamiltonian)
    {
        this.options = options;
        qubits = hamiltonian.Qubits;
        if (options.Connectivity is not Graph graph)
        {
            return;
        }

        Check(options, qubits);
        router = new Router(graph, qubits);
        IReadOnlyList<PauliTerm> terms = hamiltonian.Outline.Terms;
        IEnumerable<int> support = terms.SelectMany(term => term.Pauli.Factors(), (_, factor) => factor.Qubit);
        reachesAncilla = graph.Nodes > qubits && graph.Component(qubits, limit: qubits).IsSupersetOf(support);
        Detours = new Detours(router, terms, reachesAncilla ? qubits : null);
    }

    /// <summary>Null when there is no graph.</summary>
    public Detours? Detours { get; }

    /// <exception cref="InputException">The graph is too small for the problem, or the options exclude it.</exception>
    public static void Check(PlanOptions options, int qubits)
    {
        if (options.Connectivity is not Graph graph)
        {
            return;
        }

        InputException.ThrowUnless(
            graph.Nodes >= qubits,
            $"`Connectivity` has {graph.Nodes} nodes, but the problem takes {qubits} qubits. Qubit k is node k."
        );
        if (options.Circuit == CircuitKind.Coherent || options.Cost == GateCost.T)
        {
            throw new InputException(
                "`Circuit` coherent and `Cost` t use Toffoli gates, which `Connectivity` cannot place. Leave one out."
            );
        }
    }

    /// <summary>The choices whose circuits can be put on the graph.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public List<Choice> Possible(List<Choice> choices)
    {
        if (router is null || reachesAncilla)
        {
            return choices;
        }

        List<Choice> possible = choices.FindAll(choice => !choice.Circuit.Shape().ControlsDraws);
        if (possible.Count == 0)
        {
            throw new InputException(
                $"The {choices[0].Circuit.Name()} circuit takes the node after the system's qubits as its ancilla, "
                    + "but `Connectivity` joins no such node to them. "
                    + "Use `Circuit` ancilla-free, with `Method` auto, dyson or cluster."
            );
        }

        return possible;
    }

    /// <summary>Layers of bonds by colour lead, if they are fewer than those of the likeliest layout.</summary>
    public static List<Layout> WithColouredLayers(List<Layout> layouts)
    {
        if (layouts[0].FormulaTerms.Any(term => term.Pauli.Weight > 2))
        {
            return layouts;
        }

        Layout coloured = layouts[0].Then(LayoutSteps.EdgeColours);
        return coloured.Layers.Length < layouts[0].Layers.Length ? [coloured, .. layouts] : layouts;
    }

    /// <summary>The same plan with its circuits routed and pruned, and with their figures.</summary>
    public BuiltPlan Apply(BuiltPlan built)
    {
        if (router is null && options.LightCone is null)
        {
            return built;
        }

        CircuitFamily circuits = built.Circuits;
        if (router is not null)
        {
            circuits = circuits.WithSchedules(BondOrder.Sort) with { Router = router };
        }

        // A plan for T gates has divided ε among all its rotations, and phases whole layers of them.
        bool isShort = built.Summary.Rotations + built.Summary.Cnots + circuits.Segments <= MostGatesToPrune;
        if (isShort && options.Cost != GateCost.T)
        {
            circuits = circuits with { Observed = options.Observed };
        }

        GateCount gates = GateCounter.Mean(circuits);
        PlanSummary summary = built.Summary with
        {
            Rotations = gates.Rotations,
            Cnots = gates.Cnots,
            LightCone = options.LightCone,
            TwoQubitDepth = router is null ? null : TwoQubitDepth.Mean(circuits),
            Recipe = built.Summary.Recipe! with { Connectivity = options.ConnectivityDigest },
        };
        return new BuiltPlan(circuits, summary);
    }
}
