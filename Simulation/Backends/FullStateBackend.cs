using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Measuring;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Shots;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Backends;

/// <summary>
/// Runs circuits on state vectors that hold only the symmetry sector, in the precision of its SIMD kernels.
/// </summary>
internal sealed class FullStateBackend
{
    // Each worker gets about this much work per call, beside which waking the threads costs little.
    private const double SecondsPerBatch = 0.005;
    private const int MostShotsPerWorker = 4096;

    // Legs with nothing drawn are evolved again in every call, so a call takes as many shots as fill this many values.
    private const int ValuesPerEvolution = 1 << 22;

    // However much memory there is, the values of one call stay within a gigabyte.
    private const int MostValuesPerBatch = 1 << 27;

    // Each group of terms measured together is an experiment of its own on the same circuits, and a molecule has
    // hundreds.
    private CompiledShot? lastCompiled;

    public Kernels Kernels { get; init; } = Kernels.Best;

    /// <summary>The most bytes that states may take.</summary>
    public double Memory { get; init; } = StateMemory.Bytes;

    /// <summary>
    /// An estimate, good to a small factor, of the time that one thread takes for one shot with no noise.
    /// </summary>
    /// <remarks>Circuits in which nothing is drawn take this once for all their shots.</remarks>
    public static double SecondsPerShot(CircuitFamily circuits, StartState start) =>
        ShotTime.Seconds(circuits, SectorStart.Before([circuits], start, Kernels.Best).Sector.Rank);

    /// <exception cref="InputException">The experiment is beyond the memory.</exception>
    public IShotRunner Prepare(Experiment experiment, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        experiment.RequireNoiseToCoverEveryGate();
        return experiment.Noise > 0 ? PrepareNoisy(experiment, threads) : PrepareNoiseless(experiment, threads);
    }

    /// <summary>Refuses, before any planning, a problem whose smallest sector would not fit in memory.</summary>
    /// <param name="start">Null when it is not yet known. The sector is then at least that of a basis state.</param>
    /// <param name="needsAncilla">
    /// Whether every circuit that may be planned has an ancilla that controls its draws.
    /// </param>
    public void RequireRoom(PauliSum hamiltonian, StartState? start, bool needsAncilla)
    {
        StateMemory.RequireAddressable(hamiltonian.Qubits);
        start ??= ProductState.Parse("zero", hamiltonian.Qubits);
        RequireRoom(SectorStart.Under(hamiltonian, start, Kernels).Sector, needsAncilla ? 2 : 1, needsAncilla);
    }

    private FullStateRunner PrepareNoiseless(Experiment experiment, int threads)
    {
        CompiledShot compiled = Compiled(experiment);
        CircuitFamily circuits = experiment.Circuits;
        int vectors = compiled.States + (ShotWorker.MeasuresACopy(experiment) ? 1 : 0);
        RequireRoom(compiled.Sector, vectors, circuits.Shape.ControlsDraws);
        if (experiment.HasAmplifiedRounds)
        {
            StateMemory.RequireRoom(compiled.Sector, vectors + ShotSimulator.VectorsForRound, "The coherent circuit");
        }

        SectorMeasurement? measurement = experiment.Basis is PauliString basis
            ? new SectorMeasurement(compiled.Sector, basis, Kernels)
            : null;
        IShotWorker NewWorker() => new ShotWorker(experiment, compiled, measurement);
        double bytesPerWorker = BytesOf(compiled.Sector, vectors);
        if (!compiled.IsSampled)
        {
            int batch = experiment.LaterLegs.Count == 0 ? 0 : ValuesPerEvolution / experiment.ValuesPerShot;
            return new FullStateRunner(experiment, NewWorker, workerCount: 1, threads)
            {
                BatchSize = ShotsThatFit(Math.Max(MostShotsPerWorker, batch), experiment, bytesPerWorker),
            };
        }

        int workers = WorkersThatFit(compiled.Sector, vectors, threads);
        int together = compiled.InLanes ? LaneShots.Count(Kernels) : 1;
        int shots = workers * ShotsPerWorker(compiled.SecondsPerShot, together);
        return new FullStateRunner(experiment, NewWorker, workers, threads)
        {
            Together = together,
            BatchSize = ShotsThatFit(shots, experiment, workers * bytesPerWorker),
        };
    }

    private FullStateRunner PrepareNoisy(Experiment experiment, int threads)
    {
        CircuitFamily circuits = experiment.Circuits;
        StateMemory.RequireAddressable(circuits.Qubits + circuits.Ancillas);
        Sector register = Sector.Whole(circuits.Qubits + circuits.Ancillas);
        int vectors = ShotWorker.MeasuresACopy(experiment) ? 2 : 1;
        RequireRoom(register, vectors, "`Noise` breaks every symmetry, so the simulation", ", ancilla included");
        int workers = WorkersThatFit(register, vectors, threads);
        double seconds = experiment.Legs.CountBy(leg => leg).Sum(leg => leg.Value * ShotTime.SecondsWithNoise(leg.Key));
        int shots = workers * ShotsPerWorker(seconds, together: 1);
        return new FullStateRunner(experiment, () => new NoisyWorker(experiment, Kernels), workers, threads)
        {
            BatchSize = ShotsThatFit(shots, experiment, workers * BytesOf(register, vectors)),
        };
    }

    private static int ShotsPerWorker(double secondsPerShot, int together) =>
        together * (int)Math.Clamp(SecondsPerBatch / secondsPerShot / together, 1, MostShotsPerWorker / together);

    // A batch holds every value of every shot, and a long trajectory has many. They may take half of what is left.
    private int ShotsThatFit(int wanted, Experiment experiment, double bytesOfStates)
    {
        double values = Math.Min(MostValuesPerBatch, (Memory - bytesOfStates) / 2 / sizeof(double));
        return (int)Math.Clamp(values / Math.Max(1, experiment.ValuesPerShot), 1, wanted);
    }

    // One shot may take all the memory, but more shots at a time are not worth crowding out other programs.
    private int WorkersThatFit(Sector sector, int vectors, int threads) =>
        (int)Math.Clamp(Memory / 2 / BytesOf(sector, vectors), 1, threads);

    private void RequireRoom(Sector sector, int vectors, bool hasAncilla)
    {
        bool fitsWithoutAncilla = hasAncilla && BytesOf(sector, vectors - 1) <= Memory;
        string alternative = fitsWithoutAncilla ? ", or `Circuit` ancilla-free, which needs one vector less" : "";
        RequireRoom(sector, vectors, "The simulation", alternative);
    }

    /// <param name="advice">Follows the number of qubits that would fit.</param>
    private void RequireRoom(Sector sector, int vectors, string purpose, string advice)
    {
        if (BytesOf(sector, vectors) <= Memory)
        {
            return;
        }

        if (!Kernels.IsSingle && BytesOf(sector, vectors) / 2 <= Memory)
        {
            advice += ", or take shots in `SinglePrecision`, which needs half the memory";
        }

        string shortage = StateMemory.Shortage(sector, vectors, Memory, purpose, Kernels.AmplitudeBytes);
        throw new InputException($"{shortage}{advice}. Planning needs no state in memory.");
    }

    private double BytesOf(Sector sector, int vectors) =>
        StateMemory.BytesOf(sector.Rank, vectors, Kernels.AmplitudeBytes);

    private CompiledShot Compiled(Experiment experiment)
    {
        CircuitFamily[] legs = experiment.Legs;
        CompiledShot? compiled = lastCompiled;
        if (compiled is null || !compiled.IsFor(legs, experiment.State))
        {
            compiled = new CompiledShot(legs, experiment.State, Kernels);
            lastCompiled = compiled;
        }

        return compiled;
    }
}
