namespace TrotterLcu.Sampling.Formulas;

/// <summary>A time t, of either sign, cut into ν equal segments.</summary>
internal readonly record struct Step(double Time, long Segments)
{
    /// <summary>x = t/ν, with the sign of t.</summary>
    public double Length => Time / Segments;

    /// <summary>(1 + ε_x)^ν − 1: the error of the product when each factor is within ε_x of a unitary.</summary>
    public double Compound(double segmentError) =>
        MathNet.Numerics.SpecialFunctions.Expm1(Segments * LogOnePlus(segmentError));

    /// <summary>
    /// ln(1 + y) for y ≥ 0. The runtime's LogP1 rounds 1 + y first, which would lose a segment's tiny μ − 1.
    /// </summary>
    public static double LogOnePlus(double y) => y < 1e-5 ? y * (1 - (y * (0.5 - (y / 3)))) : Math.Log(1 + y);
}
