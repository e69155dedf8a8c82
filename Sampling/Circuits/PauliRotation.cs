using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>The gate exp(−i · Angle · Pauli).</summary>
internal readonly record struct PauliRotation(PauliString Pauli, double Angle)
{
    public PauliRotation Scaled(double factor) => this with { Angle = factor * Angle };

    public Gate AsGate() => Gate.Rotation(Pauli, Angle);
}
