using System.Numerics;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Shots;

namespace TrotterLcu.Tests;

/// <summary>The simulator's states as amplitudes of the whole register, with qubit q at bit q.</summary>
internal static class RegisterAmplitudes
{
    public static Complex[] ToRegister(this StateVector state)
    {
        var amplitudes = new Complex[1L << state.Sector.Qubits];
        for (long index = 0; index < 1L << state.Rank; index++)
        {
            amplitudes[state.Sector.BasisState((ulong)index)] = state.Phase * state[index];
        }

        return amplitudes;
    }

    /// <summary>An ancilla that is not yet measured lies above the system.</summary>
    public static Complex[] Amplitudes(this ShotSimulator simulator)
    {
        Complex[] zero = simulator.State.ToRegister();
        if (!simulator.AncillaInUse)
        {
            return zero;
        }

        return [.. zero.Concat(simulator.Branch.ToRegister()).Select(amplitude => amplitude * Math.Sqrt(0.5))];
    }
}
