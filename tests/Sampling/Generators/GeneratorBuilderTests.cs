using System.Numerics;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Generators;

public class GeneratorBuilderTests
{
    [Theory]
    [InlineData(1, 1, 120)]
    [InlineData(1, 2, 1104)]
    [InlineData(2, 2, 276)]
    [InlineData(2, 3, 1824)]
    [InlineData(2, 4, 8734)]
    public void OneNormsOfTheTwelveQubitChainMatchTheReference(int order, int degree, double oneNorm) =>
        Assert.Equal(oneNorm, Build(Models.Heisenberg(12), order, 4).OneNorms[degree], 0.5);

    [Theory]
    [InlineData(1, 3, 0)]
    [InlineData(2, 4, 0)]
    [InlineData(4, 6, 0)]
    [InlineData(1, 12, 1e-3)]
    [InlineData(2, 12, 1e-3)]
    [InlineData(4, 12, 1e-4)]
    public void TheTableStaysWithinItsBoundOfTheTrueGeneratorEvenWhenPruned(int order, int degree, double allowance)
    {
        int dropped = 0;
        for (int seed = 0; seed < 4; seed++)
        {
            PauliSum h = RandomHamiltonian.Create(seed, 4, 9);
            GeneratorTable table = Build(h, order, degree, new Pruning(0.1, allowance, FromEntries: 0));
            dropped += table.Remainder(0.1) > 10 * Build(h, order, degree).Remainder(0.1) ? 1 : 0;
            foreach (double x in new[] { 0.03, 0.1, -0.25 })
            {
                // ρ is the integral of a bound on ‖G − G̃‖, so it must cover the integral of the true distance.
                double distance = Enumerable
                    .Range(0, 6)
                    .Sum(k =>
                    {
                        double tau = x * (k + 0.5) / 6;
                        return (
                                TrueGenerator(h, table.Formula, tau) - Dense.Sum(new PauliSum(table.At(tau)), 4)
                            ).L2Norm()
                            * Math.Abs(x)
                            / 6;
                    });
                Assert.InRange(distance, 0, table.Remainder(x) + 1e-14);
            }
        }

        Assert.Equal(allowance > 0 ? 4 : 0, dropped);
    }

    [Fact]
    public void AChainAcrossManyWordsCostsTheSamePerSite()
    {
        GeneratorTable[] tables = [.. new[] { 20, 40, 200 }.Select(n => Build(Models.Heisenberg(n), 2, 4))];
        Assert.Equal(
            9 * (tables[1].OneNorms[4] - tables[0].OneNorms[4]),
            tables[2].OneNorms[4] - tables[0].OneNorms[4],
            1e-6
        );
        Assert.InRange(tables[2].Work / tables[1].Work, 5, 6);
    }

    internal static GeneratorTable Build(PauliSum h, int order, int degree, Pruning pruning = default) =>
        GeneratorBuilder.Build(
            new ProductFormula(Layering.AsGiven(h), order),
            degree,
            pruning,
            new GeneratorBudget(1e9, 1e11),
            out _
        )!;

    // G = −S H S† − i S (S†)′, by the product rule on matrices.
    private static Operator TrueGenerator(PauliSum h, ProductFormula formula, double tau)
    {
        Operator s = Dense.Identity(4),
            derivative = s * 0;
        foreach ((double b, PauliString pauli) in formula.Gates)
        {
            Operator gate = Dense.Rotation(pauli, b * tau, 4);
            s = gate * s;
            derivative = (gate * derivative) - (Dense.Pauli(pauli, 4) * s * new Complex(0, b));
        }

        return -(s * Dense.Sum(h, 4) * s.ConjugateTranspose())
            - (s * derivative.ConjugateTranspose() * Complex.ImaginaryOne);
    }
}
