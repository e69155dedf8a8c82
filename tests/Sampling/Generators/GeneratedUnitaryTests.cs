using System.Numerics;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Generators;

public class GeneratedUnitaryTests
{
    // On one qubit the one-norm is close to the true norm, so the substeps are as long as they can ever be.
    [Theory]
    [InlineData(0, 1.55, 1, 0.4)]
    [InlineData(1, 1.55, 2, 0.4)]
    [InlineData(2, 1.55, 5, 0.4)]
    [InlineData(2, 1.55, 10, 0.4)]
    [InlineData(2, 1.95, 11, 9e-4)]
    [InlineData(4, 1.55, 12, 0.4)]
    [InlineData(2, 6.3, 6, 1.6)]
    public void MeetsASmallStepSolutionOfItsEquation(int lowDegree, double low, int highDegree, double high)
    {
        PauliString[] paulis = [PauliString.On(0, 'X'), PauliString.On(0, 'Z')];
        GeneratorTable.Coefficient[] coefficients = [new(0, lowDegree, low), new(1, highDegree, -high)];
        var unused = new ProductFormula(Layering.AsGiven(PauliSum.Parse("X0 + Z0")), 1);
        var table = new GeneratorTable(unused, paulis, coefficients, new double[highDegree + 2], 0);
        Complex[] state = Dense.State("r").ToArray();
        new GeneratedUnitary(table, 1, new TermByTermSpace(1)).Apply(state);

        // Runge-Kutta steps of dψ/du = iG(1 − u)ψ.
        const int Steps = 4000;
        const double Step = 1.0 / Steps;
        Operator[] matrices = [.. paulis.Select(pauli => Dense.Pauli(pauli, 1) * Complex.ImaginaryOne)];
        Ket Slope(double u, Ket ket) =>
            coefficients.Aggregate(ket * 0, (sum, g) =>
                sum + (matrices[g.Entry] * ket * (g.Value * Math.Pow(1 - u, g.Degree)))
            );
        Ket expected = Dense.State("r");
        for (int k = 0; k < Steps; k++)
        {
            double u = k * Step;
            Ket first = Slope(u, expected);
            Ket second = Slope(u + (Step / 2), expected + (first * (Step / 2)));
            Ket third = Slope(u + (Step / 2), expected + (second * (Step / 2)));
            Ket fourth = Slope(u + Step, expected + (third * Step));
            expected += (first + (second * 2) + (third * 2) + fourth) * (Step / 6);
        }

        Assert.InRange((expected - Ket.Build.Dense(state)).L2Norm(), 0, 1e-10);
    }
}
