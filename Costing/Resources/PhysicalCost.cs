namespace TrotterLcu.Costing.Resources;

/// <summary>The QDK's estimate for one shot.</summary>
/// <param name="Qubits">Physical qubits, the T factories' included.</param>
/// <param name="LogicalQubits">After layout.</param>
/// <param name="TStates">By the QDK's own synthesis, at the accuracy that the error budget needs.</param>
/// <param name="Traced">Whether the counts came from running the Q# operations; otherwise they are ours.</param>
internal sealed record PhysicalCost(
    long Qubits,
    double RuntimeSeconds,
    int CodeDistance,
    long LogicalQubits,
    long TFactories,
    long TFactoryQubits,
    double TStates,
    bool Traced,
    PhysicalCost.Counts LogicalCounts
)
{
    /// <summary>What the estimator counted. It takes a rotation by a multiple of π/4 for a Clifford or a T gate.</summary>
    internal sealed record Counts(long Qubits, double Rotations, double RotationDepth, double Toffolis, double TGates);
}
