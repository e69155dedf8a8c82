using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// A fixed list of rotations, fused into gates and cut into stages. Immutable, so threads may share it.
/// </summary>
internal sealed class FusedCircuit
{
    private readonly Stage[] stages;
    private readonly Complex phase = Complex.One;

    /// <summary>Compiles for states that hold every basis state of the register.</summary>
    public FusedCircuit(IEnumerable<PauliRotation> rotations, int qubits, Kernels kernels)
        : this(rotations, Sector.Whole(qubits), kernels) { }

    /// <param name="rotations">In the order applied. None of them leaves the sector.</param>
    public FusedCircuit(
        IEnumerable<PauliRotation> rotations,
        Sector sector,
        Kernels kernels,
        CancellationToken cancellation = default
    )
    {
        FusionPlan plan = FusionPlan.Cheapest([.. rotations], sector, kernels, cancellation);
        Cost = plan.Cost;
        List<Stage> taken = [];
        foreach ((BitSpace tile, List<Pass> passes) in plan.Stages)
        {
            List<FusedGate> gates = [];
            foreach (Pass pass in passes)
            {
                cancellation.ThrowIfCancellationRequested();
                gates.Add(pass.ToGate(kernels));
                phase *= gates[^1].Phase;
            }

            taken.Add(new Stage(gates, tile, sector.Rank, kernels));
        }

        stages = [.. taken];
    }

    /// <summary>An estimate of its time, for comparison with other circuits on the same state.</summary>
    public double Cost { get; }

    /// <summary>Applies the rotations in place, to a state with the same sector and kernels.</summary>
    [MethodImpl(Jit.Hot)]
    public void Apply(StateVector state)
    {
        foreach (Stage stage in stages)
        {
            stage.Apply(state);
        }

        state.Phase *= phase;
        if (Math.Abs(state.Phase.Real) + Math.Abs(state.Phase.Imaginary) < Pass.LeastScale)
        {
            // Multiplies the factor into the amplitudes, before they outgrow their range.
            state.SetToSum(1, state, 0, state);
        }
    }
}
