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

    /// <summary>This phased Pauli times i · sign · right, where the sign is ±1.</summary>
    public SampledGate Times(PauliString right, int sign) => PhasedPauli(Pauli.Times(right, out int phase), Phase + phase + sign);
}
