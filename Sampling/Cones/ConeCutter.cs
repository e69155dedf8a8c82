using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Shots;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.Sampling.Cones;

/// <summary>Cuts one problem to the cones of any number of observables. For one thread at a time.</summary>
internal sealed class ConeCutter
{
    // The cut may take this share of ε. The plan gets what it leaves.
    private const double ShareOfError = 0.5;

    private readonly TermGraph terms;
    private readonly History[] histories;
    private readonly StartState start;
    private readonly PlanOptions options;
    private readonly CancellationToken cancellation;
    private readonly bool needsAncilla;

    /// <exception cref="InputException">The parts do not fit together, or an option is out of range.</exception>
    public ConeCutter(
        PauliSum hamiltonian,
        StartState start,
        IReadOnlyList<double> times,
        PlanOptions options,
        CancellationToken cancellation
    )
    {
        InputException.ThrowUnless(
            start.Qubits == hamiltonian.Qubits,
            $"The state has {start.Qubits} qubits, but the Hamiltonian has {hamiltonian.Qubits}."
        );
        InputException.ThrowUnless(times.All(double.IsFinite), $"Each `time` must be a finite number.");
        InputException.ThrowUnless(options.LightCone is null, $"These options are those of a light cone already.");
        needsAncilla = Choice
            .AllowedBy(options, hamiltonian.Outline)
            .All(choice => choice.Circuit.Shape().ControlsDraws);
        Placement.Check(options, hamiltonian.Qubits);

        terms = new TermGraph(hamiltonian);
        histories = History.Covering(hamiltonian, times, cancellation);
        this.start = start;
        this.options = options;
        this.cancellation = cancellation;
    }

    /// <param name="keepsNumbers">Whether the qubits keep their numbers, or are numbered anew from 0.</param>
    public ObservableCone Cut(IReadOnlyList<PauliSum> observables, bool keepsNumbers)
    {
        InputException.ThrowUnless(
            observables.SelectMany(sum => sum.Outline.Terms).All(term => term.Pauli.MinimumQubits <= terms.Qubits),
            $"An observable acts beyond the Hamiltonian's {terms.Qubits} qubits."
        );

        // A charge bounds the change of an observable, for which ε allows twice itself.
        double allowance = 2 * ShareOfError * options.TargetError;
        (HashSet<int> evolved, double charge) = new ConeSearch(terms, histories, allowance, cancellation).Run(
            observables
        );
        (HashSet<int> prepared, Gate[] gates) = PreparationOf(evolved);
        int[] kept = [.. prepared.Union(Routes(evolved, gates)).DefaultIfEmpty().Order()];
        var register = new Register(kept, terms.Qubits, keepsNumbers);

        PauliSum[] measured = [.. observables.Select(register.Renumber)];
        var figures = new ConeFigures(kept.Length, terms.Qubits, RoundedUp(charge / 2));
        PlanOptions remaining = options with
        {
            TargetError = options.TargetError - figures.ErrorBound,
            Connectivity = options.Connectivity is Graph graph ? register.Restrict(graph, needsAncilla) : null,
            LightCone = figures,
            Observed = [.. measured.SelectMany(sum => sum.Outline.Terms, (_, term) => term.Pauli)],
        };
        PauliSum hamiltonian = terms.Within(evolved, register.Renumber, register.Size);
        return new ObservableCone(hamiltonian, StartOn(register, prepared, gates), measured, remaining);
    }

    // To three digits, with a margin for the arithmetic, so that every machine finds the same figure.
    private static double RoundedUp(double value)
    {
        const double Margin = 1 + 1e-9;
        const double Smallest = 1e-18;
        if (value <= Smallest)
        {
            return value == 0 ? 0 : Smallest;
        }

        double scale = Math.Pow(10, 2 - Math.Floor(Math.Log10(value)));
        return Math.Ceiling(Margin * value * scale) / scale;
    }

    private static IEnumerable<int> QubitsOf(Gate gate)
    {
        IEnumerable<int> qubits = gate.Pauli.Factors().Select(factor => factor.Qubit);
        return gate.Control is int control ? qubits.Append(control) : qubits;
    }

    // The gates of the preparation that can reach some qubits, and all the qubits that they involve.
    private (HashSet<int> Qubits, Gate[] Gates) PreparationOf(HashSet<int> evolved)
    {
        if (evolved.Count == terms.Qubits)
        {
            return (evolved, []);
        }

        var reach = new Reach();
        foreach (int qubit in evolved)
        {
            reach.AddAnyLetter(qubit);
        }

        Gate[] gates = Reach.Needed(start.Gates, reach.Passes);
        return ([.. evolved, .. gates.SelectMany(QubitsOf)], gates);
    }

    private StartState StartOn(Register register, HashSet<int> prepared, Gate[] gates)
    {
        if (prepared.Count == terms.Qubits)
        {
            return start;
        }

        char[] letters = [.. Enumerable.Repeat('0', register.Size)];
        foreach (int qubit in prepared)
        {
            letters[register.Renumber(qubit)] = start.Product.Letters[qubit];
        }

        var product = ProductState.Parse(new string(letters), register.Size);
        if (gates.Length == 0)
        {
            return product;
        }

        return new PreparedState(
            product,
            Array.ConvertAll(gates, register.Renumber),
            $"{start.Description}, in a cone"
        );
    }

    // The qubits through which gates must pass on the device. A gate that has no path is refused when it is routed.
    private IEnumerable<int> Routes(HashSet<int> evolved, Gate[] gates)
    {
        if (options.Connectivity is not Graph graph)
        {
            return [];
        }

        IEnumerable<int> Between(int root, IEnumerable<int> nodes) =>
            SpanningTree.Grow(graph, root, nodes, terms.Qubits)?.Select(edge => edge.Child) ?? [];

        IEnumerable<int[]> supports = terms
            .Touching(evolved)
            .Select(terms.QubitsOf)
            .Where(qubits => qubits.All(evolved.Contains))
            .Concat(gates.Select(QubitsOf))
            .Select(qubits => qubits.ToArray())
            .Where(qubits => qubits.Length > 1);
        IEnumerable<int> routes = supports.SelectMany(qubits => Between(qubits[^1], qubits));
        return needsAncilla ? routes.Concat(Between(terms.Qubits, evolved)) : routes;
    }
}
