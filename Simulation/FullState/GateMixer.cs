using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// Writes single gates as the kernels take them. It remembers the last angle, because sampled rotations mostly differ
/// only in their Pauli and their sign.
/// </summary>
internal struct GateMixer(Sector sector)
{
    private const int PowerOfMinusI = 3;

    private double angle;
    private double sin;
    private double cos = 1;

    /// <param name="gate">A rotation or a Pauli, with no control, that stays in the sector.</param>
    [MethodImpl(Jit.Inline)]
    public PauliMix Of(in Gate gate)
    {
        MaskedPauli pauli = sector.Restrict(gate.Pauli);
        if (!gate.IsRotation)
        {
            return new PauliMix(pauli.X, pauli.Z, 0, pauli.Factor(gate.Phase));
        }

        if (Math.Abs(gate.Angle) != angle)
        {
            angle = Math.Abs(gate.Angle);
            (sin, cos) = Math.SinCos(angle);
        }

        Complex phase = pauli.Factor(PowerOfMinusI);
        double signedSin = sin * Math.CopySign(1, gate.Angle);
        return new PauliMix(pauli.X, pauli.Z, cos, new Complex(phase.Real * signedSin, phase.Imaginary * signedSin));
    }
}
