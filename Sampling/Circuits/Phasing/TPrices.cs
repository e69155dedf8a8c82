namespace TrotterLcu.Sampling.Circuits.Phasing;

/// <summary>The T gates of a rotation and of a Toffoli.</summary>
internal static class TPrices
{
    /// <summary>For an AND that is undone by measurement (Gidney, arXiv:1709.06648).</summary>
    public const int Toffoli = 4;

    /// <summary>
    /// What steers the search and the compilation. It is <see cref="MixedFallback"/> at an accuracy of 2.5e-9, and
    /// a thousand times more or less changes that by a quarter.
    /// </summary>
    public const double TypicalRotation = 20;

    private const double FallbackPerBit = 0.53;
    private const double FallbackAtNoBits = 4.86;

    public static double Of(double rotations, double toffolis) => (TypicalRotation * rotations) + (Toffoli * toffolis);

    /// <summary>
    /// The mean T count of a rotation within this diamond distance, by the fit of Kliuchnikov, Lauter, Minko, Paetznick
    /// and Petit (arXiv:2203.10064). An estimate.
    /// </summary>
    public static double MixedFallback(double accuracy) => (FallbackPerBit * -Math.Log2(accuracy)) + FallbackAtNoBits;
}
