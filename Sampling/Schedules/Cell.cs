namespace TrotterLcu.Sampling.Schedules;

/// <summary>How a schedule passes through a time.</summary>
internal enum Joint
{
    /// <summary>The value and the slope are continuous.</summary>
    Smooth,

    /// <summary>The value is continuous, and the slope may not be.</summary>
    Kink,
    Jump,
}

/// <summary>A stretch of a curve that one polynomial stands for.</summary>
/// <param name="Expression">What the polynomial was fitted to. Null where it is the curve itself.</param>
/// <param name="Misfit">Bounds the distance between the two at any time of the cell.</param>
internal sealed record Cell(
    double Start,
    double End,
    Polynomial Fit,
    ExpressionCurve? Expression = null,
    double Misfit = 0
)
{
    // Smaller steps in a value or a slope, as a share of the schedule's size, are taken for rounding.
    private const double ValueRounding = 1e-12;
    private const double SlopeRounding = 1e-9;

    /// <summary>At its start.</summary>
    public Joint Joint { get; init; }

    public bool IsConstant => Expression is null && Fit.IsConstant;

    public static Cell Constant(double start, double end, double value) => new(start, end, Polynomial.Constant(value));

    /// <summary>
    /// How the end of one cell meets the start of another, in a schedule whose values reach this size.
    /// </summary>
    public static Joint JointBetween(Cell before, Cell after, double size)
    {
        if (Math.Abs(before.Value(before.End) - after.Value(after.Start)) > ValueRounding * size)
        {
            return Joint.Jump;
        }

        Interval slopes = before.Slope(before.End, before.End).Hull(after.Slope(after.Start, after.Start));
        double usualSlope = size / Math.Max(before.End - before.Start, after.End - after.Start);
        bool agree = slopes.IsFinite && slopes.Width <= SlopeRounding * Math.Max(slopes.Magnitude, usualSlope);
        return agree ? Joint.Smooth : Joint.Kink;
    }

    public double Value(double time)
    {
        // Rounding can take a root's argument below zero where its true value was proven not to be.
        double value = Expression?.Value(time) ?? double.NaN;
        return double.IsNaN(value) ? Fit.Value(time) : value;
    }

    /// <summary>Of the curve. The fit bounds it too, in case the expression's intervals are unbounded.</summary>
    public Interval Range(double from, double to) =>
        Expression?.Range(from, to).Intersect(((Interval)0).Widened((2 * Fit.Size) + Misfit))
        ?? Fit.CubicRange(from, to);

    public Interval Slope(double from, double to) =>
        Expression?.Slope(from, to) ?? Fit.Derivative().CubicRange(from, to);
}
