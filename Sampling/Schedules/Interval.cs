namespace TrotterLcu.Sampling.Schedules;

/// <summary>
/// The real numbers from Low to High. Each operation's result holds every result of its operands' members. Ends are
/// rounded outwards only when they are inexact, so that 1 − 1 stays 0.
/// </summary>
/// <remarks>
/// The runtime's sin, cos, exp, log, tanh and pow are assumed to be within four units of the last place.
/// </remarks>
internal readonly record struct Interval(double Low, double High)
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    private const double FunctionError = 5 * Epsilon;

    // Below this a product's rounding error may itself underflow.
    private const double Tiny = 1e-290;

    /// <summary>Also the result of an operation outside its domain.</summary>
    public static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsFinite => double.IsFinite(Low) && double.IsFinite(High);

    public bool IsZero => Low == 0 && High == 0;

    /// <summary>Whether no two members have opposite signs.</summary>
    public bool HasOneSign => Low >= 0 || High <= 0;

    /// <summary>The largest absolute value.</summary>
    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    public double Width => Sum(High, -Low).High;

    public static implicit operator Interval(double number) => new(number, number);

    public static Interval operator -(Interval x) => new(-x.High, -x.Low);

    public static Interval operator +(Interval x, Interval y) => new(Sum(x.Low, y.Low).Low, Sum(x.High, y.High).High);

    public static Interval operator -(Interval x, Interval y) => x + -y;

    public static Interval operator *(Interval x, Interval y) =>
        x.IsZero || y.IsZero
            ? 0
            : Product(x.Low, y.Low)
                .Hull(Product(x.Low, y.High))
                .Hull(Product(x.High, y.Low))
                .Hull(Product(x.High, y.High));

    public static Interval operator /(Interval x, Interval y) =>
        y.Contains(0) || !y.IsFinite
            ? Everything
            : Quotient(x.Low, y.Low)
                .Hull(Quotient(x.Low, y.High))
                .Hull(Quotient(x.High, y.Low))
                .Hull(Quotient(x.High, y.High));

    public bool Contains(double number) => Low <= number && number <= High;

    public Interval Hull(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>Of two enclosures of the same thing.</summary>
    public Interval Intersect(Interval other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));

    public Interval Widened(double margin) => this + new Interval(-margin, margin);

    public Interval Abs() => new(Contains(0) ? 0 : Math.Min(Math.Abs(Low), Math.Abs(High)), Magnitude);

    public Interval Square() => (Abs() * Abs()).AtLeastZero();

    public Interval Exp() => Rising(x => x == 0 ? 1 : Near(Math.Exp(x))).AtLeastZero();

    public Interval Log() => Low <= 0 ? Everything : Rising(x => x == 1 ? 0 : Near(Math.Log(x)));

    public Interval Tanh() => Rising(x => x == 0 ? 0 : Near(Math.Tanh(x))).Intersect(new(-1, 1));

    public Interval Sin() => Wave(x => x == 0 ? 0 : Near(Math.Sin(x)), crest: 0.25);

    public Interval Cos() => Wave(x => x == 0 ? 1 : Near(Math.Cos(x)), crest: 0);

    /// <summary>For an exponent that is no whole number, so the base cannot be negative.</summary>
    public Interval Power(double exponent)
    {
        if (Low < 0 || (Low == 0 && exponent < 0))
        {
            return Everything;
        }

        Interval At(double x) => x is 0 or 1 ? x : Near(Math.Pow(x, exponent));
        return At(Low).Hull(At(High)).AtLeastZero();
    }

    /// <summary>The rounding error of a sum, which is exact (Knuth's two-sum).</summary>
    public static double ErrorOfSum(double a, double b)
    {
        double sum = a + b;
        double fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB);
    }

    private static Interval Sum(double a, double b) => Around(a + b, ErrorOfSum(a, b));

    private static Interval Product(double a, double b)
    {
        if (a == 0 || b == 0)
        {
            return 0;
        }

        double product = a * b;
        return Around(product, Math.Abs(product) < Tiny ? double.NaN : Math.FusedMultiplyAdd(a, b, -product));
    }

    private static Interval Quotient(double a, double b)
    {
        double quotient = a / b;
        bool mayUnderflow = a != 0 && Math.Min(Math.Abs(a), Math.Abs(quotient)) < Tiny;
        return Around(quotient, mayUnderflow ? double.NaN : Math.FusedMultiplyAdd(-quotient, b, a) * Math.Sign(b));
    }

    /// <param name="error">
    /// Has the sign of the exact result less the rounded one, or is NaN if that is not known.
    /// </param>
    private static Interval Around(double rounded, double error)
    {
        if (double.IsNaN(rounded))
        {
            return Everything;
        }

        return new(
            error >= 0 ? rounded : Math.BitDecrement(rounded),
            error <= 0 ? rounded : Math.BitIncrement(rounded)
        );
    }

    private static Interval Near(double computed) =>
        ((Interval)computed).Widened((Math.Abs(computed) * FunctionError) + (4 * double.Epsilon));

    private Interval AtLeastZero() => new(Math.Max(Low, 0), High);

    private Interval Rising(Func<double, Interval> function) => new(function(Low).Low, function(High).High);

    /// <param name="crest">The share of a period at which the wave is 1. It is −1 half a period later.</param>
    private Interval Wave(Func<double, Interval> function, double crest)
    {
        Interval bounds = new(-1, 1);
        if (!IsFinite)
        {
            return bounds;
        }

        Interval periods = (this / new Interval(Math.Tau, Math.BitIncrement(Math.Tau))) - crest;
        static bool HoldsWholeNumber(Interval x) => Math.Ceiling(x.Low) <= x.High;

        Interval ends = function(Low).Hull(function(High));
        Interval wave = new(HoldsWholeNumber(periods - 0.5) ? -1 : ends.Low, HoldsWholeNumber(periods) ? 1 : ends.High);
        return (Low == High ? ends : wave).Intersect(bounds);
    }
}
