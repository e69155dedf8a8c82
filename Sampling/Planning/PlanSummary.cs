using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.Planning;

/// <summary>The figures of one way to run the evolution.</summary>
/// <param name="Degree">Where the series is cut: m for the methods of the generator, s_c for PTSC.</param>
/// <param name="Segments">ν.</param>
/// <param name="LcuOneNorm">μ for the whole evolution. A shot's value carries μ².</param>
/// <param name="ErrorBound">A proven bound on the spectral-norm distance between the mean operator and exp(−iHt).</param>
/// <param name="Qubits">With the ancilla, if any.</param>
/// <param name="Rotations">Mean Rz gates per shot. The sampled gates' share is an estimate.</param>
/// <param name="Cnots">Mean CNOT gates per shot. The sampled gates' share is an estimate.</param>
public sealed record PlanSummary(
    string Method, int Order, CircuitKind Circuit, int Degree, long Segments,
    double LcuOneNorm, double ErrorBound, int Qubits, double Rotations, double Cnots)
{
    /// <summary>μ⁴, the factor by which the shots for a given precision can exceed plain Trotter's.</summary>
    public double ShotOverhead => Math.Pow(LcuOneNorm, 4);
}
