using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>The start state under the weighted mean of all circuits: what infinitely many shots would show.</summary>
internal static class MeanEvolution
{
    /// <summary>The vectors to allow for; a compensation's mean holds one per order of its series or node of its integrator.</summary>
    public static int Vectors(CircuitFamily circuits, int degree) =>
        circuits.Compensation is not null ? degree + 16
        : circuits.Block is null ? 3
        : 6;

    /// <summary>The result is not normalised, since the mean operator is unitary only up to ε.</summary>
    public static Complex[] Evolve(CircuitFamily circuits, ProductState start, CancellationToken cancellation)
    {
        TrotterSchedule schedule = circuits.Schedule;
        using var state = new StateVector(circuits.Qubits, Kernels.Best);
        var amplitudes = new Complex[1 << circuits.Qubits];
        void Apply(PauliRotation[] gates)
        {
            foreach (PauliRotation gate in gates)
            {
                cancellation.ThrowIfCancellationRequested();
                state.Apply(SampledGate.Rotation(gate.Pauli, gate.Angle));
            }
        }

        Action<Complex[]>? compensate =
            circuits.Block is { } block ? block.ApplyRound
            : circuits.Compensation is { } draws ? draws.ApplyMean
            : null;
        state.Prepare(start);
        Apply(schedule.Once);
        for (long segment = 0; segment < schedule.Segments; segment++)
        {
            cancellation.ThrowIfCancellationRequested();
            Apply(schedule.Edge);
            Apply(segment < schedule.FirstWithCore ? [] : schedule.Core);
            Apply(schedule.Edge);
            if (compensate is not null)
            {
                state.CopyTo(amplitudes);
                compensate(amplitudes);
                state.CopyFrom(amplitudes);
            }
        }

        Apply(schedule.Last);
        state.CopyTo(amplitudes);
        return amplitudes;
    }
}
