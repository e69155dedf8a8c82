using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Spreads shots over threads, each with states of its own. Threads that are left over work within those states.</summary>
internal sealed class FullStateRunner : IShotRunner
{
    // About 10 ms of work for each thread, beside which waking the threads costs little.
    private const double UpdatesPerBatch = 1 << 26;

    private readonly Experiment experiment;
    private readonly Kernels kernels;
    private readonly CompiledCircuit schedule;
    private readonly FusedCircuit? basisChange;
    private readonly int threads;

    // How many shots in a row a worker evolves at once.
    private readonly int together;
    private readonly ShotWorker?[] workers;

    /// <param name="shotsThatFit">How many shots the memory can hold at a time.</param>
    public FullStateRunner(
        Experiment experiment,
        CompiledCircuit schedule,
        Kernels kernels,
        int threads,
        int shotsThatFit
    )
    {
        this.experiment = experiment;
        this.schedule = schedule;
        this.kernels = kernels;
        this.threads = threads;
        together = schedule.InLanes ? LaneShots.Count(kernels) : 1;
        CircuitFamily circuits = experiment.Circuits;
        basisChange = experiment.Basis is { } basis
            ? new FusedCircuit(RotationsToZ(basis), circuits.Qubits, kernels)
            : null;
        workers = new ShotWorker?[circuits.Compensation is null ? 1 : Math.Min(threads, shotsThatFit)];

        double gates = 1 + circuits.Schedule.Core.Length + circuits.Schedule.Edge.Length;
        double updates = circuits.Compensation is null
            ? 1
            : Math.ScaleB(gates * circuits.Schedule.Segments, circuits.Qubits);
        BatchSize =
            workers.Length * together * (int)Math.Clamp(UpdatesPerBatch / updates / together, 1, 4096 / together);
    }

    public int BatchSize { get; }

    public void Run(long firstShot, int count, double[] values, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int sums = experiment.Sums.Count,
            active = Math.Min(workers.Length, count),
            taken = 0;
        int share = together * Math.Max(1, count / (64 * together * workers.Length));
        if (active == 1)
        {
            Work(0);
        }
        else if (active > 1)
        {
            Parallel.For(0, active, new ParallelOptions { CancellationToken = cancellation }, Work);
        }

        void Work(int index)
        {
            ShotWorker worker = workers[index] ??= new ShotWorker(experiment, schedule, basisChange, kernels);
            worker.Simulator.Configure(threads / active, cancellation);
            for (int first; (first = Interlocked.Add(ref taken, share) - share) < count; )
            {
                for (int shot = first; shot < Math.Min(count, first + share); shot++)
                {
                    worker.Run(firstShot + shot, values.AsSpan(shot * sums, sums));
                }
            }
        }
    }

    public void Dispose() => Array.ForEach(workers, worker => worker?.Dispose());

    // exp(+iπY/4) takes |+⟩ to |0⟩, and exp(−iπX/4) takes |0⟩ + i|1⟩ there.
    private static IEnumerable<PauliRotation> RotationsToZ(PauliString basis) =>
        basis
            .Factors()
            .Where(factor => factor.Letter != 'Z')
            .Select(factor =>
                factor.Letter == 'X'
                    ? new PauliRotation(PauliString.On(factor.Qubit, 'Y'), -Math.PI / 4)
                    : new PauliRotation(PauliString.On(factor.Qubit, 'X'), Math.PI / 4)
            );
}
