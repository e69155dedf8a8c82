namespace TrotterLcu.Costing.Resources;

/// <summary>What the QDK's estimator counted in one shot. Immutable.</summary>
public sealed class TracedCounts
{
    internal TracedCounts() { }

    public long Qubits { get; internal init; }

    /// <summary>Only those that are neither a Clifford nor a T gate.</summary>
    public double Rotations { get; internal init; }

    public double RotationDepth { get; internal init; }

    public double Toffolis { get; internal init; }

    /// <summary>The rotations that are a single T gate.</summary>
    public double TGates { get; internal init; }
}
