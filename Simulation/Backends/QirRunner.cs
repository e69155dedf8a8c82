using System.Collections.Concurrent;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Spreads a call's distinct circuits over threads. A circuit that is drawn again is not compiled again.</summary>
internal sealed class QirRunner(Experiment experiment, int threads) : IShotRunner
{
    // Likely circuits come early, so a cache that only fills keeps the ones that repeat.
    private const int MostCachedInstructions = 500_000;

    private readonly CircuitKind kind = experiment.Circuits.Kind;
    private readonly ConcurrentDictionary<string, CompiledQir> cache = [];
    private readonly ConcurrentStack<QirSimulator> idle = [];
    private readonly Dictionary<int, int> placeInBasis = (experiment.Basis ?? default)
        .Factors()
        .Index()
        .ToDictionary(f => f.Item.Qubit, f => f.Index);
    private int cachedInstructions;

    public int BatchSize => experiment.Circuits.Compensation is null ? 1024 : 32;

    public void Run(long firstShot, int count, double[] values, CancellationToken cancellation)
    {
        // The sign is part of the key, so that all of a group's shots share it.
        (string Source, int Sign) Draw(long shot)
        {
            var program = new QSharpProgram(experiment.Circuits, experiment.State, experiment.Seed, shot, 1);
            return (program.EntryPoint(experiment.Basis ?? default), program.Signs[0]);
        }

        (string, int)? only = experiment.Circuits.Compensation is null ? Draw(0) : null;
        ILookup<(string Source, int Sign), int> circuits = Enumerable
            .Range(0, count)
            .ToLookup(shot => only ?? Draw(firstShot + shot));

        // Only several sampled circuits run side by side, and those have at most one ancilla.
        double statesThatFit = StateMemory.Bytes / 2 / Math.ScaleB(32.0, experiment.Circuits.Qubits);
        int workers = (int)
            Math.Clamp(Math.Min(statesThatFit, circuits.Count), 1, Math.Min(threads, QirCompiler.MostThreads));
        var oneByOne = Partitioner.Create(circuits, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(
            oneByOne,
            new ParallelOptions { MaxDegreeOfParallelism = workers, CancellationToken = cancellation },
            shots =>
            {
                CompiledQir circuit = Compile(shots.Key.Source, cancellation);
                QirSimulator simulator = Simulator(circuit.Circuit.Qubits);
                try
                {
                    (simulator.State.Threads, simulator.State.Cancellation) = (threads / workers, cancellation);
                    foreach (int shot in shots)
                    {
                        RandomStream random = ShotWorker.Outcomes(experiment.Seed, firstShot + shot);
                        IEnumerable<double> read = experiment.Basis is null
                            ? Expectations(simulator, circuit, ref random)
                            : Measured(simulator.Sample(circuit, ref random));
                        read.Select(value => shots.Key.Sign * value)
                            .ToArray()
                            .CopyTo(values, shot * experiment.Sums.Count);
                    }
                }
                finally
                {
                    idle.Push(simulator);
                }
            }
        );
    }

    public void Dispose()
    {
        while (idle.TryPop(out QirSimulator? simulator))
        {
            simulator.Dispose();
        }
    }

    private CompiledQir Compile(string source, CancellationToken cancellation)
    {
        if (cache.TryGetValue(source, out CompiledQir? known))
        {
            return known;
        }

        QirCircuit read = QirReader.Read(QirCompiler.Compile(source, QirCompiler.ProfileFor(kind), cancellation));
        StateMemory.RequireRoom(read.Qubits, 1, "--backend qir");
        var circuit = new CompiledQir(read);
        if (cachedInstructions < MostCachedInstructions && cache.TryAdd(source, circuit))
        {
            Interlocked.Add(ref cachedInstructions, read.Instructions.Count);
        }

        return circuit;
    }

    // The QDK declares only the qubits that a circuit touches, but an observable may act on the others.
    private QirSimulator Simulator(int qubits)
    {
        qubits = Math.Max(qubits, experiment.Circuits.Qubits);
        if (idle.TryPop(out QirSimulator? free) && free.State.Qubits == qubits)
        {
            return free;
        }

        free?.Dispose();
        return new QirSimulator(qubits);
    }

    private IEnumerable<double> Measured(int[] outcomes)
    {
        int ancillas = outcomes.Length - placeInBasis.Count,
            factor = kind.ShotFactor(outcomes.AsSpan(0, ancillas));
        return experiment.Sums.Select(sum =>
            factor
            * sum.Terms.Sum(term =>
                term.Pauli.Factors()
                    .Aggregate(term.Coefficient, (value, letter) =>
                        value * outcomes[ancillas + placeInBasis[letter.Qubit]]
                    )
            )
        );
    }

    // With no basis the circuit measures only its ancillas.
    private IEnumerable<double> Expectations(QirSimulator simulator, CompiledQir circuit, ref RandomStream random)
    {
        (int factor, PauliString ancilla) = (1, PauliString.Identity);
        if (kind == CircuitKind.Coherent)
        {
            simulator.Postselect(circuit);
        }
        else
        {
            factor = kind.ShotFactor(simulator.Evolve(circuit, ref random));
            ancilla = circuit.Last.Aggregate(ancilla, (product, measurement) =>
                product.Times(PauliString.On(measurement.Qubits[0], 'Z'), out _)
            );
        }

        return experiment.Sums.Select(sum =>
            factor
            * sum.Terms.Sum(term =>
                term.Coefficient * simulator.State.RealOverlap(term.Pauli.Times(ancilla, out _), simulator.State)
            )
        );
    }
}
