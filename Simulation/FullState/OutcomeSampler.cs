using System.Numerics;
using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState;

/// <summary>Draws basis states from a state vector by the Born rule, without changing it.</summary>
internal sealed unsafe class OutcomeSampler
{
    // One running total per 64 amplitudes adds under 1% to the state's memory.
    private const int RunQubits = 6;

    private readonly StateVector state;
    private readonly int runQubits;
    private readonly double[] totals;

    public OutcomeSampler(StateVector state)
    {
        this.state = state;
        runQubits = Math.Min(state.Qubits, RunQubits);
        totals = new double[1L << (state.Qubits - runQubits)];
    }

    /// <summary>Reads the state's probabilities. Call it after each change to the state.</summary>
    public void Refresh() => state.Kernels.Accumulate(state.Data, (int)state.Kernels.Blocks(runQubits), totals);

    /// <summary>The basis state at which the cumulative probability passes <paramref name="uniform"/>, from [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Sample(double uniform)
    {
        double target = uniform * totals[^1];
        int run = 0;
        for (int half = totals.Length / 2; half > 0; half /= 2)
        {
            run += totals[run + half - 1] <= target ? half : 0;
        }

        // Should rounding leave some of the target over, the run's last possible outcome takes it.
        target -= run == 0 ? 0 : totals[run - 1];
        long outcome = (long)run << runQubits,
            end = outcome + (1 << runQubits);
        for (long index = outcome; index < end && target >= 0; index++)
        {
            Complex amplitude = state[index];
            double probability = (amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary);
            outcome = probability > 0 ? index : outcome;
            target -= probability;
        }

        return (ulong)outcome;
    }
}
