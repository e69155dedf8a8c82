using System.Collections.Concurrent;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Noise;

namespace TrotterLcu.Simulation.Backends;

/// <summary>
/// Writes each sampled circuit as QIR, as for a provider, reads that text back, and runs it on a state vector. A call's
/// distinct circuits are spread over threads, and a circuit that is drawn again is not compiled again.
/// </summary>
internal sealed class QirRunner(Experiment experiment, int threads) : IShotRunner
{
    // Each worker holds a circuit's text, its instructions and their fused gates, which take a few kB for each gate.
    private const int MostGates = 200_000;

    // Likely circuits come early, so a cache that only fills keeps the ones that repeat.
    private const int MostCachedInstructions = 500_000;

    private const int BatchOfDrawnCircuits = 32;
    private const int BatchOfOneCircuit = 1024;

    private readonly CircuitKind kind = experiment.Circuits.Kind;
    private readonly ConcurrentDictionary<string, CompiledQir> cache = [];
    private readonly ConcurrentStack<QirSimulator> idle = [];
    private readonly int[] measured = experiment.MeasuredQubits();
    private int cachedInstructions;

    public int BatchSize => experiment.Circuits.IsSampled ? BatchOfDrawnCircuits : BatchOfOneCircuit;

    public static QirRunner Prepare(Experiment experiment, int threads)
    {
        experiment.RequireNoiseToCoverEveryGate();
        double gates = Math.Max(GateCounter.Mean(experiment.Circuits).Total, experiment.Circuits.Segments);
        if (gates > MostGates)
        {
            throw new InputException(
                $"The qir backend takes circuits of up to {MostGates} rotations, CNOTs and Toffolis, but this plan has "
                    + $"about {gates:0}. Set `Backend` to fullstate, which runs the same circuits."
            );
        }

        return new QirRunner(experiment, threads);
    }

    public void Run(long firstShot, int count, double[] values, CancellationToken cancellation)
    {
        ILookup<(string Hash, double Weight), int> circuits = Enumerable
            .Range(0, count)
            .ToLookup(shot => Draw(firstShot + shot).Identity(cancellation));

        // Only several sampled circuits run side by side, and those have at most one ancilla.
        double statesThatFit = StateMemory.Bytes / 2 / StateMemory.BytesOf(experiment.Circuits.Qubits + 1, vectors: 1);
        int workers = (int)Math.Clamp(Math.Min(statesThatFit, circuits.Count), 1, threads);
        Workers.ForEach(circuits, workers, RunShots, cancellation);

        void RunShots(IGrouping<(string Hash, double Weight), int> shots)
        {
            CompiledQir circuit = Compile(shots.Key.Hash, firstShot + shots.First(), cancellation);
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
                    Span<double> own = values.AsSpan(shot * experiment.ValuesPerShot);
                    if (experiment.Basis is null)
                    {
                        Expectations(simulator, gates, shots.Key.Weight, ref random).CopyTo(own);
                        continue;
                    }

                    int[] outcomes = simulator.Sample(gates, ref random);
                    experiment.Evaluate(ShotOutcome.Of(kind, shots.Key.Weight, measured, outcomes), own);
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

    private CompiledQir Compile(string hash, long shot, CancellationToken cancellation)
    {
        if (cache.TryGetValue(hash, out CompiledQir? known))
        {
            return known;
        }

        var hardware = new HardwareCircuit(Draw(shot), kind.LeastProfile(), cancellation: cancellation);
        using var text = new StringWriter();
        new QirWriter(hardware, text, cancellation).Write();
        QirCircuit read = QirReader.Read(text.ToString(), cancellation);
        StateMemory.RequireRoom(read.Qubits, 1, "The qir backend");
        var circuit = new CompiledQir(read, cancellation);
        if (cachedInstructions < MostCachedInstructions && cache.TryAdd(hash, circuit))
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
        return faulty is null ? circuit : new CompiledQir(faulty, cancellation);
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

    private DrawnCircuit Draw(long shot)
    {
        var random = new RandomStream(experiment.Seed, shot);
        CircuitFamily circuits = experiment.Circuits.Pruned(random, experiment.Basis);
        return new(circuits, circuits.Circuit(experiment.State, experiment.Basis ?? PauliString.Identity), random);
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
}
