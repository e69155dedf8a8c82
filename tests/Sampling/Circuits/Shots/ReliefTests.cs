using MathNet.Numerics.Statistics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Cones;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Circuits.Shots;

public class ReliefTests
{
    private const string Bonds = "Z0 Z1 + Z1 Z2 + Z2 Z3 + Z3 Z4 + X0 + X1 + X2 + X3 + X4";

    private static readonly PlanOptions Coarse = new()
    {
        Method = "dyson",
        Circuit = CircuitKind.AncillaFree,
        Order = 1,
        Segments = 2,
        TargetError = 1e-6,
        MaxLcuOneNorm = 2,
    };

    // The identity is an observable too: the mean weight must stay 1.
    [Fact]
    public void DroppedEventsShrinkTheWeightsButNotTheirMean()
    {
        var cone = ObservableCone.Of(
            PauliSum.Parse(Bonds),
            ProductState.Parse("zero", 5),
            [PauliSum.Parse("Z0")],
            [0.8],
            Coarse,
            keepsNumbers: true
        );
        Plan plan = new Planner(cone.Hamiltonian, cone.Options).Plan(0.8);
        double WeightOf(int shot)
        {
            var random = new RandomStream(1, shot);
            CircuitFamily pruned = plan.Circuits.Pruned(random);
            double drawn = new DrawnCircuit(pruned, pruned.Evolution(), random).Identity(default).Weight;
            return Math.Pow(plan.Summary.LcuOneNorm, 2) * drawn * pruned.Relief;
        }

        double[] weights = [.. Enumerable.Range(0, 4000).Select(WeightOf)];
        Assert.Equal(1, weights.Mean(), 4 * weights.StandardDeviation() / Math.Sqrt(weights.Length));
        Assert.InRange(weights.Average(weight => weight * weight), 1, 0.9 * plan.Summary.ShotOverhead);
    }

    // Idle qubits bring the register to the size at which a run relieves its weights.
    [Fact]
    public void ARunWithThoseWeightsFindsTheTruthThatPlainTrotterMisses()
    {
        PauliSum observable = PauliSum.Parse("Y0");
        double truth = Dense.Expectation(
            Dense.Sum(observable, 5),
            Dense.Evolution(PauliSum.Parse(Bonds), 0.8) * Dense.State("00000")
        );
        var start = ProductState.Parse("zero", 10);
        var cone = ObservableCone.Of(
            PauliSum.Parse($"{Bonds} + Z9"),
            start,
            [observable],
            [0.8],
            Coarse,
            keepsNumbers: true
        );
        var options = new RunOptions
        {
            Readout = Readout.Expectation,
            Shots = 6000,
            Seed = 1,
            PlainTrotter = true,
        };
        RunResult result = new Estimator(cone.Hamiltonian, cone.Options, options).Run(
            start,
            [0.8],
            [new("Y0", observable)]
        );

        ObservableEstimate found = result.Points[0].Observables[0];
        double tolerance = found.BiasBound + (4 * found.StandardError);
        Assert.Equal(truth, found.Estimate, tolerance);
        Assert.NotEqual(truth, found.PlainTrotter!.Value, tolerance);
        Assert.Empty(result.Warnings);
    }
}
