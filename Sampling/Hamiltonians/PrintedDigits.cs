using System.Globalization;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// Several different values that all stop at the same decimal place, or digit, were rounded by a printer.
/// </summary>
internal static class PrintedDigits
{
    private const int TermsExamined = 1000;

    // Fewer digits are what a person types, and more lose nothing that matters.
    private const int FewestDigits = 3;
    private const int MostDecimals = 10;
    private const int MostDigitsInMantissa = 9;
    private const int FewestWitnesses = 3;

    /// <summary>An estimate of the one-norm of what the rounding lost; 0 where the coefficients look exact.</summary>
    /// <param name="printerRounds">Whether the tool is known to round, so that one value is evidence enough.</param>
    public static double EstimateLoss(List<RawTerm> terms, bool printerRounds)
    {
        // The identity's error is only a phase, so it is not counted.
        double[] sizes =
        [
            .. terms.Where(term => !term.Pauli.IsIdentity).Select(term => Math.Abs(term.Coefficient.Real)),
        ];
        double[] examined = [.. sizes.Take(TermsExamined).Where(size => size > 0).Distinct()];
        int witnesses = printerRounds ? 1 : Math.Max(FewestWitnesses, examined.Length / 2);

        bool StopAt(char notation, int digits) =>
            examined.All(size => Survives(size, $"{notation}{digits}"))
            && examined.Count(size => !Survives(size, $"{notation}{digits - 1}")) >= witnesses;

        for (int decimals = FewestDigits; decimals <= MostDecimals; decimals++)
        {
            if (StopAt('F', decimals))
            {
                return sizes.Length * HalfUnit(decimals);
            }
        }

        for (int digits = FewestDigits; digits <= MostDigitsInMantissa; digits++)
        {
            if (StopAt('E', digits))
            {
                return sizes.Sum() * HalfUnit(digits);
            }
        }

        return 0;
    }

    private static double HalfUnit(int decimals) => 0.5 * Math.Pow(10, -decimals);

    private static bool Survives(double value, string format) =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == value;
}
