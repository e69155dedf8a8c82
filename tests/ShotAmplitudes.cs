using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.FullState.Shots;

namespace TrotterLcu.Tests;

internal static class ShotAmplitudes
{
    /// <summary>
    /// The amplitudes of a shot before its final measurements, with qubit q at bit q. The Hadamard circuit's ancilla is
    /// the highest qubit, not yet turned to the X basis; the reset circuit's has been measured and is left out.
    /// </summary>
    /// <param name="resetOutcomes">
    /// The reset circuit's outcomes, ±1 per segment; when empty, those that the shot draws.
    /// </param>
    public static Complex[] Amplitudes(
        this FullStateBackend backend,
        CircuitFamily circuits,
        StartState start,
        ulong seed,
        long shot,
        ReadOnlySpan<int> resetOutcomes = default
    )
    {
        using var simulator = new ShotSimulator(new CompiledShot([circuits], start, backend.Kernels), seed)
        {
            ForcedOutcomes = new([.. resetOutcomes]),
        };
        RandomStream outcomes = new Experiment(circuits, start, null, [], seed).Outcomes(shot);
        simulator.Begin(shot);
        simulator.RunLeg(ref outcomes);
        return simulator.Amplitudes();
    }
}
