using System.Globalization;

namespace TrotterLcu.Sampling.Schedules;

/// <summary>Rows of a time and a value, joined by polynomials. Two rows with one time make a jump.</summary>
internal sealed class TableCurve : ICurve
{
    // Times that were added up from steps may fall short of the run by this share of it.
    private const double TimeRounding = 1e-12;

    private readonly (double Time, double Value)[] rows;
    private readonly Interpolation interpolation;
    private readonly Cell[] cells;
    private readonly double[] starts;

    /// <param name="name">For messages, such as "The table ramp.csv".</param>
    /// <param name="placeOf">Where a row stands, such as "Line 3, column 1".</param>
    public TableCurve(
        (double Time, double Value)[] rows,
        Interpolation interpolation,
        string name,
        Func<int, string> placeOf
    )
    {
        if (!Enum.IsDefined(interpolation))
        {
            throw new ArgumentOutOfRangeException(
                nameof(interpolation),
                interpolation,
                "There is no such interpolation."
            );
        }

        this.rows = rows;
        this.interpolation = interpolation;
        Name = name;
        RequireOrder(placeOf);

        cells = [.. Unbroken().SelectMany(Join)];
        if (interpolation == Interpolation.Step)
        {
            cells = [.. cells, Cell.Constant(rows[^1].Time, double.PositiveInfinity, rows[^1].Value)];
        }

        InputException.ThrowUnless(
            cells.Length > 0,
            $"A table needs rows at two times, unless its interpolation is step."
        );
        InputException.ThrowUnless(cells.All(cell => double.IsFinite(cell.Fit.Size)), $"The table's values overflow.");
        double size = rows.Max(row => Math.Abs(row.Value));
        for (int k = 1; k < cells.Length; k++)
        {
            cells[k] = cells[k] with { StartsWithJump = cells[k].JumpsFrom(cells[k - 1], size) };
        }

        starts = [.. cells.Select(cell => cell.Start)];
    }

    /// <summary>Such as "linear: 0,0; 1,0.5".</summary>
    public string Text =>
        $"{interpolation.ToString().ToLowerInvariant()}: "
        + string.Join(
            "; ",
            rows.Select(row => string.Create(CultureInfo.InvariantCulture, $"{row.Time + 0.0:R},{row.Value + 0.0:R}"))
        );

    public string Name { get; }

    public double LastRow => rows[^1].Time;

    public double CheckedValue(double time)
    {
        RequireCover(time, time);
        return time >= rows[^1].Time ? rows[^1].Value : cells[CellAt(time)].Value(time);
    }

    public IReadOnlyList<Cell> Cells(double from, double to, CancellationToken cancellation)
    {
        RequireCover(from, to);
        int first = CellAt(from);
        int last = Math.Max(first, CellAt(Math.BitDecrement(to)));
        Cell[] covering = cells[first..(last + 1)];
        covering[0] = covering[0] with { Start = from };
        covering[^1] = covering[^1] with { End = to };
        return covering;
    }

    private int CellAt(double time) => Math.Max(0, SortedTimes.CountUpTo(starts, time) - 1);

    private void RequireOrder(Func<int, string> placeOf)
    {
        InputException.ThrowUnless(rows.Length > 0, $"The table has no rows of a time and a value.");
        for (int k = 0; k < rows.Length; k++)
        {
            (double time, double value) = rows[k];
            FormattableString? fault = null;
            if (!double.IsFinite(time) || !double.IsFinite(value))
            {
                fault = $"a time and its value must be finite, but are {time} and {value}.";
            }
            else if (k > 0 && time < rows[k - 1].Time)
            {
                fault = $"the time {time} follows {rows[k - 1].Time}, but a table's times must not fall.";
            }
            else if (k > 1 && time == rows[k - 2].Time)
            {
                fault = $"this is the third row with the time {time}. Two make a jump.";
            }

            if (fault is not null)
            {
                throw new InputException($"{placeOf(k)}: {fault.ToString(CultureInfo.InvariantCulture)}");
            }
        }
    }

    private void RequireCover(double from, double to)
    {
        double slack = TimeRounding * Math.Max(Math.Abs(from), Math.Abs(to));
        InputException.ThrowUnless(
            from >= cells[0].Start - slack,
            $"{Name} starts at t = {cells[0].Start}, but is needed from t = {from}."
        );
        InputException.ThrowUnless(
            to <= cells[^1].End + slack,
            $"{Name} ends at t = {cells[^1].End}, but is needed until t = {to}. Add a row, or give a period."
        );
    }

    /// <summary>The rows from each jump to the next.</summary>
    private IEnumerable<(double Time, double Value)[]> Unbroken()
    {
        int first = 0;
        for (int next = 1; next <= rows.Length; next++)
        {
            if (next == rows.Length || rows[next].Time == rows[next - 1].Time)
            {
                yield return rows[first..next];
                first = next;
            }
        }
    }

    private IEnumerable<Cell> Join((double Time, double Value)[] run)
    {
        double[] slopes = interpolation == Interpolation.Cubic && run.Length > 2 ? Spline.Slopes(run) : [];
        for (int k = 0; k + 1 < run.Length; k++)
        {
            (double start, double value) = run[k];
            double width = run[k + 1].Time - start;
            double rise = interpolation == Interpolation.Step ? 0 : run[k + 1].Value - value;
            double[] coefficients = [value, rise];
            if (slopes.Length > 0)
            {
                (double first, double last) = (slopes[k] * width, slopes[k + 1] * width);
                coefficients = [value, first, (3 * rise) - (2 * first) - last, first + last - (2 * rise)];
            }

            yield return new Cell(start, run[k + 1].Time, new Polynomial(start, width, coefficients));
        }
    }
}
