namespace TrotterLcu.Sampling.Compensations;

/// <summary>A method's figures for the whole evolution.</summary>
/// <param name="LogLcuOneNorm">ln μ. Weights multiply over segments, so μ itself can overflow.</param>
/// <param name="ErrorBound">Proven, in spectral norm.</param>
/// <param name="ExtraRotations">An estimate, to steer the search, of what the draws add to the formula's rotations.</param>
/// <param name="Degree">Where the series is cut.</param>
internal readonly record struct MethodFigures(double LogLcuOneNorm, double ErrorBound, double ExtraRotations, int Degree);
