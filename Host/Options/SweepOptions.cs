using System.CommandLine;
using System.Globalization;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Sampling;
using static TrotterLcu.Costing.Comparisons.Sweep;

namespace TrotterLcu.Host.Options;

/// <summary>--time, --sweep and its range.</summary>
internal sealed class SweepOptions
{
    private const int DefaultPoints = 7,
        MostPoints = 1000;

    private readonly Option<string> time = new("--time")
    {
        HelpName = "T|n",
        Description = "The evolution time, or n for as long as there are qubits.",
    };
    private readonly Option<Axis?> sweep = StrictOption.Choice<Axis>("--sweep", "What --range varies.");
    private readonly Option<string> range = new("--range")
    {
        HelpName = "FROM:TO|A,B,C|START:STOP:STEP",
        Description = "Values spaced evenly on a log scale, listed, or in equal steps.",
    };
    private readonly Option<int?> points = StrictOption.Number<int>(
        "--points",
        "N",
        $"How many values FROM:TO takes. Default: {DefaultPoints}."
    );
    private readonly Option<string> also = new("--also")
    {
        HelpName = "NAME=VALUE",
        Description = "Repeats the sweep with another time, qubits or epsilon, such as qubits=50.",
    };

    public void AddTo(Command command) => Array.ForEach<Option>([time, sweep, range, points, also], command.Add);

    public Sweep Read(ParseResult parsed)
    {
        Axis? axis = parsed.GetValue(sweep);
        ProblemOptions.Refuse(parsed, axis is null ? [range, points, also] : [], "needs --sweep");
        double? fixedTime = parsed.GetValue(time) switch
        {
            null when axis != Axis.Time => throw new InputException(
                "Give a --time, such as --time 10, or --time n for t = n."
            ),
            null or "n" or "N" => null,
            string text => TimeRange.Parse(text) is [double one]
                ? one
                : throw new InputException("compare takes one --time. For several, use --sweep time with a --range."),
        };
        var basis = new Point(fixedTime, null, null);
        if (axis is not Axis varied)
        {
            return new Sweep(null, null, [basis]);
        }

        if (parsed.GetResult($"--{Name(varied)}") is not null)
        {
            throw new InputException(
                $"--sweep {Name(varied)} takes its values from --range, so leave --{Name(varied)} out."
            );
        }

        Point[] first = [.. Values(parsed, varied).Order().Select(value => basis.With(varied, value))];
        return Also(parsed, varied) is (Axis other, double second)
            ? new Sweep(varied, other, [.. first, .. first.Select(point => point.With(other, second))])
            : new Sweep(varied, null, first);
    }

    private static double Value(string text, Axis axis, string option) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && IsAllowed(value, axis)
            ? value
            : throw Refusal(text, axis, option);

    private static bool IsAllowed(double value, Axis axis) =>
        value > 0
        && double.IsFinite(value)
        && (axis != Axis.Qubits || (double.IsInteger(value) && value <= int.MaxValue));

    private static InputException Refusal(string text, Axis axis, string option) =>
        new(
            $"{option} has '{text}', but {Name(axis)} must be {(axis == Axis.Qubits ? "a whole number" : "a finite number")} above zero."
        );

    private double[] Values(ParseResult parsed, Axis axis)
    {
        string text = parsed.GetValue(range)
            ?? throw new InputException("--sweep needs a --range, such as 1:100, or 8,12,16.");
        if (text.Split(':') is not [string from, string to])
        {
            ProblemOptions.Refuse(parsed, [points], "needs a --range of the form FROM:TO");
            double[] listed = text.Contains(':')
                ? TimeRange.Parse(text, "--range")
                : [.. text.Split(',').Select(part => Value(part, axis, "--range"))];
            return listed.All(value => IsAllowed(value, axis))
                ? [.. listed.Distinct()]
                : throw Refusal(text, axis, "--range");
        }

        int count = parsed.GetValue(points) ?? DefaultPoints;
        if (count is < 2 or > MostPoints)
        {
            throw new InputException($"--points is {count}, but must be from 2 to {MostPoints}.");
        }

        // Rounding gives 0.001, not 0.0010000000000000002.
        (double low, double high) = (Value(from, axis, "--range"), Value(to, axis, "--range"));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => low * Math.Pow(high / low, k / (count - 1.0)))
                .Select(value =>
                    axis == Axis.Qubits
                        ? Math.Round(value)
                        : double.Parse(
                            value.ToString("G12", CultureInfo.InvariantCulture),
                            CultureInfo.InvariantCulture
                        )
                )
                .Distinct(),
        ];
    }

    private (Axis, double)? Also(ParseResult parsed, Axis varied)
    {
        if (parsed.GetValue(also) is not string text)
        {
            return null;
        }

        Axis[] others = [.. Enum.GetValues<Axis>().Where(axis => axis != varied)];
        return
            text.Split('=') is [string name, string value]
            && others.Where(axis => Name(axis) == name).ToArray() is [Axis other]
            ? (other, Value(value, other, "--also"))
            : throw new InputException(
                $"--also is '{text}', but must be {string.Join(" or ", others.Select(axis => $"{Name(axis)}=VALUE"))}."
            );
    }
}
