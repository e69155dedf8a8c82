using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Exact;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Everything that a run is asked to do, checked before any work starts. Immutable.</summary>
internal sealed record RunRequest
{
    public RunRequest(
        PlanSource plans,
        StartState start,
        IReadOnlyList<double> times,
        IReadOnlyList<Observable> observables,
        RunOptions options,
        bool onCones = false
    )
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(observables);
        ArgumentNullException.ThrowIfNull(options);
        Plans = plans;
        Start = start;
        Times = [.. times];
        Observables = [.. observables];
        Sums = [.. observables.Select(observable => observable.Operator)];
        Options = options;
        OnCones = onCones;
        Accuracy = options.Precision ?? plans.Options.TargetError;

        options.Check();
        CheckProblem();
        if (!onCones)
        {
            CheckMemory();
        }
    }

    /// <summary>The request for plans that are already made, one for each time.</summary>
    public RunRequest(IReadOnlyList<Plan> plans, StartState start, IReadOnlyList<Observable> sought, RunOptions options)
        : this(new PlanSource(plans), start, [.. plans.Select(plan => plan.Time)], sought, options) { }

    public PlanSource Plans { get; }

    public PauliSum Hamiltonian => Plans.Hamiltonian;

    public StartState Start { get; init; }

    public IReadOnlyList<double> Times { get; }

    public IReadOnlyList<Observable> Observables { get; }

    /// <summary>The observables' operators.</summary>
    public IReadOnlyList<PauliSum> Sums { get; }

    public RunOptions Options { get; }

    /// <summary>The accuracy that the Hoeffding counts are for.</summary>
    public double Accuracy { get; init; }

    /// <summary>Whether each observable is to run on its own light cone, so that the whole need not fit.</summary>
    public bool OnCones { get; }

    /// <summary>Whether one plan serves several times.</summary>
    public bool IsTrajectory => Options.Trajectory && Times.Count > 1 && !Options.IsExactOnly;

    /// <summary>Each time's own shots. When null, the options set those of every time.</summary>
    public IReadOnlyList<TimeShots>? Shots { get; init; }

    /// <summary>The times that each plan serves, in order.</summary>
    public IEnumerable<Range> Series =>
        IsTrajectory ? [0..Times.Count] : Enumerable.Range(0, Times.Count).Select(index => index..(index + 1));

    public TimeShots ShotsAt(int index) => Shots?[index] ?? new TimeShots(Options.Shots ?? RunOptions.DefaultShots);

    private void CheckProblem()
    {
        int qubits = Hamiltonian.Qubits;
        if (Start.Qubits != qubits)
        {
            throw new InputException($"The state has {Start.Qubits} qubits, but the Hamiltonian has {qubits}.");
        }

        if (Observables.Count == 0)
        {
            throw new InputException(
                "There is nothing to estimate. Give at least one `Observable`, such as Z0 or energy."
            );
        }

        foreach (Observable observable in Observables)
        {
            observable.RequireWithin(qubits);
        }

        foreach (double time in Times)
        {
            if (!double.IsFinite(time))
            {
                throw new InputException(Invariant($"`time` is {time}, but must be a finite number."));
            }
        }

        // A schedule that fails at a late time is refused before the earlier times take their shots.
        foreach (Drive drive in Hamiltonian.Drives)
        {
            drive.Schedule.Over(Times.Append(0).Min(), Times.Append(0).Max());
        }
    }

    // These refusals need not wait for the planner: they take the smallest circuit that it may choose.
    private void CheckMemory()
    {
        if (Options.CustomBackend is null && !Options.IsExactOnly)
        {
            Options.Simulator.RequireRoom(Hamiltonian, Start, needsAncilla: !Plans.MayNeedNoAncilla);
        }

        if (Options.Exact || Options.IsExactOnly)
        {
            ExactEvolution.RequireRoom(Hamiltonian, Start, ChebyshevEvolution.Vectors, "Exact evolution");
        }
    }
}
