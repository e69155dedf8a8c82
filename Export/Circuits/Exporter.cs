using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export.Circuits;

/// <summary>Samples circuits from plans and compiles them, so that they can run on any simulator or device.</summary>
public static class Exporter
{
    // A manifest counts a circuit's gates in 32 bits, with up to eight changes of basis for each of these.
    private const double MostGates = 200_000_000;

    /// <summary>Hands each distinct circuit to <paramref name="take"/>, and returns the manifest of them all.</summary>
    /// <param name="plans">One for each time, all of one Hamiltonian. Each time has its own independent draws.</param>
    /// <param name="take">Called for one circuit at a time, in no fixed order. No circuit is kept in memory.</param>
    /// <param name="progress">Gets the share of the distinct circuits that are compiled, from 0 to 1.</param>
    /// <exception cref="InputException">
    /// There is nothing to measure, or the circuits do not fit the options.
    /// </exception>
    public static Manifest Compile(
        IReadOnlyList<Plan> plans,
        StartState start,
        IReadOnlyList<Observable> observables,
        ExportOptions options,
        Action<CompiledCircuit> take,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plans);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(observables);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(take);
        RequireOneProblem(plans, start, observables);
        List<MeasurementGroup> groups = MeasurementGroup.Of(observables, Readout.Shots);
        RequireUsableDraws(plans, groups.Count, options);
        foreach ((int point, Plan plan) in plans.Index())
        {
            RequireWritable(plan, options.DrawsAt(point));
        }

        options = options with { Seed = options.Seed ?? RunOptions.DrawSeed(), Profile = Profile(plans, options) };
        var set = new CircuitSet(plans, start, observables, groups, options);
        set.Draw(cancellation);

        var entries = new ManifestCircuit[set.Count];
        var oneAtATime = new Lock();
        int done = 0;
        Workers.ForEach(Enumerable.Range(0, set.Count), Environment.ProcessorCount, CompileOne, cancellation);
        return set.Describe(entries);

        void CompileOne(int index)
        {
            CompiledCircuit circuit = set.Compile(index, cancellation);
            entries[index] = circuit.Entry;
            lock (oneAtATime)
            {
                take(circuit);
                done++;
                progress?.Invoke((double)done / set.Count);
            }
        }
    }

    internal static void RequireWritable(Plan plan, long draws)
    {
        double gates = Math.Max(GateCounter.Mean(plan.Circuits).Total, plan.Circuits.Segments);
        if (gates > MostGates)
        {
            throw new InputException(
                $"A circuit can be written with up to {MostGates:0} rotations, CNOTs and Toffolis, which is tens of "
                    + $"gigabytes, but this plan has about {gates:0}. Use a larger `TargetError` or a shorter `time`."
            );
        }

        if (draws < 2 && plan.Circuits.IsSampled)
        {
            throw new InputException(
                "`Circuits` is 1, but this plan samples its circuits, and one gives no error bar. "
                    + "Use at least 2; 100 is better."
            );
        }
    }

    private static void RequireOneProblem(
        IReadOnlyList<Plan> plans,
        StartState start,
        IReadOnlyList<Observable> observables
    )
    {
        if (plans.Count == 0 || plans.DistinctBy(plan => ProblemFigures.Of(plan.Hamiltonian)).Count() > 1)
        {
            throw new InputException("Give at least one plan, and only plans of one Hamiltonian.");
        }

        int qubits = plans[0].Hamiltonian.Qubits;
        if (start.Qubits != qubits)
        {
            throw new InputException($"The start state has {start.Qubits} qubits, but the plan has {qubits}.");
        }

        if (observables.FirstOrDefault(observable => observable.Operator.Qubits > qubits) is Observable wide)
        {
            throw new InputException(
                $"The observable '{wide.Name}' has {wide.Operator.Qubits} qubits, but the plan has {qubits}."
            );
        }
    }

    private static void RequireUsableDraws(IReadOnlyList<Plan> plans, int groups, ExportOptions options)
    {
        if (groups == 0)
        {
            throw new InputException(
                "There is nothing to measure. Give an observable with a term other than the identity, for example Z0."
            );
        }

        double allDraws = groups * plans.Select((_, point) => (double)options.DrawsAt(point)).Sum();
        if (allDraws > ExportOptions.MostDraws && options.DrawsAtEachTime is not null)
        {
            throw new InputException(
                $"This takes {allDraws:0} draws, but an export holds at most {ExportOptions.MostDraws}. "
                    + "For a spectrum, lower `Shots` or raise `ShotsPerCircuit`. For an energy, raise `Overlap`."
            );
        }

        if (allDraws > ExportOptions.MostDraws)
        {
            string times = plans.Count > 1 ? $" at each of {plans.Count} times" : "";
            throw new InputException(
                $"`Circuits` {options.Circuits} for each of {groups} groups of terms{times} "
                    + $"is more than {ExportOptions.MostDraws} in all. Use fewer."
            );
        }
    }

    private static QirProfile Profile(IReadOnlyList<Plan> plans, ExportOptions options)
    {
        CircuitKind demanding = plans.Select(plan => plan.Summary.Circuit).MaxBy(kind => kind.LeastProfile());
        QirProfile least = demanding.LeastProfile();
        if (options.Profile < least)
        {
            throw new InputException(
                $"`Profile` {options.Profile.Value.Name()} cannot measure midway, "
                    + $"as the {demanding.Name()} circuit does. "
                    + $"Use `Profile` {least.Name()}, or `Circuit` hadamard."
            );
        }

        return options.Profile ?? least;
    }
}
