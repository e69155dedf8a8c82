using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.FullState;

/// <summary>The kernels apply X^x Z^z, which lacks the i in each Y = iXZ.</summary>
internal static class PauliPhase
{
    /// <summary>The factor f with i^power · Pauli = f · X^x Z^z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Of(in PauliString pauli, int power = 0) =>
        Gate.PowerOfI(power + BitOperations.PopCount(pauli.XMask & pauli.ZMask));
}
