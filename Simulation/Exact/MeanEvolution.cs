using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Exact;

/// <summary>The start state under the weighted mean of all circuits: what infinitely many shots would show.</summary>
internal static class MeanEvolution
{
    /// <summary>The vectors to allow for; a compensation's mean holds one per order of its series or node of its integrator.</summary>
    public static int Vectors(CircuitFamily circuits, int degree) => circuits.Compensation is null ? 3 : degree + 16;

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

        state.Prepare(start);
        Apply(schedule.Once);
        for (long segment = 0; segment < schedule.Segments; segment++)
        {
            cancellation.ThrowIfCancellationRequested();
            Apply(schedule.Edge);
            Apply(schedule.Core);
            Apply(schedule.Edge);
            if (circuits.Compensation is not null)
            {
                state.CopyTo(amplitudes);
                circuits.Compensation.ApplyMean(amplitudes);
                state.CopyFrom(amplitudes);
            }
        }

        state.CopyTo(amplitudes);
        return amplitudes;
    }
}
