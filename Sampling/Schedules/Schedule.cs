using System.Globalization;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Sampling.Schedules;

/// <summary>A real function of time: an expression in t or a table, with an optional period. Immutable.</summary>
public sealed class Schedule
{
    private readonly ICurve curve;

    private Schedule(ICurve curve, double? period = null)
    {
        this.curve = curve;
        Period = period;
    }

    /// <summary>The values from time 0 up to this one repeat in both directions. Null if they do not.</summary>
    public double? Period { get; }

    /// <summary>For people: the expression as it was written, or which table it is.</summary>
    public string Name => curve.Name;

    /// <summary>The time of a table's last row. Null for an expression.</summary>
    public double? LastRow => (curve as TableCurve)?.LastRow;

    /// <summary>Whether it is an expression with no t in it.</summary>
    internal bool IsNumber =>
        curve is ExpressionCurve expression && expression.Steps.All(step => step.Operator != Operator.Time);

    /// <summary>Reads an expression in t with + − * / ^, pi, sin, cos, exp, sqrt, tanh, abs, min and max.</summary>
    /// <exception cref="InputException">
    /// The syntax is wrong, or a name is unknown. The message gives the place.
    /// </exception>
    public static Schedule Parse(string expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return new Schedule(new ExpressionCurve(expression));
    }

    /// <summary>A table. Its times never fall, and two rows with one time make a jump. The lists are copied.</summary>
    /// <exception cref="InputException">The rows make no such table. The message gives the index.</exception>
    public static Schedule FromTable(
        IReadOnlyList<double> times,
        IReadOnlyList<double> values,
        Interpolation interpolation = Interpolation.Linear
    )
    {
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(values);
        InputException.ThrowUnless(
            times.Count == values.Count,
            $"The table has {times.Count} times, but {values.Count} values."
        );
        return new Schedule(new TableCurve([.. times.Zip(values)], interpolation, "The table", row => $"Index {row}"));
    }

    /// <summary>Reads a table from a text file with a column of times and one of values, such as a CSV file.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or is no such table. The message gives the place.
    /// </exception>
    public static Schedule ReadTable(string path, Interpolation interpolation = Interpolation.Linear)
    {
        ArgumentNullException.ThrowIfNull(path);
        return InputFile.ReadText(path, text => new Schedule(TableText.Read(text, interpolation, $"The table {path}")));
    }

    /// <exception cref="InputException">The period is not finite and above zero.</exception>
    public Schedule WithPeriod(double period)
    {
        InputException.ThrowUnless(
            double.IsFinite(period) && period > 0,
            $"`Period` must be finite and above zero, but is {period}."
        );
        return new Schedule(curve, period);
    }

    /// <summary>The value at a time. At a jump it is the later one.</summary>
    /// <exception cref="InputException">
    /// The table does not reach the time, or the expression is not finite there.
    /// </exception>
    public double At(double time)
    {
        RequireFinite(time);
        return curve.CheckedValue(Period is double period ? Repetition.Phase(time, period) : time);
    }

    /// <summary>Proven bounds on the values between two times. They are close to the least and the greatest.</summary>
    /// <exception cref="InputException">
    /// The table does not cover the times, or the expression is not finite on them.
    /// </exception>
    public (double Low, double High) Range(double from, double to)
    {
        (double low, double high) = Over(from, to).RangeWithoutFit(from, to);
        return (low, high);
    }

    /// <summary>
    /// The whole schedule in a canonical form, whatever its spacing, its spelling of numbers and its file. Stored runs
    /// hash it, so it must never change.
    /// </summary>
    public override string ToString() =>
        Period is double period
            ? string.Create(CultureInfo.InvariantCulture, $"{curve.Text} with period {period:R}")
            : curve.Text;

    /// <summary>Makes the schedule ready for the times between these two, which may come in either order.</summary>
    /// <inheritdoc cref="Range" path="/exception"/>
    internal Waveform Over(double from, double to, CancellationToken cancellation = default)
    {
        RequireFinite(from);
        RequireFinite(to);
        (from, to) = (Math.Min(from, to), Math.Max(from, to));
        if (from == to)
        {
            return Waveform.Constant(At(from), from, to);
        }

        if (Period is double period && (from < 0 || to > period))
        {
            return new Waveform(Repetition.Pieces(curve, period, from, to, cancellation)).Restricted(from, to);
        }

        return new Waveform([.. curve.Cells(from, to, cancellation).Select(Piece.Of)]);
    }

    private static void RequireFinite(double time) =>
        InputException.ThrowUnless(double.IsFinite(time), $"A schedule's time must be finite, but is {time}.");
}
