using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Paulis;

public class PauliSumTests
{
    [Theory]
    [InlineData("0")]
    [InlineData("-2")]
    [InlineData("-1 Z0")]
    [InlineData("0.5 - 0.25 X0 Z1")]
    [InlineData("-1E-300 Y3 + 1E+20 X0 X70")]
    public void TextIsWrittenAsItWasRead(string text) => Assert.Equal(text, PauliSum.Parse(text).ToString());

    [Fact]
    public void ParseRecoversEveryDigit()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            PauliSum sum = RandomHamiltonian.Create(seed, 70, 1 + seed) + (PauliSum.Parse("1") / (seed + 3));
            PauliSum read = PauliSum.Parse(sum.ToString());
            Assert.Equal(sum.Identity, read.Identity);
            Assert.Equal(sum.Terms.ToArray(), read.Terms.ToArray());
        }
    }

    [Fact]
    public void ArithmeticAgreesWithMatrices()
    {
        PauliSum a = RandomHamiltonian.Create(1, 3, 9) + PauliSum.Parse("0.7");
        PauliSum b = RandomHamiltonian.Create(2, 2, 6) - PauliSum.Parse("0.2");
        Operator first = Dense.Sum(a, 3);
        Operator second = Dense.Sum(b, 3);

        AssertIs(first + second, a + b);
        AssertIs((first * 2) - (second / 3), (2 * a) - (b / 3));
        AssertIs(first * -0.5, -a * 0.5);
        AssertIs(first * first * first, a * a * a);
        Assert.Equal(3, (b + a).Qubits);
        Assert.Empty((a - a).Terms);

        static void AssertIs(Operator expected, PauliSum sum) =>
            Assert.Equal(0, (expected - Dense.Sum(sum, 3)).FrobeniusNorm(), 1e-12);
    }

    [Fact]
    public void ResultsThatAreNotHermitianOrFiniteAreRefused()
    {
        PauliSum x = PauliSum.Parse("X0");
        Assert.Contains("commute", Assert.Throws<InputException>(() => x * PauliSum.Parse("Z0")).Message);
        Assert.Contains("finite", Assert.Throws<InputException>(() => x / 0).Message);
    }
}
