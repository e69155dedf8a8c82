using System.Text;
using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Exact;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// Circuits that are compiled for a target and checked against it. Making one contacts nothing. Immutable.
/// </summary>
public sealed class Submission
{
    // With this many, rounding adds at most 2.5% of the largest value to the standard error.
    private const int ShotsPerRoundedOutcome = 20;

    private readonly Experiment experiment;
    private readonly SubmitOptions options;
    private readonly Func<int, CancellationToken, Plan> planOfPoint;
    private readonly CancellationToken cancellation;
    private readonly List<byte[]> compiled = [];

    private Submission(
        Target target,
        Experiment experiment,
        SubmitOptions options,
        Func<int, CancellationToken, Plan> planOfPoint,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        Target = target;
        this.experiment = experiment;
        this.options = options;
        this.planOfPoint = planOfPoint;
        this.cancellation = cancellation;
        Request = experiment.Request(options);
        if (options.Continues is Ledger ledger)
        {
            ledger.RequireSame(this);
            Manifest = ledger.Manifest;
            return;
        }

        Plan[] plans = [.. experiment.Times.Select((_, point) => planOfPoint(point, cancellation))];
        ExportOptions export = options.Export with { Profile = target.Profile, Gates = target.Gates };
        Manifest = Draw(plans, experiment.Observables, export, compiled.Add, progress, cancellation);
    }

    public Target Target { get; }

    public ProviderParameters Parameters => options.Parameters;

    /// <summary>Each of its circuits is one job. Where a ledger is continued, it is that ledger's.</summary>
    public Manifest Manifest { get; }

    internal JsonObject Request { get; }

    /// <summary>Null unless the caller chose one.</summary>
    internal ulong? Seed => options.Export.Seed;

    /// <summary>Draws the circuits, and compiles them with the profile and the gates that the target takes.</summary>
    /// <param name="plans">One for each time.</param>
    /// <param name="progress">Gets the share of the work that is done, from 0 to 1.</param>
    /// <exception cref="InputException">
    /// The target cannot run the circuits, or the ledger was started with other options.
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
        if (plans.Count == 0)
        {
            throw new InputException("Give at least one plan.");
        }

        var experiment = new Experiment(plans[0].Hamiltonian, [.. plans.Select(plan => plan.Time)], start, observables);
        return new Submission(target, experiment, options, (point, _) => plans[point], progress, cancellation);
    }

    /// <summary>
    /// Continues the ledger that the options name. Nothing is planned or compiled, unless programs are lost.
    /// </summary>
    /// <exception cref="InputException">The ledger was started with other options.</exception>
    public static Submission Resume(
        Target target,
        PauliSum hamiltonian,
        IReadOnlyList<double> times,
        StartState start,
        IReadOnlyList<Observable> observables,
        SubmitOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(target);
        ArgumentNullException.ThrowIfNull(options?.Continues);
        Plan Search(int point, CancellationToken token) =>
            new Planner(hamiltonian, options.Planning ?? new PlanOptions()).Plan(times[point], token);

        var experiment = new Experiment(hamiltonian, times, start, observables);
        if (options.Continues.HasOtherStart(experiment.Request(options)))
        {
            experiment = experiment with { Start = FormerStart.Of(start, cancellation) };
        }

        return new Submission(target, experiment, options, Search, progress: null, cancellation);
    }

    /// <summary>The jobs that would be sent, and their price.</summary>
    /// <param name="ledger">The ledger that is continued, whose jobs are not sent again; null for a new one.</param>
    /// <exception cref="InputException">The ledger was started with other options.</exception>
    public Quote Quote(Ledger? ledger = null)
    {
        if (ledger is null)
        {
            return QuoteFor(Manifest, Manifest.Circuits);
        }

        ledger.RequireSame(this);
        return Continue(ledger, ProgramsBeside(ledger.Path), cancellation).Quote;
    }

    /// <summary>
    /// Simulates the jobs here, without noise. Null when that would take more than a few seconds, or when a continued
    /// ledger no longer has every program.
    /// </summary>
    /// <param name="progress">Gets the share of the work that is done, from 0 to 1.</param>
    public CountedResult? Rehearse(Action<double>? progress = null, CancellationToken cancellation = default)
    {
        ProgramFolder programs = ProgramsBeside(options.Continues?.Path ?? "");
        if (Manifest.Circuits.Any(circuit => programs.Find(circuit) is null))
        {
            return null;
        }

        return Rehearsal.Run(
            Manifest,
            circuit => Encoding.UTF8.GetString(programs.Find(circuit)!),
            progress,
            cancellation
        );
    }

    internal bool ShouldSend(LedgerJob job) => job.IsUnsent || (options.RetryFailed && job.EndedEmpty);

    internal ProgramFolder ProgramsBeside(string ledgerPath)
    {
        var programs = new ProgramFolder(ledgerPath);
        compiled.ForEach(programs.Add);
        return programs;
    }

    /// <summary>The ledger with fresh draws in place of unsent circuits that have no program, and its quote.</summary>
    internal (Ledger Ledger, Quote Quote) Continue(Ledger ledger, ProgramFolder programs, CancellationToken token)
    {
        bool IsLost(ManifestCircuit circuit, int index) =>
            ShouldSend(ledger.Jobs[index])
            && ledger.Jobs[index].WasNeverSent
            && circuit.EarlierKind is null
            && programs.Find(circuit) is null;

        HashSet<ManifestCircuit> lost = [.. ledger.Manifest.Circuits.Where(IsLost)];
        List<string> notes = [];
        if (lost.Count > 0)
        {
            notes.Add(
                $"The programs of {lost.Count} unsent jobs are not in '{programs.Location}', so fresh draws from "
                    + "today's plan take their place and their shots. The jobs that were sent stay."
            );
            if (ledger.RecordsNoRequest)
            {
                notes.Add(
                    "An earlier release began this ledger, and recorded only the Hamiltonian's size and one-norm. "
                        + "Those agree. Another Hamiltonian with the same figures would spoil the estimates."
                );
            }

            ledger = ledger.With(DrawAnew(ledger.Manifest, lost, programs, token), Request);
        }

        IEnumerable<ManifestCircuit> jobs = ledger.Manifest.Circuits.Where((_, k) => ShouldSend(ledger.Jobs[k]));
        return (ledger, QuoteFor(ledger.Manifest, [.. jobs]) with { Notes = notes });
    }

    private Quote QuoteFor(Manifest manifest, IReadOnlyList<ManifestCircuit> jobs) =>
        new(jobs, Target.Tariff.PriceOf(jobs, Parameters)) { Manifest = manifest };

    private Manifest DrawAnew(
        Manifest old,
        HashSet<ManifestCircuit> lost,
        ProgramFolder programs,
        CancellationToken token
    )
    {
        Dictionary<int, Plan> plans = [];
        Manifest DrawCell(int point, int group, int draws, int shotsPerDraw, ulong seed)
        {
            plans[point] = plans.GetValueOrDefault(point) ?? planOfPoint(point, token);
            string basis = old.Stored.Groups[group].Basis;
            var export = new ExportOptions
            {
                Circuits = draws,
                ShotsPerCircuit = shotsPerDraw,
                Seed = seed,
                Profile = old.Profile,
                Gates = Target.Gates,
            };
            return Draw([plans[point]], [new(basis, PauliSum.Parse(basis))], export, programs.Add, null, token);
        }

        return new Redraw(old, lost, DrawCell) { KeepsShotsPerDraw = Target.RoundsWith(Parameters) }.Run();
    }

    private Manifest Draw(
        Plan[] plans,
        IReadOnlyList<Observable> observables,
        ExportOptions export,
        Action<byte[]> keep,
        Action<double>? progress,
        CancellationToken token
    )
    {
        foreach (Plan plan in plans)
        {
            RequireRunnable(plan.Summary.Circuit, plan.Summary.Qubits);
        }

        int mostShots = Target.MostShots ?? ExportOptions.MostShots;
        if (export.ShotsPerCircuit > mostShots)
        {
            throw new InputException(
                $"`ShotsPerCircuit` is {export.ShotsPerCircuit}, but {Target.Id} takes at most {mostShots}. "
                    + "Raise `Circuits` instead."
            );
        }

        void Keep(CompiledCircuit circuit) => keep(Encoding.UTF8.GetBytes(circuit.ToText(CircuitFormat.Qir)));

        export = export with { MostShotsPerJob = mostShots };
        Manifest manifest = Exporter.Compile(plans, experiment.Start, observables, export, Keep, progress, token);

        // Only the compiled circuits show their true width and the bits that they measure.
        foreach (ManifestPoint point in manifest.Points)
        {
            RequireRunnable(point.Plan.Circuit, point.Circuits.Max(circuit => circuit.Qubits));
        }

        if (Target.RoundsWith(Parameters))
        {
            RequireFineRounding(manifest);
        }

        return manifest;
    }

    private void RequireRunnable(CircuitKind kind, int qubits)
    {
        if (Target.Profile is null)
        {
            throw new InputException(
                $"`Target` {Target.Id} is not known to run QIR. "
                    + "Choose a target for which `WorkspaceClient.Targets` shows a profile."
            );
        }

        if (Target.Profile < kind.LeastProfile())
        {
            throw new InputException(
                $"`Target` {Target.Id} cannot measure midway, as the {kind.Name()} circuit does. "
                    + "Use `Circuit` hadamard, or a Quantinuum target."
            );
        }

        if (qubits > Target.Qubits)
        {
            throw new InputException(
                $"`Target` {Target.Id} has {Target.Qubits} qubits, but the circuits need {qubits}. "
                    + "Choose a larger target or a smaller problem."
            );
        }

        if (Target.QubitsOfNoiseModel(Parameters) is int modelled && qubits > modelled)
        {
            throw new InputException(
                $"The noise model {Parameters.NoiseModel} has {modelled} qubits, but the circuits need {qubits}. "
                    + "Choose another model, such as forte-1, or a smaller problem."
            );
        }
    }

    private void RequireFineRounding(Manifest manifest)
    {
        static double ShotsNeeded(ManifestCircuit circuit) => Math.ScaleB(ShotsPerRoundedOutcome, circuit.Bits);

        ManifestCircuit? coarsest = manifest
            .Circuits.Where(circuit => circuit.Shots < ShotsNeeded(circuit))
            .MaxBy(circuit => ShotsNeeded(circuit) / circuit.Draws);
        if (coarsest is not null)
        {
            throw new InputException(
                $"`Target` {Target.Id} rounds probabilities instead of sampling, "
                    + $"so {coarsest.Shots} shots of {coarsest.Bits} measured bits would be biased. "
                    + $"Use `ShotsPerCircuit` {Math.Ceiling(ShotsNeeded(coarsest) / coarsest.Draws):0} or more, "
                    + "or rigetti.sim.qvm, which samples."
            );
        }
    }
}
