using System.Runtime.CompilerServices;

namespace TrotterLcu.Sampling.Schedules;

/// <summary>
/// A schedule made ready for the times from <see cref="Start"/> to <see cref="End"/>. Outside them it keeps the value
/// that it has just inside. Immutable, and safe for many threads.
/// </summary>
/// <remarks>
/// It is a row of polynomials. <see cref="Fitted"/> is their value and <see cref="Integral"/> is their integral, so the
/// one is the other's derivative. For a table they are the schedule itself. At a jump the value is the later one. A
/// question about a stretch takes its ends in either order, and ignores a jump at either end.
/// </remarks>
internal sealed class Waveform
{
    // Piece k lies between the knots k − 1 and k. The first piece and the last are the constants outside.
    private readonly double[] knots;
    private readonly Piece[] pieces;

    // The integral from the start to each knot, with its rounding error, so that a late stretch loses no digits.
    private readonly (double Sum, double Error)[] totals;

    // The ranges of whole pieces, which are slow to prove, once they have been asked for. Threads that race agree.
    private readonly StrongBox<Interval>?[] ranges;

    /// <param name="inner">In rising order, each ending where the next starts. There is at least one.</param>
    internal Waveform(IReadOnlyList<Piece> inner)
    {
        (Piece first, Piece last) = (inner[0], inner[^1]);
        knots = [.. inner.Select(piece => piece.Start), last.End];
        pieces =
        [
            Piece.Of(Cell.Constant(double.NegativeInfinity, first.Start, first.Value(first.Start))),
            first with
            {
                StartsWithJump = false,
            },
            .. inner.Skip(1),
            Piece.Of(Cell.Constant(last.End, double.PositiveInfinity, last.Value(last.End))),
        ];

        ranges = new StrongBox<Interval>?[pieces.Length];
        totals = new (double, double)[knots.Length];
        for (int k = 1; k < knots.Length; k++)
        {
            (double sum, double error) = totals[k - 1];
            double part = pieces[k].Integral(knots[k - 1], knots[k]);
            totals[k] = (sum + part, error + Interval.ErrorOfSum(sum, part));
            Misfit += pieces[k].Cell.Misfit * (knots[k] - knots[k - 1]);
            Degree = Math.Max(Degree, pieces[k].Cell.Fit.Degree);
        }

        InputException.ThrowUnless(double.IsFinite(totals[^1].Sum), $"The schedule's integral overflows.");
    }

    public double Start => knots[0];

    public double End => knots[^1];

    /// <summary>A proven bound on the integral of the distance between the schedule and <see cref="Fitted"/>.</summary>
    public double Misfit { get; }

    /// <summary>The highest degree of its polynomials.</summary>
    public int Degree { get; }

    public static Waveform Constant(double value, double start, double end) =>
        new([Piece.Of(Cell.Constant(start, end, value))]);

    /// <summary>The derivative of <see cref="Integral"/>. Allocates nothing.</summary>
    public double Fitted(double time) => pieces[PieceAt(time)].Fitted(time);

    /// <summary>
    /// Changes its sign when the ends are swapped, and is exactly 0 where the schedule is. Allocates nothing.
    /// </summary>
    public double Integral(double from, double to)
    {
        if (to < from)
        {
            return -Integral(to, from);
        }

        int first = PieceAt(from);
        if (to <= pieces[first].End)
        {
            return pieces[first].Integral(from, to);
        }

        int last = PieceAt(to);
        double whole = (totals[last - 1].Sum - totals[first].Sum) + (totals[last - 1].Error - totals[first].Error);
        return pieces[first].Integral(from, knots[first]) + whole + pieces[last].Integral(knots[last - 1], to);
    }

    /// <summary>Proven to hold both the schedule and <see cref="Fitted"/>.</summary>
    public Interval Range(double from, double to) => Hull(from, to, piece => RangeOf(piece).Widened(piece.Cell.Misfit));

    /// <summary>Proven to hold the schedule itself, but not its fit.</summary>
    public Interval RangeWithoutFit(double from, double to) => Hull(from, to, RangeOf);

    /// <summary>The value, if it is proven to be the same throughout; otherwise null.</summary>
    public double? ConstantOn(double from, double to)
    {
        double value = Fitted(Math.Min(from, to));
        return Within(from, to).All(piece => piece.Cell.IsConstant && piece.Fitted(piece.Start) == value)
            ? value
            : null;
    }

    /// <summary>In rising order.</summary>
    public IEnumerable<double> Jumps(double from, double to) =>
        Within(from, to).Skip(1).Where(piece => piece.StartsWithJump).Select(piece => piece.Start);

    /// <summary>Where one polynomial gives way to the next, in rising order. The two ends are not listed.</summary>
    public IEnumerable<double> Knots(double from, double to) => Within(from, to).Skip(1).Select(piece => piece.Start);

    /// <summary>
    /// A polynomial in (t − origin)/unit that is close to <see cref="Fitted"/> on a stretch, with a proven bound on
    /// their distance there.
    /// </summary>
    public (Polynomial Near, double Distance) Approximation(
        double origin,
        double unit,
        double from,
        double to,
        int highestDegree
    )
    {
        Piece[] within = [.. Within(from, to)];
        int degree = Math.Min(highestDegree, within.Max(piece => piece.Cell.Fit.Degree));
        Func<double, double> function = within is [Piece only] ? only.Fitted : Fitted;
        var near = Polynomial.Through(function, origin, unit, new Interval(from, to), degree);

        // On each piece the difference is a polynomial, which its values at Chebyshev's points bound.
        double largest = 0;
        foreach (Piece piece in within)
        {
            int ofDifference = Math.Max(degree, piece.Cell.Fit.Degree);
            for (int k = 0; k <= ofDifference; k++)
            {
                double time = Polynomial.ChebyshevPoint(piece.Start, piece.End, k, ofDifference);
                largest = Math.Max(largest, Math.Abs(piece.Fitted(time) - near.Value(time)));
            }
        }

        return (near, ExpressionFit.LebesgueConstant * largest);
    }

    /// <summary>The waveform whose value at t is this one's at total − t.</summary>
    public Waveform Reflected(double total)
    {
        Piece[] inner = [.. Within(Start, End).Reverse()];

        // A jump belongs to a piece's start, which was the end of the piece that now comes before it.
        Piece Placed(Piece piece, int k) =>
            piece.Mirrored().Moved(total) with
            {
                StartsWithJump = k > 0 && inner[k - 1].StartsWithJump,
            };

        return new Waveform([.. inner.Select(Placed)]);
    }

    /// <summary>
    /// The same on a stretch, and constant outside it. A step that reaches past the stretch then meets no jump.
    /// </summary>
    public Waveform Restricted(double from, double to) => new([.. Within(from, to)]);

    private int PieceAt(double time) => SortedTimes.CountUpTo(knots, time);

    private Interval RangeOf(Piece part)
    {
        int index = PieceAt(part.Start);
        bool isWhole = part.Start == pieces[index].Start && part.End == pieces[index].End;
        return isWhole ? (ranges[index] ??= new(part.Range())).Value : part.Range();
    }

    private Interval Hull(double from, double to, Func<Piece, Interval> enclose) =>
        Within(from, to).Select(enclose).Aggregate((hull, next) => hull.Hull(next));

    /// <summary>The pieces of a stretch, cut to it.</summary>
    private IEnumerable<Piece> Within(double from, double to)
    {
        (from, to) = (Math.Min(from, to), Math.Max(from, to));
        int first = PieceAt(from);
        for (int k = first; k == first || (k < pieces.Length && pieces[k].Start < to); k++)
        {
            yield return pieces[k] with
            {
                Start = Math.Max(pieces[k].Start, from),
                End = Math.Min(pieces[k].End, to),
            };
        }
    }
}
