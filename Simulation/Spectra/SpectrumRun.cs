using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// Takes the shots of a <see cref="SpectrumPlan"/>, shortest time first. Every shot has a circuit of its own, as on
/// hardware. It is executed once, and <see cref="Snapshot"/> may be called at any moment and on any thread.
/// </summary>
public sealed class SpectrumRun
{
    private readonly SpectrumPlan plan;
    private readonly EstimationRun run;

    /// <param name="options">The backend, seed, threads and shard. The plan sets the shots.</param>
    /// <param name="earlier">The checkpoint that the plan was created with, whose shots are kept.</param>
    /// <exception cref="InputException">
    /// An option does not apply, the problem is beyond the memory, or the checkpoint is of another run.
    /// </exception>
    public SpectrumRun(SpectrumPlan plan, RunOptions options, StoredSpectrum? earlier = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        CheckOptions(options);

        // Every shard takes some shots at every point, so that any of them alone gives a spectrum.
        SpectrumDesign design = plan.Design;
        long[] shots = design.Divide(design.Shots, Math.Max(SpectrumDesign.LeastShots, options.Shard.Count));

        // More shots in all can round a light point's share down, but its stored shots are kept.
        foreach ((int index, TimePoint point) in earlier?.Run.Result.Points.Index() ?? [])
        {
            shots[index] = Math.Max(shots[index], point.Goal);
        }

        options = options with { Shots = design.Shots };
        var request = new RunRequest(plan.Plans, plan.Problem.Start, plan.Measured, options)
        {
            Shots = [.. shots.Select(count => new TimeShots(count, design.Tallied))],
        };
        this.plan = plan;
        run = new EstimationRun(request, earlier?.Run);
    }

    /// <summary>Refuses at once what no run could do, so that the refusal need not wait for the planning.</summary>
    /// <exception cref="InputException">An option does not apply, or the problem is beyond the memory.</exception>
    public static void Check(PauliSum hamiltonian, StartState start, RunOptions options)
    {
        CheckOptions(options);
        (options with { Shots = RunOptions.MostShots }).Check();
        EnergyRun.RequireRoom(hamiltonian, start, options);
    }

    /// <summary>Takes the shots that are missing. After any exception, the snapshot has what was done.</summary>
    /// <param name="progress">Called on this thread, before each time and after each batch of shots.</param>
    /// <exception cref="InputException">The circuits are beyond the backend or the memory.</exception>
    public SpectrumResult Execute(Action<RunProgress>? progress = null, CancellationToken cancellation = default)
    {
        run.Execute(progress, cancellation);
        return Snapshot().Result()!;
    }

    /// <summary>Every shot so far.</summary>
    public StoredSpectrum Snapshot() => new(plan.Design, plan.Groups, plan.Figures, run.Snapshot());

    private static void CheckOptions(RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        InputException.ThrowUnless(
            !options.IsExactOnly,
            $"`Backend` exact runs no circuits. For the true lines alone, use `ExactSpectrum`."
        );
        InputException.ThrowUnless(
            options.LeavesShotsOpen,
            $"A spectrum takes only a backend, its precision, a seed, threads and a shard from the run's options."
        );
    }
}
