using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>The start state under the weighted mean of all circuits: what infinitely many shots would show.</summary>
internal sealed class MeanEvolution(StateVector state, CancellationToken cancellation) : IBlockReader
{
    private readonly Complex[] amplitudes = new Complex[1 << state.Qubits];

    /// <summary>The vectors to allow for; a compensation's mean holds one per order of its series or node of its integrator.</summary>
    public static int Vectors(CircuitFamily circuits, int degree)
    {
        if (circuits.Compensation is not null)
        {
            return degree + 16;
        }

        return circuits.Block is null ? 3 : 6;
    }

    /// <summary>The result is not normalised, since the mean operator is unitary only up to ε.</summary>
    public static Complex[] Evolve(CircuitFamily circuits, StartState start, CancellationToken cancellation)
    {
        using var state = new StateVector(circuits.Qubits, Kernels.Best);
        var evolution = new MeanEvolution(state, cancellation);
        evolution.ReadAll(circuits.Circuit(start, PauliString.Identity));
        return evolution.amplitudes;
    }

    public void Read(Preparation block) => state.PrepareWithGates(block.Start);

    public void Read(FixedGates block) => Apply(block.Rotations);

    public void Read(SampledGates block)
    {
        Apply(block.Edge);
        if (block.Compensation is not null)
        {
            Transform(block.Compensation.ApplyMean);
        }

        Apply(block.Edge);
    }

    // The mean of the ancilla's outcome is already part of the compensation's mean.
    public void Read(AncillaMeasurement block) { }

    public void Read(AmplifiedRound block) => Transform(block.Encoding.ApplyRound);

    public void Read(Repetition block) => block.Unroll(this);

    public void Read(Measurement block) => state.CopyTo(amplitudes);

    private void Apply(PauliRotation[] rotations)
    {
        foreach (PauliRotation rotation in rotations)
        {
            cancellation.ThrowIfCancellationRequested();
            state.Apply(rotation.AsGate());
        }
    }

    private void Transform(Action<Complex[]> change)
    {
        cancellation.ThrowIfCancellationRequested();
        state.CopyTo(amplitudes);
        change(amplitudes);
        state.CopyFrom(amplitudes);
    }
}
