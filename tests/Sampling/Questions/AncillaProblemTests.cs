using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Sampling.States;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.States;

namespace TrotterLcu.Tests.Sampling.Questions;

public class AncillaProblemTests
{
    private static readonly PauliSum H = PauliSum.Parse("0.9 + 0.8 X0 Y1 - 0.7 Z1 Z2 + 0.6 Z0 - 0.5 X1 + 0.4 Y2");

    [Theory]
    [InlineData("010", 1.3)]
    [InlineData("+r1", -0.4)]
    [InlineData("0.8 |110> - 0.6j |011>", 0.9)]
    public void TheAmplitudeHasThePhaseOfTheIdentityTerm(string state, double time)
    {
        Ket start = Prepared.ByGates(Start(state));

        var problem = AncillaProblem.Amplitude(H, Start(state));

        AssertGives([start.ConjugateDotProduct(Evolution(time) * start)], problem, time);
    }

    [Theory]
    [InlineData("+r1", "Y0 X2", 1.3)]
    [InlineData("0.8 |110> - 0.6j |011>", "-0.5 Y1 Z2", 0.9)]
    [InlineData("010", "2", 0.9)]
    public void ACorrelatorAppliesBFirst(string state, string b, double time)
    {
        PauliSum[] observables = [PauliSum.Parse("Z0"), PauliSum.Parse("0.3 + X1 Y2 - 2 Y0")];
        Ket start = Prepared.ByGates(Start(state));
        PauliTerm first = PauliSum.Parse(b).TermsWithIdentity.Last();
        Ket bra = Evolution(time) * start;
        Ket ket = Evolution(time) * Dense.Sum(PauliSum.Parse(b), 3) * start;

        var problem = AncillaProblem.Correlator(H, Start(state), first, observables);

        AssertGives([.. observables.Select(a => bra.ConjugateDotProduct(Dense.Sum(a, 3) * ket))], problem, time);
    }

    private static StartState Start(string text) =>
        text.Contains('|') ? Superposition.Parse(text, 3) : ProductState.Parse(text, 3);

    private static Operator Evolution(double time) => Dense.Exp(Dense.Sum(H, 3) * new Complex(0, -time));

    private static void AssertGives(Complex[] expected, AncillaProblem problem, double time)
    {
        Ket start = Prepared.ByGates(problem.Start);
        if (problem.Start.Amplitudes is not null)
        {
            Prepared.AssertSameUpToPhase(start, Prepared.ByAmplitudes(problem.Start));
        }

        Ket end = Dense.Evolution(problem.Hamiltonian, time) * start;
        Assert.Equal(expected.Length, problem.Values.Count);
        foreach ((Complex number, ComplexObservable value) in expected.Zip(problem.Values))
        {
            Assert.Equal(number.Real, Dense.Expectation(Dense.Sum(value.Real, 4), end), 1e-12);
            Assert.Equal(number.Imaginary, Dense.Expectation(Dense.Sum(value.Imaginary, 4), end), 1e-12);
        }
    }
}
