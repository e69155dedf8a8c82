using System.Text;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// Circuits that are compiled for a target and checked against it. Making one contacts nothing. Immutable.
/// </summary>
public sealed class Submission
{
    // With this many, rounding adds at most 2.5% of the largest value to the standard error.
    private const int ShotsPerRoundedOutcome = 20;

    private readonly Dictionary<string, byte[]> qir;
    private readonly bool retryFailed;

    private Submission(Target target, SubmitOptions options, Manifest manifest, Dictionary<string, byte[]> qir)
    {
        Target = target;
        Parameters = options.Parameters;
        retryFailed = options.RetryFailed;
        Manifest = manifest;
        this.qir = qir;
    }

    public Target Target { get; }

    public ProviderParameters Parameters { get; }

    /// <summary>Each of its circuits is one job.</summary>
    public Manifest Manifest { get; }

    /// <summary>Draws the circuits, and compiles them with the profile and the gates that the target takes.</summary>
    /// <param name="plans">
    /// One for each time. To continue a ledger, take them from <see cref="Ledger.RebuildPlans"/>.
    /// </param>
    /// <param name="progress">Gets the share of the work that is done, from 0 to 1.</param>
    /// <exception cref="InputException">
    /// The target cannot run the circuits, or they are not those of the ledger.
    /// </exception>
    public static Submission Compile(
        Target target,
        IReadOnlyList<Plan> plans,
        StartState start,
        IReadOnlyList<Observable> observables,
        SubmitOptions options,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(target);
        ArgumentNullException.ThrowIfNull(plans);
        ArgumentNullException.ThrowIfNull(options);
        foreach (Plan plan in plans)
        {
            RequireRunnable(target, plan.Summary.Circuit, plan.Summary.Qubits);
        }

        Dictionary<string, byte[]> qir = [];
        void Keep(CompiledCircuit circuit) =>
            qir[circuit.Entry.Name] = Encoding.UTF8.GetBytes(circuit.ToText(CircuitFormat.Qir));

        ExportOptions export = ExportOptionsFor(target, options);
        Manifest manifest = Exporter.Compile(plans, start, observables, export, Keep, progress, cancellation);

        // Only the compiled circuits show their true width and the bits that they measure.
        foreach (ManifestPoint point in manifest.Points)
        {
            RequireRunnable(target, point.Plan.Circuit, point.Circuits.Max(circuit => circuit.Qubits));
        }

        if (target.RoundsWith(options.Parameters))
        {
            RequireFineRounding(target, manifest);
        }

        var submission = new Submission(target, options, manifest, qir);
        options.Continues?.RequireSame(submission);
        return submission;
    }

    /// <summary>The jobs that would be sent, and their price.</summary>
    /// <param name="ledger">The ledger that is continued, whose jobs are not sent again; null for a new one.</param>
    /// <exception cref="InputException">The ledger was started for other circuits.</exception>
    public Quote Quote(Ledger? ledger = null)
    {
        ledger?.RequireSame(this);
        ManifestCircuit[] jobs = [.. Manifest.Circuits.Where((_, k) => ledger is null || ShouldSend(ledger.Jobs[k]))];
        return new Quote(jobs, Target.Tariff.PriceOf(jobs, Parameters));
    }

    /// <summary>Simulates the jobs here, without noise. Null when that would take more than a few seconds.</summary>
    /// <param name="progress">Gets the share of the work that is done, from 0 to 1.</param>
    public CountedResult? Rehearse(Action<double>? progress = null, CancellationToken cancellation = default) =>
        Rehearsal.Run(Manifest, circuit => Encoding.UTF8.GetString(Qir(circuit)), progress, cancellation);

    internal byte[] Qir(ManifestCircuit circuit) => qir[circuit.Name];

    internal bool ShouldSend(LedgerJob job) => job.IsUnsent || (retryFailed && job.EndedEmpty);

    private static ExportOptions ExportOptionsFor(Target target, SubmitOptions options)
    {
        int mostShots = target.MostShots ?? ExportOptions.MostShots;
        if (options.Export.ShotsPerCircuit > mostShots)
        {
            throw new InputException(
                $"`ShotsPerCircuit` is {options.Export.ShotsPerCircuit}, but {target.Id} takes at most {mostShots}. "
                    + "Raise `Circuits` instead."
            );
        }

        // A ledger's circuits must come out as they first did, whatever has been learned about the target since.
        Manifest? recorded = options.Continues?.Manifest;
        return options.Export with
        {
            Seed = options.Export.Seed ?? recorded?.Seed,
            Profile = recorded?.Profile ?? target.Profile,
            Gates = recorded?.Gates ?? target.Gates,
            MostShotsPerJob = mostShots,
        };
    }

    private static void RequireRunnable(Target target, CircuitKind kind, int qubits)
    {
        if (target.Profile is null)
        {
            throw new InputException(
                $"`Target` {target.Id} is not known to run QIR. "
                    + "Choose a target for which `WorkspaceClient.Targets` shows a profile."
            );
        }

        if (target.Profile < QirCompiler.ProfileFor(kind))
        {
            throw new InputException(
                $"`Target` {target.Id} cannot measure midway, as the {kind.Name()} circuit does. "
                    + "Use `Circuit` hadamard, or a Quantinuum target."
            );
        }

        if (qubits > target.Qubits)
        {
            throw new InputException(
                $"`Target` {target.Id} has {target.Qubits} qubits, but the circuits need {qubits}. "
                    + "Choose a larger target or a smaller problem."
            );
        }
    }

    private static void RequireFineRounding(Target target, Manifest manifest)
    {
        static double ShotsNeeded(ManifestCircuit circuit) => Math.ScaleB(ShotsPerRoundedOutcome, circuit.Bits);

        ManifestCircuit? coarsest = manifest
            .Circuits.Where(circuit => circuit.Shots < ShotsNeeded(circuit))
            .MaxBy(circuit => ShotsNeeded(circuit) / circuit.Draws);
        if (coarsest is not null)
        {
            throw new InputException(
                $"`Target` {target.Id} rounds probabilities instead of sampling, "
                    + $"so {coarsest.Shots} shots of {coarsest.Bits} measured bits would be biased. "
                    + $"Use `ShotsPerCircuit` {Math.Ceiling(ShotsNeeded(coarsest) / coarsest.Draws):0} or more, "
                    + "or rigetti.sim.qvm, which samples."
            );
        }
    }
}

/// <summary>The circuits that are still to be sent, one job each, and an estimate of their price.</summary>
public sealed record Quote(IReadOnlyList<ManifestCircuit> Jobs, Price Price);
