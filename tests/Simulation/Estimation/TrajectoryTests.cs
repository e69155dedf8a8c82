using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling;

namespace TrotterLcu.Tests.Simulation.Estimation;

public class TrajectoryTests
{
    private const string Letters = "+r1";
    private static readonly ProductState Start = ProductState.Parse(Letters, 3);
    private static readonly PauliSum Chain = Chains.Uneven(3, lastField: -0.4);
    private static readonly double[] Times = [0, 0.25, 0.5, 0.75];
    private static readonly Observable[] Observables =
    [
        .. new[] { "X0", "Y1", "Z2", "Z0 X1", "Y0 Z2" }.Select(text => new Observable(text, PauliSum.Parse(text))),
    ];

    [Theory]
    [InlineData("dyson", CircuitKind.AncillaFree, Readout.Shots)]
    [InlineData("dyson", CircuitKind.Hadamard, Readout.Expectation)]
    [InlineData("dyson", CircuitKind.Reset, Readout.Shots)]
    [InlineData("dyson", CircuitKind.Hadamard, Readout.Mean)]
    public void EveryTimeMeetsTheTrueValueWherePlainTrotterFails(string method, CircuitKind circuit, Readout readout)
    {
        var options = new RunOptions
        {
            Trajectory = true,
            PlainTrotter = true,
            Readout = readout,
            Shots = 40_000,
            Seed = 1,
        };
        RunResult result = new Estimator(Chain, Coarse(method, circuit), options).Run(Start, Times, Observables);
        Assert.Equal(Times, result.Points.Select(point => point.Time));
        Assert.InRange(result.Points[1].Plan.LcuOneNorm, 1, 0.999 * result.Points[^1].Plan.LcuOneNorm);

        int plainMisses = 0;
        foreach (TimePoint point in result.Points)
        {
            foreach ((Observable observable, ObservableEstimate found) in Observables.Zip(point.Observables))
            {
                double truth = Truth(observable, point.Time);
                double tolerance = (4 * found.StandardError) + found.BiasBound + 1e-12;
                Assert.Equal(truth, found.Estimate, tolerance);
                plainMisses += Math.Abs(found.PlainTrotter!.Value - truth) > tolerance ? 1 : 0;
            }
        }

        Assert.InRange(plainMisses, 3, int.MaxValue);
    }

    [Fact]
    public void APrecisionIsMetAtEveryTimeAndACertainStartHasNoError()
    {
        var options = new RunOptions
        {
            Trajectory = true,
            Precision = 0.02,
            Seed = 1,
        };
        RunResult result = new Estimator(Chain, Coarse("dyson", CircuitKind.AncillaFree), options).Run(
            Start,
            Times,
            Observables[..1]
        );
        Assert.Equal(0, result.Points[0].Observables[0].StandardError);
        Assert.InRange(result.Points.Max(point => point.Observables[0].StandardError), 0.017, 0.02);
    }

    private static PlanOptions Coarse(string method, CircuitKind circuit) =>
        new()
        {
            Method = method,
            Order = 1,
            Circuit = circuit,
            Segments = 6,
            KeepTermOrder = true,
            MaxLcuOneNorm = 1.3,
        };

    private static double Truth(Observable observable, double time) =>
        Dense.Expectation(Dense.Sum(observable.Operator, 3), Dense.Evolution(Chain, time) * Dense.State(Letters));
}
