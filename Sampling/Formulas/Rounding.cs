using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// Rounds a layer's coefficients to multiples of one unit, so that their rotations can be phased together. Stored
/// recipes repeat it, so what it gives must never change.
/// </summary>
internal static class Rounding
{
    /// <summary>The finest unit is 2^−MostBits of the largest coefficient.</summary>
    public const int MostBits = 12;

    // A multiple that is this many units further off is worth it if it has one binary digit fewer.
    private const double UnitsPerDigit = 0.5;

    /// <param name="bits">The unit is about 2^−bits of the largest coefficient.</param>
    /// <returns>Terms that add up to the layer. Neither list has a term of size zero.</returns>
    public static (PauliTerm[] Rounded, PauliTerm[] Remainder) Of(PauliTerm[] layer, int bits)
    {
        double unit = UnitOf(layer, bits);
        PauliTerm[] rounded = Array.ConvertAll(layer, term =>
            term with
            {
                Coefficient = unit * Multiple(term.Coefficient / unit),
            }
        );
        IEnumerable<PauliTerm> remainder = layer.Zip(rounded, (term, near) =>
            term with
            {
                Coefficient = term.Coefficient - near.Coefficient,
            }
        );
        return ([.. rounded.Where(IsPresent)], [.. remainder.Where(IsPresent)]);
    }

    private static bool IsPresent(PauliTerm term) => term.Coefficient != 0;

    // The commonest size is a power of two times the unit, so it keeps its one digit and leaves no remainder.
    private static double UnitOf(PauliTerm[] layer, int bits)
    {
        double[] sizes = Array.ConvertAll(layer, term => term.Size);
        double commonest = sizes.CountBy(size => size).MaxBy(size => (size.Value, size.Key)).Key;
        return Math.ScaleB(commonest, Math.ILogB(sizes.Max()) - Math.ILogB(commonest) - bits);
    }

    // Each digit costs a Toffoli in every step, and the remainder costs sampled gates.
    private static long Multiple(double units)
    {
        long nearest = (long)Math.Round(units);
        long[] near = [nearest, nearest - 1, nearest + 1];
        return near.MinBy(multiple =>
            (UnitsPerDigit * SharedAngle.Digits(multiple).Count()) + Math.Abs(units - multiple)
        );
    }
}
