namespace TrotterLcu.Sampling.Schedules;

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
    // A smaller step, as a share of the schedule's size, is taken for rounding.
    private const double ValueRounding = 1e-12;

    public bool StartsWithJump { get; init; }

    public bool IsConstant => Expression is null && Fit.IsConstant;

    public static Cell Constant(double start, double end, double value) => new(start, end, Polynomial.Constant(value));

    /// <summary>Whether it starts away from where another ends, in a schedule whose values reach this size.</summary>
    public bool JumpsFrom(Cell before, double size) =>
        Math.Abs(before.Value(before.End) - Value(Start)) > ValueRounding * size;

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
}
