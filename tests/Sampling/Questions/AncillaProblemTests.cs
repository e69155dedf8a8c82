using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Questions;

public class AncillaProblemTests
{
    private static readonly PauliSum H = PauliSum.Parse("0.9 + 0.8 X0 Y1 - 0.7 Z1 Z2 + 0.6 Z0 - 0.5 X1 + 0.4 Y2");

    [Theory]
    [InlineData("010", 1.3)]
    [InlineData("+r1", -0.4)]
    public void TheAmplitudeHasThePhaseOfTheIdentityTerm(string letters, double time)
    {
        Ket start = Dense.State(letters);
        Complex expected = start.ConjugateDotProduct(Dense.Exp(Dense.Sum(H, 3) * new Complex(0, -time)) * start);

        var problem = AncillaProblem.Amplitude(H, ProductState.Parse(letters, 3));

        Ket end = Dense.Evolution(problem.Hamiltonian, time) * Dense.State(problem.Start.Product.Letters);
        ComplexObservable value = Assert.Single(problem.Values);
        Assert.Equal(expected.Real, Dense.Expectation(Dense.Sum(value.Real, 4), end), 1e-12);
        Assert.Equal(expected.Imaginary, Dense.Expectation(Dense.Sum(value.Imaginary, 4), end), 1e-12);
    }
}
