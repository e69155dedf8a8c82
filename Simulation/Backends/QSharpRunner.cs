using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Operators;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Runs the Q# operations on the QDK's own simulator, a fresh sampled circuit for each shot.</summary>
internal sealed class QSharpRunner(Experiment experiment, int threads, int shotsPerEngine) : IShotRunner
{
    // The QDK's simulator is sparse and lives in 32-bit WebAssembly memory, as does the compiled program.
    private const int MostQubits = 20;
    private const int MostGates = 10_000_000;
    private const int MostSegments = 200_000;

    // An engine gets enough shots to pay for its start, and few enough to finish in seconds. Effort is counted in gates
    // on a small state. A shot costs a few more than it has, and each 2^7 amplitudes cost a gate as much again.
    private const double EffortPerEngine = 50_000;
    private const int MostShotsPerEngine = 1000;
    private const int GatesPerShot = 10;
    private const int SmallStateQubits = 7;

    private readonly int[] measured = experiment.MeasuredQubits();

    public int BatchSize => threads * shotsPerEngine;

    public int Alignment => shotsPerEngine;

    public static QSharpRunner Prepare(Experiment experiment, int threads)
    {
        InputException.ThrowUnless(
            experiment.Noise == 0,
            $"The backend 'qsharp' cannot add `Noise`. Set `Backend` to fullstate or qir."
        );
        CircuitFamily circuits = experiment.Circuits;
        double gates = GateCounter.Mean(circuits).Rotations;

        // The state is sparse, so a round's work qubits cost nothing.
        int qubits = circuits.Qubits + circuits.Stretches.Max(stretch => stretch.Block?.IndexQubits ?? 0);
        if (qubits is 0 or > MostQubits || gates > MostGates || circuits.Segments > MostSegments)
        {
            throw new InputException(
                $"The qsharp backend takes 1 to {MostQubits} qubits, {MostSegments} segments and {MostGates} rotations "
                    + $"per shot, but this plan has {qubits}, {circuits.Segments} and {(long)gates}. "
                    + "Set `Backend` to fullstate, which runs the same circuits."
            );
        }

        int ancillas = circuits.Shape.ControlsDraws ? 1 : 0;
        double effortPerGate = 1 + Math.ScaleB(1.0, qubits + ancillas - SmallStateQubits);
        double effort = (gates + circuits.Segments + GatesPerShot) * effortPerGate;
        return new(experiment, threads, (int)Math.Clamp(EffortPerEngine / effort, 1, MostShotsPerEngine));
    }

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

            // Circuits are drawn from the indices from 0 up, and the other backends' outcomes from −1.
            ulong seed = RandomStream.Derive(experiment.Seed, -2 - firstShot - offset);
            int next = offset * experiment.Sums.Count;
            foreach (QSharpShot shot in QSharpShot.RunAll(program, experiment.Basis, seed, cancellation))
            {
                ShotOutcome outcome = ShotOutcome.Of(experiment.Circuits.Kind, shot.Weight, measured, shot.Outcomes);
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

    private double Expectation(PauliSum sum, QSharpShot shot) =>
        new PauliOperator(experiment.WithAncilla(sum).Terms, shot.Amplitudes.Length).Expectation(shot.Amplitudes);
}
