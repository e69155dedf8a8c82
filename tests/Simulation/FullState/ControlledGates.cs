using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.FullState;

internal static class ControlledGates
{
    /// <summary>
    /// As <see cref="QubitByQubit"/> applies a gate, but only where its control, if it has one, is |1⟩.
    /// </summary>
    public static Ket Apply(Gate gate, Ket state)
    {
        Ket applied = QubitByQubit.Apply(gate, state);
        return gate.Control is int control
            ? Ket.Build.Dense(state.Count, index => ((index >> control) & 1) == 1 ? applied[index] : state[index])
            : applied;
    }
}
