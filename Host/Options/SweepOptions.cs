using System.Globalization;
using TrotterLcu.Sampling;
using Point = System.Collections.Generic.Dictionary<TrotterLcu.Host.Options.SweepAxis, double>;

namespace TrotterLcu.Host.Options;

/// <summary>--time, --sweep and its range.</summary>
internal sealed class SweepOptions(Usage usage)
{
    private const int DefaultPoints = 7;
    private const int MostPoints = 1000;

    private readonly Setting<string?> time = usage.Question.Text(
        "--time T|n",
        "The evolution time, or n for as long as there are qubits."
    );
    private readonly Setting<string?> sweep = usage.Own.Word(
        "--sweep",
        [.. SweepAxis.All.Select(axis => axis.Name)],
        "What --range varies."
    );
    private readonly Setting<string?> range = usage.Own.Text(
        "--range RANGE",
        "FROM:TO is spaced evenly on a log scale, A,B,C is a list, and START:STOP:STEP takes equal steps."
    );
    private readonly Setting<int?> points = usage
        .Own.Number<int>("--points N", $"How many values FROM:TO takes. Default: {DefaultPoints}.")
        .MustBe($"from 2 to {MostPoints}", count => count is >= 2 and <= MostPoints);
    private readonly Setting<string?> also = usage.Own.Text(
        "--also NAME=VALUE",
        "Repeats the sweep with another time, qubits or epsilon, such as qubits=50."
    );

    public Sweep Read()
    {
        if (sweep.Value is not string name)
        {
            Setting.Refuse([range, points, also], "needs --sweep");
            return new Sweep(null, null, [FixedTime()]);
        }

        if (usage.Settings.Single(setting => setting.Name == $"--{name}").IsGiven)
        {
            throw new InputException($"--sweep {name} takes its values from --range, so leave --{name} out.");
        }

        static Point With(Point point, SweepAxis axis, double value) => new(point) { [axis] = value };

        SweepAxis varied = SweepAxis.All.Single(axis => axis.Name == name);
        Point basis = varied == SweepAxis.Time ? [] : FixedTime();
        Point[] first = [.. Values(varied).Distinct().Order().Select(value => With(basis, varied, value))];
        if (also.Value is not string repetition)
        {
            return new Sweep(varied, null, first);
        }

        (SweepAxis repeated, double secondValue) = ReadRepetition(repetition, varied);
        return new Sweep(varied, repeated, [.. first, .. first.Select(point => With(point, repeated, secondValue))]);
    }

    private static (SweepAxis Axis, double Value) ReadRepetition(string text, SweepAxis varied)
    {
        SweepAxis[] others = [.. SweepAxis.All.Where(axis => axis != varied)];
        foreach (SweepAxis axis in others)
        {
            if (text.Split('=') is [string name, string value] && name == axis.Name)
            {
                return (axis, Value(value, axis, "--also"));
            }
        }

        string forms = string.Join(" or ", others.Select(axis => $"{axis.Name}=VALUE"));
        throw new InputException($"--also is '{text}', but must be {forms}.");
    }

    private static double Value(string text, SweepAxis axis, string option)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !IsAllowed(value, axis))
        {
            throw Refusal(text, axis, option);
        }

        return value;
    }

    private static bool IsAllowed(double value, SweepAxis axis)
    {
        if (axis == SweepAxis.Qubits)
        {
            return double.IsInteger(value) && value is > 0 and <= int.MaxValue;
        }

        return double.IsFinite(value) && value > 0;
    }

    private static InputException Refusal(string text, SweepAxis axis, string option)
    {
        string kind = axis == SweepAxis.Qubits ? "a whole number" : "a finite number";
        return new InputException($"{option} has '{text}', but {axis.Name} must be {kind} above zero.");
    }

    private static IEnumerable<double> LogSpaced(double low, double high, int count, SweepAxis axis) =>
        Enumerable.Range(0, count).Select(k => Rounded(low * Math.Pow(high / low, k / (count - 1.0)), axis));

    // Gives 0.001 in place of 0.0010000000000000002.
    private static double Rounded(double value, SweepAxis axis)
    {
        if (axis == SweepAxis.Qubits)
        {
            return Math.Round(value);
        }

        return double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    // A point without a time has t = n.
    private Point FixedTime()
    {
        string text = time.Value
            ?? throw new InputException("Give a --time, such as --time 10, or --time n for t = n.");
        if (text is "n" or "N")
        {
            return [];
        }

        if (TimeRange.Parse(text) is not [double only])
        {
            throw new InputException("compare takes one --time. For several, use --sweep time with a --range.");
        }

        return new() { [SweepAxis.Time] = only };
    }

    private IEnumerable<double> Values(SweepAxis axis)
    {
        string text = range.Value ?? throw new InputException("--sweep needs a --range, such as 1:100, or 8,12,16.");
        if (text.Split(':') is [string from, string to])
        {
            int count = points.Value ?? DefaultPoints;
            return LogSpaced(Value(from, axis, range.Name), Value(to, axis, range.Name), count, axis);
        }

        points.Refuse("needs a --range of the form FROM:TO");
        if (!text.Contains(':'))
        {
            return text.Split(',').Select(part => Value(part, axis, range.Name));
        }

        double[] steps = TimeRange.Parse(text, range.Name);
        if (!steps.All(value => IsAllowed(value, axis)))
        {
            throw Refusal(text, axis, range.Name);
        }

        return steps;
    }
}
