using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// Takes the shots of an <see cref="EnergyPlan"/>, shortest stage first. Neither the threads nor a pause change the
/// result. It keeps what it has measured, also after it is cancelled. Only one thread may execute it, but
/// any may read it.
/// </summary>
public sealed class EnergyRun
{
    private const int Parts = 2;

    // Batches grow until one takes this long, which keeps progress and checkpoints prompt.
    private const double SecondsPerBatch = 0.1;
    private const int MostShotsPerBatch = 1 << 20;

    // Rounding errors add up over the gates of a circuit.
    private const double MostGatesPerShot = 1e11;

    private readonly EnergyPlan plan;
    private readonly RunOptions options;

    // For each stage, the real part and the imaginary part.
    private readonly ShotSum[][] sums;

    /// <param name="options">The backend, seed and threads. The plan sets the shots, and all are measured.</param>
    /// <param name="earlier">The checkpoint that the plan was created with, whose shots are kept.</param>
    /// <exception cref="InputException">
    /// An option does not apply, a circuit cannot end, or the checkpoint is of another run.
    /// </exception>
    public EnergyRun(EnergyPlan plan, RunOptions options, EnergyCheckpoint? earlier = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        CheckOptions(options);
        RequireEnd(plan.Stages[^1]);
        this.plan = plan;
        this.options = options;
        Seed = options.Seed ?? earlier?.Seed ?? RunOptions.DrawSeed();
        sums = earlier?.SumsFor(plan, options.BackendName, Seed)
            ?? [.. plan.Stages.Select(_ => new ShotSum[] { new(0, 0), new(0, 0) })];
    }

    /// <summary>Repeats the run exactly.</summary>
    public ulong Seed { get; }

    /// <summary>
    /// Refuses at once what no run could do, so that the refusal need not wait for the stages to be planned.
    /// </summary>
    /// <exception cref="InputException">An option does not apply, or the problem is beyond the memory.</exception>
    public static void Check(PauliSum hamiltonian, StartState start, RunOptions options)
    {
        CheckOptions(options);
        AncillaProblem problem = AncillaProblem.Amplitude(hamiltonian, start);
        if (options.CustomBackend is not null)
        {
            return;
        }

        try
        {
            new FullStateBackend().RequireRoom(problem.Hamiltonian, problem.Start, needsAncilla: false);
        }
        catch (InputException shortage)
        {
            throw new InputException($"{shortage.Message} For the cost alone, use `EnergyCost`.", shortage);
        }
    }

    /// <summary>
    /// Roughly how long the missing shots take on the built-in simulator, to a small factor. The Q#
    /// backend takes longer.
    /// </summary>
    public double EstimateSeconds()
    {
        double seconds = 0;
        foreach ((EnergyStage stage, ShotSum[] parts) in plan.Stages.Zip(sums))
        {
            CircuitFamily circuits = stage.Plan.Circuits;
            long missing = stage.Shots - parts.Sum(part => part.Shots);
            long evolutions = circuits.Compensation is null ? Math.Min(missing, Parts) : missing;
            seconds += evolutions * FullStateBackend.SecondsPerShot(circuits, plan.Problem.Start);
        }

        return seconds / options.Threads;
    }

    /// <summary>Takes the shots that are still missing.</summary>
    /// <param name="progress">
    /// Takes the share of the gates that have run, after each batch. It may take a checkpoint.
    /// </param>
    /// <exception cref="InputException">The circuits are beyond the backend or the memory.</exception>
    public EnergyResult Execute(Action<double>? progress = null, CancellationToken cancellation = default)
    {
        for (int stage = 0; stage < sums.Length; stage++)
        {
            for (int part = 0; part < Parts; part++)
            {
                TakeShots(stage, part, progress, cancellation);
            }
        }

        return ResultSoFar()!;
    }

    /// <summary>The estimate from the stages that are done, or null before the first is.</summary>
    public EnergyResult? ResultSoFar()
    {
        List<Complex> amplitudes = [];
        foreach ((EnergyStage stage, ShotSum[] parts) in plan.Stages.Zip(sums))
        {
            if (parts.Any(part => part.Shots < stage.ShotsPerPart))
            {
                break;
            }

            amplitudes.Add(new Complex(parts[0].Sum, parts[1].Sum) / stage.ShotsPerPart);
        }

        return amplitudes.Count == 0 ? null : new EnergyResult(plan, amplitudes);
    }

    /// <summary>Every shot so far, from which a later run can continue.</summary>
    public EnergyCheckpoint Checkpoint() => EnergyCheckpoint.Of(plan, options.BackendName, Seed, sums);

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

        var used = new RunOptions
        {
            Backend = options.Backend,
            CustomBackend = options.CustomBackend,
            Seed = options.Seed,
            Threads = options.Threads,
        };
        if (options != used)
        {
            throw new InputException(
                "Phase estimation takes only a backend, a seed and threads from the run's options."
            );
        }
    }

    private static void RequireEnd(EnergyStage longest)
    {
        double gates = longest.Plan.Summary.Rotations;
        if (gates > MostGatesPerShot)
        {
            throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The longest circuit has {gates:0.0e0} gates, "
                        + $"and more than {MostGatesPerShot:0e0} cannot be run. Use a larger `Precision`."
                )
            );
        }
    }

    private void TakeShots(int index, int part, Action<double>? progress, CancellationToken cancellation)
    {
        EnergyStage stage = plan.Stages[index];
        if (sums[index][part].Shots == stage.ShotsPerPart)
        {
            return;
        }

        using IShotRunner runner = options.CreateRunner(ExperimentFor(index, part));
        int batch = runner.BatchSize;
        while (sums[index][part].Shots < stage.ShotsPerPart)
        {
            cancellation.ThrowIfCancellationRequested();
            long started = Stopwatch.GetTimestamp();
            sums[index][part] = WithBatch(sums[index][part], stage, runner, batch, cancellation);
            if (Stopwatch.GetElapsedTime(started).TotalSeconds < SecondsPerBatch && batch < MostShotsPerBatch)
            {
                batch *= 2;
            }

            progress?.Invoke(ShareDone());
        }
    }

    private static ShotSum WithBatch(
        ShotSum before,
        EnergyStage stage,
        IShotRunner runner,
        int batch,
        CancellationToken cancellation
    )
    {
        // A runner starts only at multiples of its alignment, so a few shots may be run again and left out.
        int repeated = (int)(before.Shots % runner.Alignment);
        long first = before.Shots - repeated;
        double[] values = new double[Math.Min(batch, stage.ShotsPerPart - first)];
        runner.Run(first, values.Length, values, cancellation);

        double sum = before.Sum;
        foreach (double value in values.AsSpan(repeated))
        {
            sum += stage.Noise.Contribution(value);
        }

        return new ShotSum(first + values.Length, sum);
    }

    private Experiment ExperimentFor(int stage, int part)
    {
        ComplexObservable amplitude = plan.Problem.Values[0];
        PauliSum observable = part == 0 ? amplitude.Real : amplitude.Imaginary;
        ulong seed = RandomStream.Derive(RandomStream.Derive(Seed, stage), part);
        PauliString basis = observable.Terms[0].Pauli;
        return new Experiment(plan.Stages[stage].Plan.Circuits, plan.Problem.Start, basis, [observable], seed);
    }

    private double ShareDone()
    {
        double done = 0;
        double all = 0;
        foreach ((EnergyStage stage, ShotSum[] parts) in plan.Stages.Zip(sums))
        {
            double gatesPerShot = 1 + stage.Plan.Summary.Rotations;
            done += gatesPerShot * parts.Sum(part => part.Shots);
            all += gatesPerShot * stage.Shots;
        }

        return done / all;
    }
}
