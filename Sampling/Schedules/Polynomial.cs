namespace TrotterLcu.Sampling.Schedules;

/// <summary>Σ c_k uᵏ in the variable u = (t − origin)/unit. Immutable.</summary>
internal sealed class Polynomial
{
    // Horner's rule on a cubic, with the rounding of u and of a turning point, errs by less than this share of Size.
    private const double CubicRounding = 16 * Interval.Epsilon;

    private readonly double origin;
    private readonly double unit;
    private readonly double[] coefficients;

    // c_k/(k + 1), the coefficient of u^(k + 1) in the antiderivative.
    private readonly double[] integrated;

    public Polynomial(double origin, double unit, ReadOnlySpan<double> coefficients)
    {
        this.origin = origin;
        this.unit = unit;
        this.coefficients = [.. coefficients[..Math.Max(1, coefficients.LastIndexOfAnyExcept(0.0) + 1)]];
        integrated = [.. this.coefficients.Select((coefficient, k) => coefficient / (k + 1))];
    }

    public bool IsConstant => coefficients.Length == 1;

    public int Degree => coefficients.Length - 1;

    public ReadOnlySpan<double> Coefficients => coefficients;

    /// <summary>No value exceeds this while |u| is at most 1.</summary>
    public double Size => coefficients.Sum(Math.Abs);

    public static Polynomial Constant(double value) => new(0, 1, [value]);

    /// <summary>The polynomial that meets a function at Chebyshev's points between two times.</summary>
    public static Polynomial Through(
        Func<double, double> function,
        double origin,
        double unit,
        Interval times,
        int degree
    )
    {
        // Newton's divided differences, and then his nested form multiplied out.
        double[] points = new double[degree + 1];
        double[] numbers = new double[degree + 1];
        double low = (times.Low - origin) / unit;
        double high = (times.High - origin) / unit;
        for (int k = 0; k <= degree; k++)
        {
            points[k] = ChebyshevPoint(low, high, k, degree);
            numbers[k] = function(origin + (unit * points[k]));
        }

        for (int order = 1; order <= degree; order++)
        {
            for (int k = degree; k >= order; k--)
            {
                numbers[k] = (numbers[k] - numbers[k - 1]) / (points[k] - points[k - order]);
            }
        }

        for (int order = degree - 1; order >= 0; order--)
        {
            for (int k = order; k < degree; k++)
            {
                numbers[k] -= points[order] * numbers[k + 1];
            }
        }

        return new Polynomial(origin, unit, numbers);
    }

    /// <summary>One of the degree + 1 points at which a polynomial's values bound it best.</summary>
    public static double ChebyshevPoint(double from, double to, int index, int degree) =>
        from + ((to - from) * (1 - double.CosPi((index + 0.5) / (degree + 1))) / 2);

    public double Value(double time)
    {
        double u = (time - origin) / unit;
        double value = coefficients[^1];
        for (int k = coefficients.Length - 2; k >= 0; k--)
        {
            value = (value * u) + coefficients[k];
        }

        return value;
    }

    /// <summary>
    /// The mean between two times. It is the antiderivative's divided difference, taken by Horner's rule with no
    /// subtraction, so a short stretch loses no digits.
    /// </summary>
    public double Mean(double from, double to)
    {
        (double u, double v) = ((from - origin) / unit, (to - origin) / unit);
        double atU = integrated[^1];
        double difference = atU;
        for (int k = integrated.Length - 2; k >= 0; k--)
        {
            atU = (atU * u) + integrated[k];
            difference = (difference * v) + atU;
        }

        return difference;
    }

    /// <summary>Exact up to rounding, for a degree of at most 3 and |u| of at most 1.</summary>
    public Interval CubicRange(double from, double to)
    {
        if (IsConstant)
        {
            return coefficients[0];
        }

        if (coefficients is [double start, double rise])
        {
            return start + (rise * ((new Interval(from, to) - origin) / unit));
        }

        Interval range = ((Interval)Value(from)).Hull(Value(to));
        foreach (double time in TurningTimes().Where(time => from < time && time < to))
        {
            range = range.Hull(Value(time));
        }

        return range.Widened(CubicRounding * Size);
    }

    // The roots of the derivative a u² + b u + c, in the form that does not cancel. Those that it lacks are not finite.
    private double[] TurningTimes()
    {
        double size = Size;
        double Scaled(int k) => k * coefficients.ElementAtOrDefault(k) / size;
        (double a, double b, double c) = (Scaled(3), Scaled(2), Scaled(1));
        double q = -(b + Math.CopySign(Math.Sqrt((b * b) - (4 * a * c)), b)) / 2;
        return [origin + (q / a * unit), origin + (c / q * unit)];
    }
}
