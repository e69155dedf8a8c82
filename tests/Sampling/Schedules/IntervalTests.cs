using System.Numerics;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Tests.Sampling.Schedules;

public class IntervalTests
{
    // Every operand and result of the test is a whole multiple of 2^−Scale.
    private const int Scale = 200;

    [Fact]
    public void ArithmeticHoldsTheExactResultWithinOneSpacing()
    {
        static BigInteger Exact(double number) => new(Math.ScaleB(number, Scale));

        var random = new Random(3);
        double Next() => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-20, 20));
        for (int trial = 0; trial < 2000; trial++)
        {
            (double a, double b) = (Next(), Next());
            (Interval sum, Interval product, Interval quotient) = ((Interval)a + b, (Interval)a * b, (Interval)a / b);
            Assert.InRange(Exact(a) + Exact(b), Exact(sum.Low), Exact(sum.High));
            Assert.InRange(Exact(a) * Exact(b), Exact(product.Low) << Scale, Exact(product.High) << Scale);

            BigInteger divisor = BigInteger.Abs(Exact(b));
            Assert.InRange(
                (Exact(a) << Scale) * Math.Sign(b),
                Exact(quotient.Low) * divisor,
                Exact(quotient.High) * divisor
            );
            Assert.All([sum, product, quotient], result => Assert.True(result.High <= Math.BitIncrement(result.Low)));
        }
    }

    /// <summary>
    /// The proof of a fit's misfit rests on coefficients of a high order, which no sampled value shows.
    /// </summary>
    [Theory]
    [InlineData("exp(2*t)", 512.0 / 362880)]
    [InlineData("sin(t)", 1.0 / 362880)]
    [InlineData("t*cos(t)", 1.0 / 40320)]
    [InlineData("tanh(t)", 62.0 / 2835)]
    [InlineData("1/(1+t)^2", -10)]
    [InlineData("sqrt(1+t)", 715.0 / 65536)]
    [InlineData("(1+t)^(1 + 0*t) + (1+t)^(2.5 + 0*t)", 55.0 / 65536)]
    [InlineData("min(3, 1/(1-t))", 1)]
    public void TheNinthTaylorCoefficientIsThatOfTheKnownSeries(string text, double expected)
    {
        Instruction[] steps = new ExpressionCurve(text).Steps;
        Interval atZero = new TaylorEnclosure(steps, 0, 0, order: 9, unit: 1)[9];
        Assert.InRange(expected, atZero.Low, atZero.High);
        Assert.InRange(atZero.Width, 0, 1e-11);
    }
}
