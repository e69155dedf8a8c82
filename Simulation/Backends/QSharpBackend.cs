using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Exact;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Runs the Q# operations on the QDK's own simulator, a fresh sampled circuit for each shot.</summary>
internal sealed class QSharpBackend : IBackend
{
    // The QDK's simulator is sparse and lives in 32-bit WebAssembly memory, as does the compiled program.
    private const int MostQubits = 20,
        MostGates = 10_000_000,
        MostSegments = 200_000;

    public string Name => "qsharp";

    public IShotRunner Prepare(Experiment experiment, int threads)
    {
        (int qubits, CircuitKind kind, TrotterSchedule schedule, _) = experiment.Circuits;
        double gates = GateCounter.Mean(experiment.Circuits).Rotations;
        qubits += experiment.Circuits.Block?.IndexQubits ?? 0;
        if (qubits is 0 or > MostQubits || gates > MostGates || schedule.Segments > MostSegments)
        {
            throw new InputException(
                $"--backend qsharp takes 1 to {MostQubits} qubits, {MostSegments} segments and {MostGates} rotations per shot, "
                    + $"but this plan has {qubits}, {schedule.Segments} and {(long)gates}. Use --backend fullstate, which runs the same circuits."
            );
        }

        // Enough shots per engine to pay for its start, and few enough to finish in seconds.
        double effort = (gates + schedule.Segments + 10) * (1 + Math.ScaleB(kind.ControlsDraws() ? 2 : 1, qubits - 7));
        return new Runner(experiment, threads, (int)Math.Clamp(50_000 / effort, 1, 1000));
    }

    private sealed class Runner(Experiment experiment, int threads, int shotsPerEngine) : IShotRunner
    {
        private readonly Dictionary<int, int> placeInBasis = (experiment.Basis ?? default)
            .Factors()
            .Index()
            .ToDictionary(f => f.Item.Qubit, f => f.Index);

        public int BatchSize => threads * shotsPerEngine;

        public int Alignment => shotsPerEngine;

        public void Run(long firstShot, int count, double[] values, CancellationToken cancellation) =>
            Parallel.For(
                0,
                (count + shotsPerEngine - 1) / shotsPerEngine,
                new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
                engine =>
                {
                    int offset = engine * shotsPerEngine,
                        next = offset * experiment.Sums.Count;
                    var program = new QSharpProgram(
                        experiment.Circuits,
                        experiment.State,
                        experiment.Seed,
                        firstShot + offset,
                        Math.Min(shotsPerEngine, count - offset)
                    );
                    ulong seed = RandomStream.Derive(experiment.Seed, -2 - firstShot - offset);
                    foreach (QSharpShot shot in QSharpShot.RunAll(program, experiment.Basis, seed, cancellation))
                    {
                        int ancillaOutcomes = shot.Outcomes.Length - placeInBasis.Count;
                        int sign =
                            shot.Sign * experiment.Circuits.Kind.ShotFactor(shot.Outcomes.AsSpan(0, ancillaOutcomes));
                        foreach (PauliSum sum in experiment.Sums)
                        {
                            values[next++] =
                                sign
                                * (
                                    experiment.Basis is null
                                        ? Expectation(sum, shot)
                                        : Measured(sum, shot.Outcomes[ancillaOutcomes..])
                                );
                        }
                    }
                }
            );

        public void Dispose()
        {
            // Each engine ends with its shots, so nothing is held between calls.
        }

        private double Measured(PauliSum sum, int[] outcomes) =>
            sum.Terms.Sum(term =>
                term.Pauli.Factors()
                    .Aggregate(term.Coefficient, (value, factor) => value * outcomes[placeInBasis[factor.Qubit]])
            );

        private double Expectation(PauliSum sum, QSharpShot shot)
        {
            PauliString ancilla = PauliString.On(
                experiment.Circuits.Qubits,
                experiment.Circuits.Kind == CircuitKind.Hadamard ? 'X' : 'I'
            );
            return Amplitudes.Expectation(
                new PauliSum(sum.Terms.Select(term => term with { Pauli = term.Pauli.Times(ancilla, out _) })),
                shot.Amplitudes,
                1
            );
        }
    }
}
