using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Fusion;

namespace TrotterLcu.Simulation.FullState;

/// <summary>Puts start states into state vectors.</summary>
internal static class StartStates
{
    /// <summary>The gates that follow the product state, up to a global phase.</summary>
    public static IEnumerable<PauliRotation> Rotations(this StartState start) =>
        start.Gates.SelectMany(gate => gate.AsRotations());

    public static void PrepareWithGates(this StateVector state, StartState start)
    {
        state.Prepare(start.Product);
        if (start.Gates.Count > 0)
        {
            new FusedCircuit(start.Rotations(), state.Qubits, state.Kernels).Apply(state);
        }
    }
}
