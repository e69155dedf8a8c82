namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>An integral as a file lists it, and where in the file.</summary>
internal readonly record struct Integral(IntegralIndex Index, double Value, int Position);
