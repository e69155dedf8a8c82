namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>A circuit's instructions as they stand in its QIR, before a provider's own compiler changes them.</summary>
/// <param name="ThreeQubit">Toffoli gates.</param>
public sealed record GateCounts(int OneQubit, int TwoQubit, int ThreeQubit, int Measurements, int Resets)
{
    // The textbook circuit for a Toffoli gate.
    private const int OneQubitGatesPerToffoli = 9;
    private const int TwoQubitGatesPerToffoli = 6;

    internal long OneQubitWithToffolis => OneQubit + ((long)OneQubitGatesPerToffoli * ThreeQubit);

    internal long TwoQubitWithToffolis => TwoQubit + ((long)TwoQubitGatesPerToffoli * ThreeQubit);
}
