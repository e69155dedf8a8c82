using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// One step of a circuit: a Pauli rotation or a Pauli, either with at most one control, or a measurement. Immutable.
/// The default value does nothing.
/// </summary>
/// <remarks>The Pauli may be the identity. Under a control that leaves a phase, which is physical.</remarks>
public readonly record struct Gate
{
    // One more than the control's qubit, so that the default value has no control.
    private readonly int controlPlusOne;

    private Gate(GateKind kind, PauliString pauli, double angle, int phase, int controlPlusOne = 0)
    {
        Kind = kind;
        Pauli = pauli;
        Angle = angle;
        Phase = phase;
        this.controlPlusOne = controlPlusOne;
    }

    public GateKind Kind { get; }

    public PauliString Pauli { get; internal init; }

    /// <summary>θ in exp(−iθP) for a rotation, in radians; otherwise zero.</summary>
    public double Angle { get; }

    /// <summary>k in i^k P for a Pauli, from 0 to 3; otherwise zero.</summary>
    public int Phase { get; }

    /// <summary>The qubit that must be |1⟩ for the gate to act, or null when it always acts.</summary>
    public int? Control => controlPlusOne == 0 ? null : controlPlusOne - 1;

    internal bool IsRotation => Kind == GateKind.Rotation;

    /// <summary>exp(−i · angle · pauli).</summary>
    internal static Gate Rotation(PauliString pauli, double angle) => new(GateKind.Rotation, pauli, angle, 0);

    /// <summary>i^phase · pauli.</summary>
    internal static Gate PhasedPauli(PauliString pauli, int phase) => new(GateKind.Pauli, pauli, 0, phase & 3);

    internal static Gate Measurement(int qubit, char letter) =>
        new(GateKind.Measurement, PauliString.On(qubit, letter), 0, 0);

    internal static Gate Cnot(int control, int target) =>
        PhasedPauli(PauliString.On(target, 'X'), 0).ControlledBy(control);

    /// <summary>Under the first control this is exp(iπ(1 − Z)(1 − X)/4), which is a CNOT.</summary>
    internal static Gate[] Toffoli(int first, int second, int target)
    {
        PauliString z = PauliString.On(second, 'Z');
        PauliString x = PauliString.On(target, 'X');
        return
        [
            Rotation(PauliString.Identity, -Math.PI / 4).ControlledBy(first),
            Rotation(z, Math.PI / 4).ControlledBy(first),
            Rotation(x, Math.PI / 4).ControlledBy(first),
            Rotation(z.Times(x, out _), -Math.PI / 4).ControlledBy(first),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Complex PowerOfI(int power)
    {
        int sign = 1 - (power & 2);
        int isOdd = power & 1;
        return new Complex(sign * (1 - isOdd), sign * isOdd);
    }

    /// <param name="qubit">One on which the gate does not act.</param>
    internal Gate ControlledBy(int qubit) => new(Kind, Pauli, Angle, Phase, qubit + 1);

    /// <summary>The inverse of a rotation or a Pauli.</summary>
    internal Gate Inverse() => new(Kind, Pauli, -Angle, -Phase & 3, controlPlusOne);

    /// <summary>This phased Pauli times i^power · right. A sign ±1 as the power gives i · sign · right.</summary>
    internal Gate Times(PauliString right, int power)
    {
        PauliString product = Pauli.Times(right, out int phase);
        return PhasedPauli(product, Phase + phase + power);
    }

    /// <summary>This phased Pauli times another.</summary>
    internal Gate Times(Gate right) => Times(right.Pauli, right.Phase);

    /// <summary>
    /// Pairs a draw from an anti-Hermitian sum with the identity, which gives exp(±iθP). The sum's Hermitian draws ±P
    /// add up to zero, so they may stand as ±iP (arXiv:2212.04566v2, Eq. (72)).
    /// </summary>
    internal Gate Paired(double theta) => Rotation(Pauli, Phase < 2 ? -theta : theta);

    /// <summary>Rotations with no control whose product is this rotation or Pauli, up to a global phase.</summary>
    internal IEnumerable<PauliRotation> AsRotations()
    {
        // A Pauli is i · exp(−iπP/2).
        double angle = IsRotation ? Angle : Math.PI / 2;
        if (Control is not int control)
        {
            return Pauli.IsIdentity ? [] : [new PauliRotation(Pauli, angle)];
        }

        // The control's projector on |1⟩ is (1 − Z)/2, and a phase φ under it is exp(−iφZ/2).
        PauliString z = PauliString.On(control, 'Z');
        double phase = IsRotation ? 0 : (Phase + 1) * Math.PI / 2;
        PauliRotation[] rotations = [new(Pauli, angle / 2), new(Pauli.Times(z, out _), -angle / 2), new(z, phase / 2)];
        return rotations.Where(rotation => !rotation.Pauli.IsIdentity && rotation.Angle != 0);
    }
}
