using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Operators;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Exact;

/// <summary>States of a whole register as plain arrays, with qubit q at bit q.</summary>
internal static class Amplitudes
{
    public static Complex[] Of(StartState start)
    {
        var sectorStart = new SectorStart(start, [], Kernels.Best);
        using StateVector state = sectorStart.Allocate();
        sectorStart.Prepare(state);
        return state.ToRegister();
    }

    /// <summary>⟨ψ|O|ψ⟩ for the terms, with ψ not normalised, plus the identity's coefficient as it stands.</summary>
    public static double Expectation(PauliSum observable, Complex[] state, int threads) =>
        observable.Identity + new PauliOperator(observable.Terms, state.Length).Expectation(state, threads);
}
