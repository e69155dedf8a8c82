using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// One compensation gate: exp(−i · Angle · Pauli) when it is a rotation, else i^Phase · Pauli. The Pauli may be the
/// identity; under control that leaves a physical phase.
/// </summary>
internal readonly record struct SampledGate(PauliString Pauli, bool IsRotation, double Angle, int Phase)
{
    public static SampledGate Rotation(PauliString pauli, double angle) => new(pauli, true, angle, 0);

    public static SampledGate PhasedPauli(PauliString pauli, int phase) => new(pauli, false, 0, phase & 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex PowerOfI(int power) => new((1 - (power & 2)) * (~power & 1), (1 - (power & 2)) * (power & 1));

    /// <summary>This phased Pauli times i^power · right. A sign ±1 as the power gives i · sign · right.</summary>
    public SampledGate Times(PauliString right, int power) =>
        PhasedPauli(Pauli.Times(right, out int phase), Phase + phase + power);

    /// <summary>This phased Pauli times another.</summary>
    public SampledGate Times(SampledGate right) => Times(right.Pauli, right.Phase);

    /// <summary>
    /// A draw from an anti-Hermitian sum, paired with the identity into exp(±iθP). Its Hermitian draws ±P add up to zero,
    /// so they may stand as ±iP (arXiv:2212.04566, eq:F1sxModify).
    /// </summary>
    public SampledGate Paired(double theta) => Rotation(Pauli, Phase < 2 ? -theta : theta);
}
