using System.Text;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Tests.Sampling.Schedules;

public class ScheduleTests
{
    [Theory]
    [InlineData("3/2 * t", 3)]
    [InlineData("-t^2", -4)]
    [InlineData("t^3^2 / t**8", 2)]
    [InlineData("(-t)^3 + t^-2 + t^0", -6.75)]
    [InlineData("8 / t / t - 1 - 1", 0)]
    [InlineData("2 \u00D7 cos(\u03C0 * t) \u2212 .5e1", -3)]
    public void AnExpressionHasItsValue(string text, double atTwo) =>
        Assert.Equal(atTwo, Schedule.Parse(text).At(2), 1e-15);

    [Theory]
    [InlineData("sin(omega*t)", "column 5: 'omega' is not known")]
    [InlineData("1 + log(t)", "column 5: there is no function 'log'")]
    [InlineData("max(t)", "takes two arguments or more")]
    [InlineData("2t", "column 2: expected an operator such as * or +, but found 't'")]
    [InlineData("t//2", "column 3: expected a number")]
    [InlineData("sin(t", "expected ')', but the text ends")]
    [InlineData("", "but the text ends")]
    [InlineData("t + 1/0", "column 6: this is not a finite number")]
    [InlineData("1/(t-0.3)", "column 2: the schedule is not finite near t = 0.3, where the divisor reaches zero")]
    [InlineData("tanh(1/(t-0.3)^2)", "not finite near t = 0.3,")]
    [InlineData("1/cos(t)", "not finite near t = 1.57079633,")]
    [InlineData("sin(t)/t", "not finite near t = 0,")]
    [InlineData("sqrt(t-1)", "column 1: the schedule is not finite near t = 0,")]
    [InlineData("sqrt((t-0.7)^2 - 1e-12)", "not finite near t = 0.699999")]
    [InlineData("exp(400*t)", "where this overflows")]
    public void ABadExpressionIsRefusedWithItsPlace(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Schedule.Parse(text).Range(0, 2)).Message);

    [Theory]
    [InlineData("sqrt(t)", 0, 4, 0, 2)]
    [InlineData("sqrt(1 - t/0.3)", 0, 0.3, 0, 1)]
    [InlineData("sqrt(t - t^2)", 0, 1, 0, 0.5)]
    [InlineData("sqrt(1 - exp(-t))", 0, 100, 0, 1)]
    [InlineData("sqrt(abs(t - 0.3))", 0, 1.3, 0, 1)]
    [InlineData("abs(t^2 - 2*t + 1)", 0, 2.5, 0, 2.25)]
    [InlineData("1/(t^2 - t + 1)", 0, 2, 1.0 / 3, 4.0 / 3)]
    [InlineData("1/(t-0.3)", -1.7, -0.2, -2, -0.5)]
    [InlineData("t^1.5", 4, 4, 8, 8)]
    public void AnExpressionMayTouchTheEdgeOfItsDomain(string text, double from, double to, double low, double high)
    {
        (double Low, double High) range = Schedule.Parse(text).Range(from, to);
        Assert.InRange(range.Low, low - 1e-4, low);
        Assert.InRange(range.High, high, high + 1e-4);
    }

    [Theory]
    [InlineData("0,-1.5\n0.25,2e3\n1,0")]
    [InlineData(
        "Ramp, second try\n\n\"time (\u00B5s)\",\"field\"\r\n\"0\",\"-1.5\"\r\n,\r\n0.25 , 2.0E+03,\r\n1,0\r\n,\r\n"
    )]
    [InlineData("sep=;\nZeit;Feld\n0;\u22121,5\n0,25;2000\n1;0\n")]
    [InlineData("t,h\n0,\"-1,5\"\n\"0,25\",2000\n1,0\n")]
    [InlineData("# t h\n  0.0   -1.5 # start\n  0.25  2.0D+03\n  1.    0\n")]
    [InlineData("t\th\r0\t-1,5\r0,25\t\t2000\r1\t0\r")]
    [InlineData(",time,value\n0,0,-1.5\n1,0.25,2000\n2,1,0\n")]
    [InlineData("step,time,value\n1,0,-1.5\n2,0.25,2000\n3,1,0\n")]
    [InlineData("\th\ttime\n0\t-1.5\t0\n1\t2000\t0.25\n2\t0\t1\n")]
    [InlineData("t;h\n0;-1.5;start\n0.25;2000;\n1;0;\n")]
    [InlineData("t,h,remark\n0,-1.5,start\n0.25,2000\n1,0,\"off, at last\"\n")]
    [InlineData(",value,time\n,-1.5,0\n,2000,0.25\n,0,1\n")]
    public void ATableIsReadAsItWasSaved(string text)
    {
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode])
        {
            Assert.Equal("linear: 0,-1.5; 0.25,2000; 1,0", ReadTable(text, encoding).ToString());
        }
    }

    [Theory]
    [InlineData("t,h\n0,1\n2,1\n1,1", "Line 4, column 1: the time 1 follows 2")]
    [InlineData("0,1\n1,1\n1,2\n1,3\n2,0", "Line 4, column 1: this is the third row")]
    [InlineData("0,1\n1,\n2,1", "Line 2, column 3: a time or a value is missing")]
    [InlineData("0,one\n2,1", "Line 1, column 3: expected a real number, but found 'one'")]
    [InlineData("0,1\n#N/A,1\n2,1", "found '#N/A'")]
    [InlineData("t,h\nn/a,1\n0,1\n2,1", "Line 2, column 1: expected a real number, but found 'n/a'")]
    [InlineData("0,1\n2,(3)", "found '(3)'")]
    [InlineData("0,1\n2,1e999", "must be finite")]
    [InlineData("t,h\n0,0,5\n1,0,7\n2,0,9", "but this has 3")]
    [InlineData("t,B,A\n0,0,1\n1,1.5,0.5\n2,3,0", "but this has 3")]
    [InlineData("s;B;A\n0;0;1\n1;3;0", "but this has 3")]
    [InlineData("0\t1,250\n2\t3", "could mark decimals or thousands")]
    [InlineData("0;1.000\n2;0,5", "could mark decimals or thousands")]
    [InlineData("time,value\n", "no rows")]
    [InlineData("0,1", "needs rows at two times")]
    [InlineData("0,1\n1.5,1", "ends at t = 1.5, but is needed until t = 2")]
    [InlineData("0.5,1\n2,1", "starts at t = 0.5, but is needed from t = 0")]
    public void ABadTableIsRefusedWithItsPlace(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ReadTable(text, Encoding.UTF8).Range(0, 2)).Message);

    [Fact]
    public void ATableMustCoverTheRunOrItsPeriod()
    {
        Schedule ramp = Schedule.FromTable([0, 0.1 + 0.7], [0, 8]);
        Assert.Equal(8, ramp.Range(0, 0.8).High, 1e-12);
        Assert.Equal(5, ramp.WithPeriod(1).Range(0, 0.5).High, 1e-12);
        Assert.Throws<InputException>(() => ramp.WithPeriod(1).Range(0, 1.5));
        Assert.Throws<InputException>(() => ramp.Range(0, -0.1));
        Assert.Throws<InputException>(() => ramp.WithPeriod(0));
        Assert.Throws<InputException>(() => ramp.WithPeriod(1e-9).Range(0, 1));
        Assert.StartsWith("Index 1:", Assert.Throws<InputException>(() => Schedule.FromTable([1, 0], [0, 0])).Message);
        Assert.Equal((0, 1), Schedule.Parse("1 - t/50").Range(0, 50));
        Assert.Equal((0, 1), Schedule.FromTable([0, 50], [1, 0]).Range(0, 50));
        Assert.Equal((3, 3), Schedule.FromTable([0], [3], Interpolation.Step).Range(0, 1e9));
    }

    /// <summary>Stored runs hash these texts.</summary>
    [Fact]
    public void TheCanonicalTextIsFixed()
    {
        (Schedule Schedule, string Text)[] cases =
        [
            (Schedule.Parse(" 2.50*max(t,1e-7)**2-\u03C0"), "2.5 * max ( t , 1E-07 ) ^ 2 - pi"),
            (Schedule.Parse("t").WithPeriod(0.1), "t with period 0.1"),
            (Schedule.FromTable([0, 1], [-0.0, 250], Interpolation.Step), "step: 0,0; 1,250"),
            (
                Schedule.FromTable([0, 0.1, 3], [1.0 / 3, 2, 0], Interpolation.Cubic).WithPeriod(3),
                "cubic: 0,0.3333333333333333; 0.1,2; 3,0 with period 3"
            ),
        ];
        foreach ((Schedule schedule, string text) in cases)
        {
            Assert.Equal(text, schedule.ToString());
        }
    }

    private static Schedule ReadTable(string text, Encoding encoding)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text, encoding);
            return Schedule.ReadTable(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
