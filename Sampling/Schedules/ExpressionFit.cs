namespace TrotterLcu.Sampling.Schedules;

/// <summary>
/// Cuts an expression into cells on which a polynomial matches it to rounding, and proves on the way that it is finite.
/// </summary>
/// <remarks>
/// The interpolant at the n Chebyshev points of a cell of half-width h misses f by at most 2^(1 − n) hⁿ max|f⁽ⁿ⁾|/n!,
/// and a <see cref="TaylorEnclosure"/> bounds that derivative. A cell is cut until the bound is at the level of
/// rounding. At a kink or a root's cusp there is no such bound, so a sliver around it gets a constant, which misses by
/// at most the width of its range.
/// </remarks>
internal sealed class ExpressionFit
{
    private const int Points = 17;
    private const int MostCells = 100_000;
    private const int SizeSamples = 64;

    // Interpolation at so many points magnifies their errors by less than 1 + (2/π) ln 17.
    public const double LebesgueConstant = 2.81;

    // As a share of the largest value. Each of the n Chebyshev coefficients is twice a mean of n rounded products.
    private const double TransformRounding = 2 * Points * Points * Interval.Epsilon;

    // As a share of all the products that make up the powers' coefficients. It covers their sums and Horner's rule.
    private const double PowerRounding = 3 * Points * Interval.Epsilon;

    // In spacings of the doubles at the latest time.
    private const double SliverSpacings = 8;

    // Row k holds T_k at each point, and then T_k's coefficients.
    private static readonly double[][] AtPoints = [.. Enumerable.Range(0, Points).Select(ChebyshevAtPoints)];
    private static readonly double[][] Powers = ChebyshevPowers();

    private readonly ExpressionCurve curve;
    private readonly double sliver;
    private readonly CancellationToken cancellation;
    private readonly double[] stepValues;
    private readonly List<Cell> cells = [];

    // A typical absolute value, which sets the level of rounding.
    private readonly double size;

    private ExpressionFit(ExpressionCurve curve, double from, double to, CancellationToken cancellation)
    {
        this.curve = curve;
        this.cancellation = cancellation;
        sliver = Math.Max(SliverSpacings * Interval.Epsilon * Math.Max(Math.Abs(from), Math.Abs(to)), 1e-300);
        stepValues = new double[curve.Steps.Length];
        double SampleTime(int k) => Math.Clamp(double.Lerp(from, to, (double)k / SizeSamples), from, to);
        size = Enumerable.Range(0, SizeSamples + 1).Sum(k => Math.Abs(curve.CheckedValue(SampleTime(k))) / SizeSamples);
    }

    public static List<Cell> Cells(ExpressionCurve curve, double from, double to, CancellationToken cancellation)
    {
        var fit = new ExpressionFit(curve, from, to, cancellation);
        fit.Cover(from, to);
        return fit.cells;
    }

    private static double[] ChebyshevAtPoints(int degree) =>
        [
            .. Enumerable
                .Range(0, Points)
                .Select(j => double.CosPi(degree * ((2 * j) + 1) % (4 * Points) / (2.0 * Points))),
        ];

    // T_k = 2u T_(k−1) − T_(k−2).
    private static double[][] ChebyshevPowers()
    {
        double[][] powers = [.. Enumerable.Range(0, Points).Select(_ => new double[Points])];
        (powers[0][0], powers[1][1]) = (1, 1);
        for (int k = 2; k < Points; k++)
        {
            for (int j = 0; j <= k; j++)
            {
                powers[k][j] = (j > 0 ? 2 * powers[k - 1][j - 1] : 0) - powers[k - 2][j];
            }
        }

        return powers;
    }

    private void Cover(double from, double to)
    {
        cancellation.ThrowIfCancellationRequested();
        if (cells.Count >= MostCells)
        {
            throw new InputException(
                FormattableString.Invariant($"The schedule cannot be followed past t = {from:G6}. ")
                    + "Either it changes very often, and then a period may help, "
                    + "or the operands of a min, max or abs stay too close to be told apart."
            );
        }

        double middle = (from + to) / 2;
        double halfWidth = Math.Max((to - from) / 2, double.Epsilon);
        bool isSliver = to - from <= 3 * sliver;
        var enclosure = new TaylorEnclosure(curve.Steps, from, to, Points, halfWidth);
        if (enclosure.FailedStep is int failed)
        {
            // Either the expression has no value somewhere, or the intervals are too wide to show that it has.
            curve.CheckedValue(from);
            if (isSliver)
            {
                throw curve.NotFinite(failed, middle);
            }

            CoverBoth(from, to, middle);
            return;
        }

        double tolerance = Math.Max(Interval.Epsilon * Math.Max(size, enclosure[0].Abs().Low), enclosure.Noise);
        double truncation = Math.ScaleB(enclosure[Points].Magnitude, 1 - Points);
        if (enclosure[1].IsZero)
        {
            cells.Add(Cell.Constant(from, to, curve.Value(middle)));
        }
        else if (truncation <= tolerance && enclosure[1].IsFinite && !isSliver)
        {
            cells.Add(Interpolate(from, to, truncation, enclosure[1].Magnitude / halfWidth));
        }
        else if (isSliver || enclosure[0].Width <= 4 * tolerance)
        {
            Polynomial level = Polynomial.Constant((enclosure[0].Low / 2) + (enclosure[0].High / 2));
            cells.Add(new Cell(from, to, level, curve, enclosure[0].Width));
        }
        else if (enclosure.UndecidedStep is int step && Crossing(step, from, to) is double kink)
        {
            CutAt(kink, step, from, to);
        }
        else
        {
            CoverBoth(from, to, middle);
        }
    }

    private void CoverBoth(double from, double to, double cut)
    {
        Cover(from, cut);
        Cover(cut, to);
    }

    private void CutAt(double kink, int step, double from, double to)
    {
        if (new TaylorEnclosure(curve.Steps, kink).Lead(step).IsZero)
        {
            CoverBoth(from, to, kink);
            return;
        }

        Cover(from, kink - sliver);
        CoverBoth(kink - sliver, to, kink + sliver);
    }

    /// <summary>
    /// A time well inside the stretch at which a maximum's operands trade places, if they do between its ends.
    /// </summary>
    private double? Crossing(int step, double from, double to)
    {
        int SignAt(double time)
        {
            curve.Evaluate(time, stepValues);
            return stepValues[curve.Steps[step].Left].CompareTo(stepValues[curve.Steps[step].Right]);
        }

        (double low, double high) = (from + (2 * sliver), to - (2 * sliver));
        int first = SignAt(low);
        if (low >= high || first * SignAt(high) >= 0)
        {
            return null;
        }

        // Near zero the doubles are too dense to halve down to, so zero itself is tried.
        if (low < 0 && high > 0 && SignAt(0) == 0)
        {
            return 0;
        }

        for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2)
        {
            (low, high) = SignAt(middle) == first ? (middle, high) : (low, middle);
        }

        return high;
    }

    private Cell Interpolate(double from, double to, double truncation, double steepest)
    {
        (double middle, double halfWidth) = ((from + to) / 2, (to - from) / 2);
        double[] values = new double[Points];
        double valueError = 0;
        for (int j = 0; j < Points; j++)
        {
            double time = Math.Clamp(middle + (halfWidth * AtPoints[1][j]), from, to);
            values[j] = curve.Value(time);
            valueError = Math.Max(valueError, (new TaylorEnclosure(curve.Steps, time)[0] - values[j]).Magnitude);
        }

        double largest = values.Max(Math.Abs);
        double[] powers = new double[Points];
        double dropped = 0;
        double products = 0;
        for (int k = 0; k < Points; k++)
        {
            double coefficient =
                values.Zip(AtPoints[k], (value, weight) => value * weight / Points).Sum() * (k == 0 ? 1 : 2);

            // Leaving out what is only noise keeps a ramp a line.
            if (Math.Abs(coefficient) <= 2 * Interval.Epsilon * largest)
            {
                dropped += Math.Abs(coefficient);
                continue;
            }

            for (int j = 0; j <= k; j++)
            {
                powers[j] += coefficient * Powers[k][j];
                products += Math.Abs(coefficient * Powers[k][j]);
            }
        }

        // A time is rounded when a point is placed, and again when the polynomial's variable is formed.
        double timeError = steepest * sliver;
        double misfit =
            (2 * truncation)
            + (LebesgueConstant * (valueError + timeError))
            + dropped
            + (TransformRounding * largest)
            + (PowerRounding * products);
        InputException.ThrowUnless(
            double.IsFinite(misfit),
            $"The schedule is too large or too steep near t = {middle:G9}."
        );
        return new Cell(from, to, new Polynomial(middle, halfWidth, powers), curve, misfit);
    }
}
