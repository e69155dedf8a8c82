using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// Takes the shots of an <see cref="EnergyPlan"/>, shortest stage first. Neither the threads nor a pause change the
/// result. It keeps what it has measured, also after it is cancelled. Only one thread may execute it, but
/// any may read it.
/// </summary>
public sealed class EnergyRun
{
    private readonly EnergyPlan plan;
    private readonly RunRequest request;
    private volatile SeriesRun run;
    private double? meanEnergy;

    /// <param name="options">The backend, seed and threads. The plan sets the shots, and all are measured.</param>
    /// <param name="earlier">The checkpoint that the plan was created with, whose shots are kept.</param>
    /// <exception cref="InputException">
    /// An option does not apply, a circuit cannot end or is beyond the memory, or the checkpoint is of another run.
    /// </exception>
    public EnergyRun(EnergyPlan plan, RunOptions options, EnergyCheckpoint? earlier = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        CheckOptions(options);
        RequireEnd(plan.Stages[^1]);
        this.plan = plan;
        Seed = options.Seed ?? earlier?.Seed ?? RunOptions.DrawSeed();
        Plan[] plans = [.. plan.Stages.Select(stage => stage.Plan)];
        request = new RunRequest(plans, plan.Problem.Start, plan.Measured, options)
        {
            Shots = [.. plan.Stages.Select(stage => stage.ToShots())],
        };
        run = new SeriesRun(request, Seed, new Continuation(earlier?.PointsFor(plan, options.BackendName, Seed) ?? []));
        meanEnergy = plan.FirstGuess.Mean;
    }

    /// <summary>Repeats the run exactly.</summary>
    public ulong Seed { get; }

    private IReadOnlyList<TimePoint> Points => run.Result().Points;

    /// <summary>
    /// Refuses at once what no run could do, so that the refusal need not wait for the stages to be planned.
    /// </summary>
    /// <exception cref="InputException">An option does not apply, or the problem is beyond the memory.</exception>
    public static void Check(PauliSum hamiltonian, StartState start, RunOptions options)
    {
        CheckOptions(options);
        RequireRoom(hamiltonian, start, options);
    }

    /// <summary>
    /// Roughly how long the missing shots take on the built-in simulator, to a small factor. The Q#
    /// backend takes longer.
    /// </summary>
    public double EstimateSeconds()
    {
        IReadOnlyList<TimePoint> points = Points;
        double seconds = 0;
        foreach ((int index, EnergyStage stage) in plan.Stages.Index())
        {
            CircuitFamily circuits = stage.Plan.Circuits;
            double missing = stage.Shots - (points.ElementAtOrDefault(index)?.AllShots ?? 0);
            double evolutions = circuits.IsSampled ? missing : Math.Min(missing, request.Sums.Count);
            seconds += evolutions * FullStateBackend.SecondsPerShot(circuits, plan.Problem.Start);
        }

        return seconds / request.Options.Threads;
    }

    /// <summary>Takes the shots that are still missing.</summary>
    /// <param name="progress">
    /// Takes the share of the work that is done, after each batch. It may take a checkpoint.
    /// </param>
    /// <exception cref="InputException">The circuits are beyond the backend or the memory.</exception>
    public EnergyResult Execute(Action<double>? progress = null, CancellationToken cancellation = default)
    {
        if (request.Options.CustomBackend is null)
        {
            meanEnergy ??= plan.SimulateMeanEnergy(request.Options.Threads, cancellation);
        }

        run = new SeriesRun(request, Seed, new Continuation(Points));
        run.Execute(report => progress?.Invoke(report.Share), cancellation);
        return ResultSoFar()!;
    }

    /// <summary>The estimate from the stages that are done, or null before the first is.</summary>
    public EnergyResult? ResultSoFar()
    {
        RunResult found = run.Result();
        TimePoint[] done = [.. found.Points.TakeWhile((point, index) => point.AllShots >= plan.Stages[index].Shots)];
        IReadOnlyList<string> warnings = (found with { Points = done }).Warnings;
        return done.Length == 0
            ? null
            : new EnergyResult(plan, [.. done.Select(PhaseChain.AmplitudeOf)], warnings, meanEnergy);
    }

    /// <summary>Every shot so far, from which a later run can continue.</summary>
    public EnergyCheckpoint Checkpoint() => EnergyCheckpoint.Of(plan, request.Options.BackendName, Seed, Points);

    /// <summary>Refuses an amplitude that is beyond the simulator's memory.</summary>
    internal static void RequireRoom(PauliSum hamiltonian, StartState start, RunOptions options)
    {
        AncillaProblem problem = AncillaProblem.Amplitude(hamiltonian, start);
        if (options.CustomBackend is not null)
        {
            return;
        }

        try
        {
            options.Simulator.RequireRoom(problem.Hamiltonian, problem.Start, needsAncilla: false);
        }
        catch (InputException shortage)
        {
            throw new InputException($"{shortage.Message} For the cost alone, use `EnergyCost`.", shortage);
        }
    }

    private static void CheckOptions(RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        if (options.IsExactOnly)
        {
            throw new InputException(
                "`Backend` exact runs no circuits. For the true eigenvalue alone, use `DominantEigenvalue`."
            );
        }

        if (!options.LeavesShotsOpen || options.Shard.Count > 1)
        {
            throw new InputException(
                "Phase estimation takes only a backend, its precision, a seed and threads from the run's options."
            );
        }
    }

    private static void RequireEnd(EnergyStage longest)
    {
        double gates = longest.Plan.Summary.Rotations;
        if (gates > Forecast.MostGates)
        {
            throw new InputException(
                Invariant($"The longest circuit has {gates:0.0e0} gates, and more than {Forecast.MostGates:0e0} ")
                    + "cannot be run. Use a larger `Precision`."
            );
        }
    }
}
