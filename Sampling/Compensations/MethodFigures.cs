namespace TrotterLcu.Sampling.Compensations;

/// <summary>A method's figures for the whole evolution.</summary>
/// <param name="LogLcuOneNorm">ln μ. Weights multiply over segments, so μ itself can overflow.</param>
/// <param name="ErrorBound">Proven, in spectral norm.</param>
/// <param name="ExtraRotations">
/// An estimate, to steer the search, of what the draws add to the formula's rotations.
/// </param>
/// <param name="Degree">Where the series is cut.</param>
internal readonly record struct MethodFigures(
    double LogLcuOneNorm,
    double ErrorBound,
    double ExtraRotations,
    int Degree
)
{
    // Beyond this, the square of a shot's weight μ² overflows.
    private const double MostLogLcuOneNorm = 150;

    /// <summary>The ln μ that must meet the cap: the true one, or the paper's closed form for it.</summary>
    public double LogPlannedOneNorm { get; init; } = LogLcuOneNorm;

    /// <summary>
    /// The same estimate for CNOTs. Unless the method knows better, each rotation is taken to be on three qubits.
    /// </summary>
    public double ExtraCnots { get; init; } = 4 * ExtraRotations;

    /// <summary>A proven lower bound on the chance that every round of a coherent circuit succeeds.</summary>
    public double SuccessProbability { get; init; } = 1;

    public bool IsUsable => LogLcuOneNorm < MostLogLcuOneNorm && double.IsFinite(ErrorBound * ErrorBound);

    /// <summary>A step too long for the method.</summary>
    public static MethodFigures Unusable { get; } = new(double.PositiveInfinity, double.PositiveInfinity, 0, 0);

    /// <summary>With a further error, such as that of splitting off a conserved part.</summary>
    public MethodFigures WithError(double error) => this with { ErrorBound = ErrorBound + error };
}
