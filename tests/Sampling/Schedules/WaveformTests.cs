using MathNet.Numerics.Integration;
using TrotterLcu.Sampling.Schedules;
using static System.Math;

namespace TrotterLcu.Tests.Sampling.Schedules;

/// <summary>Each schedule is judged by the same function in C#, and by Gauss-Legendre quadrature of that.</summary>
public class WaveformTests
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 32);

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["1 - t/50"] = new(t => 1 - (t / 50), 0, 50),
        ["cos(99*pi*t)"] = new(t => Cos(99 * PI * t), 0, 1),
        ["t*(1-t)"] = new(t => t * (1 - t), 0, 1),
        ["-t^2 + 2^-t + t^3"] = new(t => -(t * t) + Pow(2, -t) + (t * t * t), -2, 3),
        ["exp(-(t-0.37)^2/1e-4)*sin(40*t)"] = new(t => Exp(-Pow(t - 0.37, 2) / 1e-4) * Sin(40 * t), 0, 3),
        ["tanh(200*(t-1)) / (1 + t^2)"] = new(t => Tanh(200 * (t - 1)) / (1 + (t * t)), 0, 2),
        ["(1+t)^t * (2+t)^-1.5"] = new(t => Pow(1 + t, t) * Pow(2 + t, -1.5), 0, 2),
        ["abs(sin(3*t))"] = new(t => Abs(Sin(3 * t)), -0.5, 2.5, Kinks: [0, PI / 3, 2 * PI / 3]),
        ["min(1, t, max(3 - t, 0))"] = new(t => Min(Min(1, t), Max(3 - t, 0)), 0, 4, Kinks: [1, 2, 3]),
        ["max(0, cos(t))^2 * t"] = new(t => Pow(Max(0, Cos(t)), 2) * t, 0, 6, Kinks: [PI / 2, 3 * PI / 2]),
        ["sin(t)^2 + cos(t)^2"] = new(_ => 1, 0, 20),
    };

    public static TheoryData<string> Expressions => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Expressions))]
    public void AnExpressionMatchesItsFunction(string text)
    {
        Case known = Cases[text];
        Waveform waveform = Schedule.Parse(text).Over(known.End, known.Start);
        AssertMatches(known, waveform);
        Assert.InRange(waveform.Misfit, 0, 1e-10);
    }

    [Fact]
    public void ALinearTableJumpsWhereTwoRowsShareATime()
    {
        Schedule table = Schedule.FromTable([0, 1, 2, 2, 3, 5], [0, 1, 2, -1, -1, 3]);
        static double Function(double t) => t < 2 ? t : Max(-1, (2 * t) - 7);

        AssertMatches(new Case(Function, 0, 4, Kinks: [3], Jumps: [2]), table.Over(0, 4));
        Assert.Equal(-1, table.At(2));
        Assert.Equal(-1, table.Over(0, 4).ConstantOn(2, 3));
        Assert.Equal(0, table.Over(0, 4).Misfit);
    }

    [Fact]
    public void ACubicTableGivesBackACubicAndAParabolaAroundAJump()
    {
        static double Cubic(double t) => (t * t * t) - (2 * t) + 1;
        static double Parabola(double t) => t * (7 - t);

        double[] before = [-2, -1.7, 0, 0.2, 1.5, 2];
        double[] after = [2, 2.5, 5];
        Schedule table = Schedule.FromTable(
            [.. before, .. after],
            [.. before.Select(Cubic), .. after.Select(Parabola)],
            Interpolation.Cubic
        );
        AssertMatches(new Case(t => t < 2 ? Cubic(t) : Parabola(t), -2, 5, Jumps: [2]), table.Over(-2, 5));

        (double low, double high) = table.Range(-1, 1);
        Assert.Equal(Cubic(Sqrt(2.0 / 3)), low, 1e-12);
        Assert.Equal(Cubic(-Sqrt(2.0 / 3)), high, 1e-12);
    }

    [Fact]
    public void KicksRepeatAndAreExactlyZeroBetween()
    {
        Schedule kicks = Schedule.FromTable([0, 0.1], [0, 0.7], Interpolation.Step).WithPeriod(0.3);
        Waveform waveform = kicks.Over(-0.25, 0.65);
        static double Function(double t) => t - (0.3 * Floor(t / 0.3)) < 0.1 ? 0 : 0.7;
        AssertMatches(new Case(Function, -0.25, 0.65, Jumps: [-0.2, 0, 0.1, 0.3, 0.4, 0.6]), waveform);

        // The listed times are exactly where the stretches end, however the multiples of the period were rounded.
        Waveform many = kicks.Over(0, 3000);
        double[] edges = [0, .. many.Jumps(0, 3000), 3000];
        Assert.Equal(20_001, edges.Length);
        for (int k = 0; k + 1 < edges.Length; k++)
        {
            Assert.Equal(k % 2 * 0.7, many.ConstantOn(edges[k], edges[k + 1]));
        }

        Assert.Equal(0, many.Integral(edges[^3], edges[^2]));
        Assert.Equal(0.7 * (edges[^3] - edges[^4]), many.Integral(edges[^5], edges[^2]), 1e-16);
    }

    [Theory]
    [InlineData("t", true)]
    [InlineData("sin(pi*t)", false)]
    public void APeriodsSeamIsAJumpOnlyWhereTheEndsDiffer(string text, bool isJump)
    {
        Schedule once = Schedule.Parse(text);
        double[] seams = [1, 2];
        var known = new Case(t => once.At(t - Floor(t)), 0.5, 2.5, seams, isJump ? seams : []);
        AssertMatches(known, once.WithPeriod(1).Over(0.5, 2.5));
        Assert.Equal(once.At(0.25), once.WithPeriod(1).At(-2.75), 1e-15);
    }

    [Fact]
    public void AWaveformIsReflectedAndRestricted()
    {
        Waveform waveform = Schedule.Parse("abs(t - 0.3) * exp(t)").WithPeriod(1).Over(0, 1.5);
        static double Function(double t) => Abs(t - Floor(t) - 0.3) * Exp(t - Floor(t));

        AssertMatches(new Case(t => Function(2 - t), 0.5, 2, [0.7, 1.7], [1]), waveform.Reflected(2));
        AssertMatches(new Case(Function, 0, 1.5, [0.3, 1.3], [1]), waveform.Reflected(2).Reflected(2));

        Waveform restricted = waveform.Restricted(0.5, 1);
        Assert.Equal(0.7 * E, restricted.Fitted(1.2), 1e-15);
        Assert.Empty(restricted.Jumps(0, 2));
    }

    [Fact]
    public void OutsideItsTimesAWaveformKeepsItsEndValues()
    {
        Waveform waveform = Schedule.Parse("sqrt(1 - t^2) + 2*t").Over(0, 1);
        Assert.Equal([1, 2], [waveform.Fitted(-0.02), waveform.Fitted(1.02)]);
        Assert.Equal(0.1 + (PI / 4) + 1 + 0.4, waveform.Integral(-0.1, 1.2), 1e-14);
        Assert.InRange(waveform.Misfit, 0, 1e-11);
    }

    [Theory]
    [InlineData("3*pi/2", 0, 4, 1.5 * PI)]
    [InlineData("0*sin(t)", 0, 4, 0.0)]
    [InlineData("sqrt(max(0, t - 1)) * cos(t)", 0, 1, 0.0)]
    [InlineData("sin(min(t, 0.3))", 0.3, 4, 0.29552020666133955)]
    [InlineData("max(0, t - 1)", 0, 1.001, null)]
    [InlineData("1 + 1e-30*t", 0, 4, null)]
    [InlineData("exp(-1000*t^2)", 3, 4, null)]
    public void AStretchIsConstantOnlyWhereThatIsProven(string text, double from, double to, double? value) =>
        Assert.Equal(value, Schedule.Parse(text).Over(0, 4).ConstantOn(from, to));

    [Fact]
    public void TheStretchBetweenTwoKinksIsZero() =>
        Assert.Equal(0, Schedule.Parse("max(0, sin(t))").Over(1, 7).ConstantOn(PI + 1e-13, Tau - 1e-13));

    [Fact]
    public void AShortStretchKeepsItsDigits()
    {
        Waveform waveform = Schedule.Parse("exp(t)").Over(0, 2);
        double step = ScaleB(1, -40);
        Assert.Equal(Exp(1.3 + (step / 2)), waveform.Integral(1.3, 1.3 + step) / step, 1e-14);
    }

    [Fact]
    public void TheBoundsHoldForRandomExpressions()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 60; trial++)
        {
            (string text, Func<double, double> function) = RandomExpression(random, depth: 4);
            Waveform waveform = Schedule.Parse(text).Over(-1, 2);
            AssertEncloses(new Case(function, -1, 2), waveform, random, stretches: 4);

            // The misfit as measured: the mean distance at random times, times the length.
            double Distance(double t) => Abs(function(t) - waveform.Fitted(t));
            double measured = 3 * Enumerable.Range(0, 200).Average(_ => Distance((3 * random.NextDouble()) - 1));
            Assert.True(measured <= waveform.Misfit + 1e-15, $"{text}: {measured} against {waveform.Misfit}");
            Assert.True(waveform.Misfit <= 1e-9 * (1 + waveform.Range(-1, 2).Magnitude), text);
        }
    }

    [Fact]
    public void ValuesAndIntegralsAllocateNothing()
    {
        Waveform waveform = Schedule.Parse("cos(20*t) * t^2").WithPeriod(1).Over(0, 3);
        double Work(double t) => waveform.Fitted(t) + waveform.Integral(t, 2 * t);
        Work(0.1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Work(1.3);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static (string Text, Func<double, double> Function) RandomExpression(Random random, int depth)
    {
        if (depth == 0)
        {
            (double slope, double offset) = (Round(random.NextDouble() * 4, 2) - 2, Round(random.NextDouble(), 2));
            return ($"({slope}*t + {offset})", t => (slope * t) + offset);
        }

        (string a, Func<double, double> f) = RandomExpression(random, depth - 1);
        (string b, Func<double, double> g) = RandomExpression(random, random.Next(depth));
        return random.Next(11) switch
        {
            0 => ($"({a} - {b})", t => f(t) - g(t)),
            1 => ($"({a} * {b})", t => f(t) * g(t)),
            2 => ($"({a} / (1 + {b}^2))", t => f(t) / (1 + (g(t) * g(t)))),
            3 => ($"sin(3*{a})", t => Sin(3 * f(t))),
            4 => ($"exp(cos({a}))", t => Exp(Cos(f(t)))),
            5 => ($"tanh({a})", t => Tanh(f(t))),
            6 => ($"abs({a})", t => Abs(f(t))),
            7 => ($"min({a}, {b})", t => Min(f(t), g(t))),
            8 => ($"max({a}, {b})", t => Max(f(t), g(t))),
            9 => ($"sqrt(0.1 + abs({a}))", t => Sqrt(0.1 + Abs(f(t)))),
            _ => ($"((2 + sin({a}))^cos({b}))", t => Pow(2 + Sin(f(t)), Cos(g(t)))),
        };
    }

    private static void AssertMatches(Case known, Waveform waveform)
    {
        AssertTimes(known.Jumps ?? [], waveform.Jumps(known.Start, known.End));
        var random = new Random(1);
        for (int trial = 0; trial < 12; trial++)
        {
            (double from, double to) = (known.RandomTime(random), known.RandomTime(random));
            Assert.Equal(known.Function(from), waveform.Fitted(from), 2e-13);
            Assert.Equal(known.Integral(from, to), waveform.Integral(from, to), 2e-13);
        }

        AssertEncloses(known, waveform, random, stretches: 12);

        // The range is also close: it passes the sampled one by less than a hundredth.
        double[] values =
        [
            .. Enumerable.Range(1, 9999).Select(k => known.Function(double.Lerp(known.Start, known.End, k / 1e4))),
        ];
        Assert.InRange(waveform.Range(known.Start, known.End).Width, 0, (1.01 * (values.Max() - values.Min())) + 1e-3);
    }

    private static void AssertEncloses(Case known, Waveform waveform, Random random, int stretches)
    {
        for (int trial = 0; trial < stretches; trial++)
        {
            double from = known.RandomTime(random);
            double to = double.Lerp(from, known.RandomTime(random), trial % 2 == 0 ? 1 : 0.01);
            Interval range = waveform.Range(from, to);
            foreach (double t in Enumerable.Range(0, 101).Select(k => double.Lerp(from, to, k / 100.0)))
            {
                Assert.InRange(waveform.Fitted(t), range.Low, range.High);
                Assert.InRange(known.Function(t), range.Low - 1e-14, range.High + 1e-14);
            }
        }
    }

    private static void AssertTimes(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => Abs(a - b) < 1e-13);

    private sealed record Case(
        Func<double, double> Function,
        double Start,
        double End,
        double[]? Kinks = null,
        double[]? Jumps = null
    )
    {
        private const int Panels = 100;

        public double RandomTime(Random random) => double.Lerp(Start, End, random.NextDouble());

        public double Integral(double from, double to)
        {
            IEnumerable<double> even = Enumerable
                .Range(0, Panels + 1)
                .Select(k => double.Lerp(from, to, (double)k / Panels));
            IEnumerable<double> breaks = (Kinks ?? []).Concat(Jumps ?? []).Where(t => (t - from) * (t - to) < 0);
            double[] edges = [.. even.Concat(breaks).Order()];
            double Panel(double a, double b) =>
                (b - a) * Rule.Abscissas.Zip(Rule.Weights, (x, weight) => weight * Function(a + ((b - a) * x))).Sum();
            return Sign(to - from) * edges.Zip(edges.Skip(1), Panel).Sum();
        }
    }
}
