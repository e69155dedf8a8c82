using System.Globalization;
using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Runs circuits on double-precision state vectors, with SIMD kernels.</summary>
internal sealed class FullStateBackend : IBackend
{
    // Each group of terms measured together is an experiment of its own on the same circuits, and a molecule has hundreds.
    private CompiledCircuit? lastCompiled;

    public string Name => "fullstate";

    public Kernels Kernels { get; init; } = Kernels.Best;

    /// <summary>The most bytes that states may take.</summary>
    public double Memory { get; init; } = StateMemory.Bytes;

    public IShotRunner Prepare(Experiment experiment, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);

        // One shot may take all the memory, but more shots at a time are not worth crowding out other programs.
        double fit = Memory / 2 / CheckedBytesPerShot(experiment.Circuits);
        return new FullStateRunner(
            experiment,
            Compile(experiment.Circuits),
            Kernels,
            threads,
            (int)Math.Clamp(fit, 1, threads)
        );
    }

    /// <summary>
    /// The amplitudes of a shot before its final measurements, with qubit q at bit q. The Hadamard circuit's ancilla is
    /// the highest qubit, not yet turned to the X basis; the reset circuit's has been measured and is left out.
    /// </summary>
    /// <param name="resetOutcomes">The reset circuit's outcomes, ±1 per segment; when empty, those that the shot draws.</param>
    public Complex[] Amplitudes(
        CircuitFamily circuits,
        StartState start,
        ulong seed,
        long shot,
        ReadOnlySpan<int> resetOutcomes = default
    )
    {
        CheckedBytesPerShot(circuits);
        using var simulator = new ShotSimulator(Compile(circuits), start, seed, Kernels);
        RandomStream outcomes = ShotWorker.Outcomes(seed, shot);
        simulator.Evolve(shot, ref outcomes, resetOutcomes);
        return simulator.Amplitudes();
    }

    /// <summary>The memory that one shot needs; an input error when there is less.</summary>
    public double CheckedBytesPerShot(CircuitFamily circuits)
    {
        int states = ShotSimulator.StateCount(circuits);
        double bytes = Math.ScaleB(16.0 * states, circuits.Qubits);
        if (bytes <= Memory)
        {
            return bytes;
        }

        string needed =
            circuits.Qubits < 50
                ? string.Create(CultureInfo.InvariantCulture, $"{Math.ScaleB(bytes, -30):0.###} GiB")
                : $"2^{circuits.Qubits + 3 + states} bytes";
        string halve = states == 2 && bytes / 2 <= Memory ? " or --circuit ancilla-free, which needs half as much" : "";
        throw new InputException(
            string.Create(
                CultureInfo.InvariantCulture,
                $"Simulating {circuits.Qubits} qubits needs {needed} of memory for {(states == 1 ? "the state vector" : "the ancilla's two state vectors")}, "
                    + $"but {Math.ScaleB(Memory, -30):0.###} GiB are available. Use at most {Math.ILogB(Memory / (16 * states))} qubits{halve}. "
                    + $"The plan command works at any size."
            )
        );
    }

    private CompiledCircuit Compile(CircuitFamily circuits) =>
        lastCompiled =
            lastCompiled is { } last && ReferenceEquals(last.Circuits, circuits)
                ? last
                : new CompiledCircuit(circuits, Kernels);
}
