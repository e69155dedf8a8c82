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
        double effort =
            (gates + schedule.Segments + 10) * (1 + Math.ScaleB(kind.Shape().ControlsDraws ? 2 : 1, qubits - 7));
        return new Runner(experiment, threads, (int)Math.Clamp(50_000 / effort, 1, 1000));
    }

    private sealed class Runner(Experiment experiment, int threads, int shotsPerEngine) : IShotRunner
    {
        private readonly int[] measured = experiment.MeasuredQubits();

        public int BatchSize => threads * shotsPerEngine;

        public int Alignment => shotsPerEngine;

        public void Run(long firstShot, int count, double[] values, CancellationToken cancellation)
        {
            int engines = (count + shotsPerEngine - 1) / shotsPerEngine;
            Workers.ForEach(Enumerable.Range(0, engines), threads, RunEngine, cancellation);

            void RunEngine(int engine)
            {
                int offset = engine * shotsPerEngine;
                int shots = Math.Min(shotsPerEngine, count - offset);
                var program = new QSharpProgram(
                    experiment.Circuits,
                    experiment.State,
                    experiment.Seed,
                    firstShot + offset,
                    shots
                );
                ulong seed = RandomStream.Derive(experiment.Seed, -2 - firstShot - offset);
                int next = offset * experiment.Sums.Count;
                foreach (QSharpShot shot in QSharpShot.RunAll(program, experiment.Basis, seed, cancellation))
                {
                    ShotOutcome outcome = ShotOutcome.Of(
                        experiment.Circuits.Kind,
                        shot.Weight,
                        measured,
                        shot.Outcomes
                    );
                    foreach (PauliSum sum in experiment.Sums)
                    {
                        values[next++] = experiment.Basis is null
                            ? outcome.Factor * Expectation(sum, shot)
                            : outcome.ValueOf(sum.Terms.AsSpan());
                    }
                }
            }
        }

        public void Dispose()
        {
            // Each engine ends with its shots, so nothing is held between calls.
        }

        private double Expectation(PauliSum sum, QSharpShot shot)
        {
            CircuitFamily circuits = experiment.Circuits;
            PauliString ancilla = PauliString.On(circuits.Qubits, circuits.Shape.EndsWithAncilla ? 'X' : 'I');
            IEnumerable<PauliTerm> terms = sum.Terms.Select(term =>
                term with
                {
                    Pauli = term.Pauli.Times(ancilla, out _),
                }
            );
            return Amplitudes.Expectation(new PauliSum(terms), shot.Amplitudes, 1);
        }
    }
}
