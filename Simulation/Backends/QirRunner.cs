using System.Collections.Concurrent;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Noise;

namespace TrotterLcu.Simulation.Backends;

/// <summary>
/// Spreads a call's distinct circuits over threads. A circuit that is drawn again is not compiled again.
/// </summary>
internal sealed class QirRunner(Experiment experiment, int threads) : IShotRunner
{
    // Likely circuits come early, so a cache that only fills keeps the ones that repeat.
    private const int MostCachedInstructions = 500_000;

    // Each drawn circuit may have to be compiled, which takes about a tenth of a second.
    private const int BatchOfDrawnCircuits = 32;
    private const int BatchOfOneCircuit = 1024;

    private readonly CircuitKind kind = experiment.Circuits.Kind;
    private readonly ConcurrentDictionary<string, CompiledQir> cache = [];
    private readonly ConcurrentStack<QirSimulator> idle = [];
    private readonly int[] measured = experiment.MeasuredQubits();
    private int cachedInstructions;

    public int BatchSize => experiment.Circuits.Compensation is null ? BatchOfOneCircuit : BatchOfDrawnCircuits;

    public void Run(long firstShot, int count, double[] values, CancellationToken cancellation)
    {
        Drawn? only = experiment.Circuits.Compensation is null ? Draw(0, cancellation) : null;
        ILookup<Drawn, int> circuits = Enumerable
            .Range(0, count)
            .ToLookup(shot => only ?? Draw(firstShot + shot, cancellation));

        // Only several sampled circuits run side by side, and those have at most one ancilla.
        double statesThatFit = StateMemory.Bytes / 2 / StateMemory.BytesOf(experiment.Circuits.Qubits + 1, vectors: 1);
        int mostWorkers = Math.Min(threads, QirCompiler.MostThreads);
        int workers = (int)Math.Clamp(Math.Min(statesThatFit, circuits.Count), 1, mostWorkers);
        Workers.ForEach(circuits, workers, RunShots, cancellation);

        void RunShots(IGrouping<Drawn, int> shots)
        {
            CompiledQir circuit = Compile(shots.Key.Source, cancellation);
            QirSimulator simulator = Simulator(circuit.Qubits);
            simulator.State.Threads = threads / workers;
            simulator.State.Cancellation = cancellation;
            try
            {
                foreach (int shot in shots)
                {
                    cancellation.ThrowIfCancellationRequested();
                    RandomStream random = experiment.Outcomes(firstShot + shot);
                    CompiledQir gates = WithFaults(circuit, firstShot + shot, cancellation);
                    double[] read = experiment.Basis is null
                        ? Expectations(simulator, gates, shots.Key.Weight, ref random)
                        : Measured(simulator.Sample(gates, ref random), shots.Key.Weight);
                    read.CopyTo(values, shot * experiment.Sums.Count);
                }
            }
            finally
            {
                idle.Push(simulator);
            }
        }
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
        int qubits = Math.Max(read.Qubits, experiment.Circuits.Qubits);
        StateMemory.RequireRoom(qubits, 1, "The qir backend");
        var circuit = new CompiledQir(read, qubits, cancellation);
        if (cachedInstructions < MostCachedInstructions && cache.TryAdd(source, circuit))
        {
            Interlocked.Add(ref cachedInstructions, read.Instructions.Count);
        }

        return circuit;
    }

    private CompiledQir WithFaults(CompiledQir circuit, long shot, CancellationToken cancellation)
    {
        if (experiment.Noise == 0)
        {
            return circuit;
        }

        QirCircuit? faulty = NoisyQir.WithFaults(
            circuit.Circuit,
            new Faults(experiment.Noise, experiment.Faults(shot))
        );
        return faulty is null ? circuit : new CompiledQir(faulty, circuit.Qubits, cancellation);
    }

    private QirSimulator Simulator(int qubits)
    {
        if (idle.TryPop(out QirSimulator? free) && free.State.Rank == qubits)
        {
            return free;
        }

        free?.Dispose();
        return new QirSimulator(qubits);
    }

    private Drawn Draw(long shot, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var program = new QSharpProgram(experiment.Circuits, experiment.State, experiment.Seed, shot, 1);
        return new Drawn(program.EntryPoint(experiment.Basis ?? PauliString.Identity), program.Weights[0]);
    }

    private double[] Measured(int[] outcomes, double weight)
    {
        ShotOutcome outcome = ShotOutcome.Of(kind, weight, measured, outcomes);
        return [.. experiment.Sums.Select(sum => outcome.ValueOf(sum.Terms.AsSpan()))];
    }

    // With no basis the circuit measures only its ancillas.
    private double[] Expectations(QirSimulator simulator, CompiledQir circuit, double weight, ref RandomStream random)
    {
        PauliString ancilla = PauliString.Identity;
        if (kind.Shape().Postselects)
        {
            simulator.Postselect(circuit);
        }
        else
        {
            weight *= kind.Shape().ShotFactor(simulator.Evolve(circuit, ref random));
            foreach (QirInstruction measurement in circuit.Last)
            {
                ancilla = ancilla.Times(PauliString.On(measurement.Qubits[0], 'Z'), out _);
            }
        }

        double Expectation(PauliTerm term) =>
            term.Coefficient * simulator.State.RealOverlap(term.Pauli.Times(ancilla, out _), simulator.State);

        return [.. experiment.Sums.Select(sum => weight * sum.Terms.Sum(Expectation))];
    }

    /// <summary>A circuit's Q# entry point and its weight. Shots that agree in both are run together.</summary>
    private sealed record Drawn(string Source, double Weight);
}
