using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Exact;

/// <summary>States as plain arrays, with qubit q at bit q, for the calculations that sample nothing.</summary>
internal static class Amplitudes
{
    public static Complex[] Of(StartState start)
    {
        using var state = new StateVector(start.Qubits, Kernels.Best);
        state.PrepareWithGates(start);
        var amplitudes = new Complex[1 << state.Qubits];
        state.CopyTo(amplitudes);
        return amplitudes;
    }

    /// <summary>⟨ψ|O|ψ⟩ for the terms, with ψ not normalised, plus the identity's coefficient as it stands.</summary>
    public static double Expectation(PauliSum observable, Complex[] state, int threads)
    {
        var image = new Complex[state.Length];
        new PauliAction(observable.Terms, state.Length).AddTo(image, 1, state, threads);
        double total = 0;
        for (int i = 0; i < state.Length; i++)
        {
            total += (state[i].Real * image[i].Real) + (state[i].Imaginary * image[i].Imaginary);
        }

        return observable.Identity + total;
    }
}
