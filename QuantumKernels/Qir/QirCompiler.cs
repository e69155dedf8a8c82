using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>What a kind of circuit asks of a target's compiler.</summary>
internal static class QirCompiler
{
    /// <summary>The least that the circuit needs. Under the base profile each reset would take a fresh qubit.</summary>
    public static QirProfile ProfileFor(CircuitKind kind) =>
        kind.MeasuresMidway() ? QirProfile.AdaptiveRI : QirProfile.Base;
}
