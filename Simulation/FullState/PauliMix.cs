using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.FullState;

/// <summary>
/// Writes sampled gates as Keep + Mix · X^x Z^z. It remembers the last angle, because sampled rotations mostly differ only in
/// their Pauli and their sign.
/// </summary>
internal struct PauliMix()
{
    private double angle,
        sin,
        cos = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Keep, Complex Mix) Of(in Gate gate)
    {
        if (!gate.IsRotation)
        {
            return (0, PauliPhase.Of(gate.Pauli, gate.Phase));
        }

        if (Math.Abs(gate.Angle) != angle)
        {
            angle = Math.Abs(gate.Angle);
            (sin, cos) = Math.SinCos(angle);
        }

        Complex phase = PauliPhase.Of(gate.Pauli, power: 3);
        double signed = sin * Math.CopySign(1, gate.Angle);
        return (cos, new Complex(phase.Real * signed, phase.Imaginary * signed));
    }
}
