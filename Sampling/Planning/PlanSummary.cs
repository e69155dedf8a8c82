using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;

namespace TrotterLcu.Sampling.Planning;

/// <summary>The figures of one way to run the evolution.</summary>
/// <param name="Degree">
/// Where the series is cut: the degree m of a table, the cutoff D of clusters, or the order s_c of PTSC.
/// </param>
/// <param name="Segments">ν, the number of steps into which the time is cut.</param>
/// <param name="LcuOneNorm">μ for the whole evolution. A shot's value carries μ².</param>
/// <param name="ErrorBound">
/// A proven bound on the spectral-norm distance between the mean operator and exp(−iHt).
/// </param>
/// <param name="Qubits">The system's qubits and the ancillas together.</param>
/// <param name="Rotations">Mean Rz gates per shot. The sampled gates' share is an estimate.</param>
/// <param name="Cnots">Mean CNOT gates per shot. The sampled gates' share is an estimate.</param>
public sealed record PlanSummary(
    string Method,
    int Order,
    CircuitKind Circuit,
    int Degree,
    long Segments,
    double LcuOneNorm,
    double ErrorBound,
    int Qubits,
    double Rotations,
    double Cnots
)
{
    public int Ancillas { get; internal init; }

    /// <summary>
    /// Toffoli gates per shot, of the coherent circuit or of phasing. They are no part of <see cref="Cnots"/>. Phasing
    /// undoes each of its own by a measurement, which is not counted.
    /// </summary>
    public double Toffolis { get; internal init; }

    /// <summary>
    /// With <see cref="GateCost.T"/>, an estimate of the mean T gates per shot, Toffolis included; otherwise null.
    /// </summary>
    public double? TGates => Synthesis?.TGates(LcuOneNorm);

    /// <summary>
    /// With <see cref="GateCost.T"/>, the part of <see cref="ErrorBound"/> that is left for synthesising rotations.
    /// </summary>
    public double? SynthesisError => Synthesis?.Error;

    /// <summary>
    /// A proven lower bound on the chance that every round of a coherent circuit succeeds; otherwise 1.
    /// </summary>
    public double SuccessProbability { get; internal init; } = 1;

    /// <summary>How many terms the formula applies, when it leaves the smaller ones to the compensation.</summary>
    public int? TrotterTerms { get; internal init; }

    /// <summary>The product formula's name, or null for a plan stored by a release that did not record it.</summary>
    public string? Formula { get; internal init; }

    /// <summary>
    /// Whether each circuit has a weight of its own. μ² is then the weights' root mean square, and it, the shot
    /// overhead and the gate counts are estimates from a seeded sample. The error bound is proven either way.
    /// </summary>
    public bool OverheadIsEstimated { get; internal init; }

    /// <summary>The cut, when the plan is for a light cone. It is no part of <see cref="ErrorBound"/>.</summary>
    public ConeFigures? LightCone { get; internal init; }

    /// <summary>
    /// On a device's couplings, an estimate of the mean layers of two-qubit gates in a shot; otherwise null. A rotation
    /// about XX, YY or ZZ is one gate.
    /// </summary>
    public double? TwoQubitDepth { get; internal init; }

    /// <summary>μ⁴, the factor by which the shots for a given precision can exceed plain Trotter's.</summary>
    public double ShotOverhead => Math.Pow(LcuOneNorm, 4);

    /// <summary>
    /// What builds these circuits again. In a trajectory it builds the leg that ends at this time. It is null for a
    /// plan stored by a release that kept none.
    /// </summary>
    internal Recipe? Recipe { get; init; }

    internal SynthesisShare? Synthesis { get; init; }

    /// <summary>The gates of a shot at the prices of the cost that it was planned for.</summary>
    internal double Price(CostModel cost) => TGates ?? cost.Price(Rotations, Cnots);

    /// <summary>‖O‖(2ε + ε²), since the mean operator stands on both sides of O; and what a cut adds.</summary>
    internal double BiasBound(double observableOneNorm) =>
        (observableOneNorm * ErrorBound * (2 + ErrorBound)) + (observableOneNorm * 2 * (LightCone?.ErrorBound ?? 0));

    /// <summary>
    /// The figures of these circuits followed by others. Each part is within its ε of a unitary, so the errors compound
    /// as those of segments do.
    /// </summary>
    internal PlanSummary Then(PlanSummary next) =>
        next with
        {
            Degree = Math.Max(Degree, next.Degree),
            Segments = Segments + next.Segments,
            LcuOneNorm = LcuOneNorm * next.LcuOneNorm,
            ErrorBound = ErrorBound + next.ErrorBound + (ErrorBound * next.ErrorBound),
            Rotations = Rotations + next.Rotations,
            Cnots = Cnots + next.Cnots,
            TwoQubitDepth = TwoQubitDepth + next.TwoQubitDepth,
            Toffolis = Toffolis + next.Toffolis,
            Ancillas = Math.Max(Ancillas, next.Ancillas),
            Qubits = Math.Max(Qubits, next.Qubits),
            Synthesis = SynthesisShare.Join(Synthesis, next.Synthesis),
            SuccessProbability = SuccessProbability * next.SuccessProbability,
        };

    /// <summary>
    /// Whether the shots of two plans may be pooled. Two machines can round a plan's figures differently.
    /// </summary>
    internal bool Matches(PlanSummary other)
    {
        static bool Near(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a);
        return Near(LcuOneNorm, other.LcuOneNorm)
            && Near(ErrorBound, other.ErrorBound)
            && Near(Cnots, other.Cnots)
            && (LightCone, Recipe?.Connectivity) == (other.LightCone, other.Recipe?.Connectivity)
            && (Method, Order, Circuit, Degree, Segments, TrotterTerms)
                == (other.Method, other.Order, other.Circuit, other.Degree, other.Segments, other.TrotterTerms);
    }
}
