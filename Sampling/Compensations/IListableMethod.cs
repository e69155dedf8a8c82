using System.Numerics;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>A method whose Ṽ can be written out as a sum of Paulis.</summary>
internal interface IListableMethod
{
    IFormula Formula { get; }

    /// <summary>The figures of that sum. They are cheap enough to ask for at many numbers of segments.</summary>
    ListedSeries Listed(Step step);

    IEnumerable<(Complex Coefficient, PauliString Pauli)> List(Step step);
}

/// <param name="OneNorm">At least the sum of the sizes of Ṽ's real and imaginary coefficients.</param>
/// <param name="Error">ε_x, the error of one segment.</param>
/// <param name="Terms">An estimate of their number, or 0 when there is none.</param>
internal readonly record struct ListedSeries(double OneNorm, double Error, int Degree, int Terms);
