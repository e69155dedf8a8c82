using MathNet.Numerics.Distributions;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Estimation;

public class ErrorBarsTests
{
    private static readonly Observable Z0 = new("Z0", PauliSum.Parse("Z0"));

    // The coverage is summed exactly over the binomial law of the flips.
    [Theory]
    [InlineData(25)]
    [InlineData(200)]
    [InlineData(10_000)]
    public void IntervalsCoverAtEveryExpectedCountOfRareFlips(int shots)
    {
        for (double expected = 0.1; expected <= 10; expected += 0.01)
        {
            double chance = expected / shots;
            double coverage = 0;
            for (int flips = 0; flips <= Math.Min(shots, 40); flips++)
            {
                Tally tally = Flips(shots, flips);
                double error = Math.Sqrt(ErrorBars.VarianceOfMean(tally, largest: 1));
                bool covers = Math.Abs(tally.Mean - (1 - (2 * chance))) <= 1.96 * error;
                coverage += covers ? Binomial.PMF(chance, shots, flips) : 0;
            }

            Assert.True(coverage >= 0.92, $"{coverage} at {expected} expected flips");
        }
    }

    [Theory]
    [InlineData(100, 50)]
    [InlineData(1000, 50)]
    [InlineData(10_000, 50)]
    public void OrdinaryErrorBarsWidenByAtMostTwoPercent(int shots, int flips)
    {
        Tally tally = Flips(shots, flips);
        double plain = Math.Sqrt(tally.Squares / (shots - 1) / shots);
        Assert.InRange(Math.Sqrt(ErrorBars.VarianceOfMean(tally, largest: 1)), plain, 1.02 * plain);
    }

    [Theory]
    [InlineData(1000L, null)]
    [InlineData(null, 0.003)]
    public void RunsCoverWhenAFewFlipsAreExpected(long? shots, double? precision)
    {
        Plan plan = new Planner(PauliSum.Parse("X0"), new PlanOptions()).Plan(0.0557);
        AssertCovers(plan, "0", new RunOptions { Shots = shots, Precision = precision });
    }

    [Theory]
    [InlineData(10)]
    [InlineData(25)]
    [InlineData(100)]
    [InlineData(400)]
    public void RunsCoverWhenAFewUnusualCircuitsAreExpected(int shots)
    {
        var options = new PlanOptions
        {
            Method = "dyson",
            Circuit = CircuitKind.AncillaFree,
            MinimizeTotal = true,
            TargetError = 1e-5,
        };
        Plan plan = new Planner(
            PauliSum.Parse("-Z0 Z1 - Z1 Z2 - Z2 Z3 - 0.2 X0 - 0.2 X1 - 0.2 X2 - 0.2 X3"),
            options
        ).Plan(1);
        AssertCovers(plan, "0000", new RunOptions { Readout = Readout.Expectation, Shots = shots });
    }

    // Few shots leave the largest weights undrawn, which is when a spread is most often too small.
    [Theory]
    [InlineData(CircuitKind.AncillaFree, Readout.Shots, 2)]
    [InlineData(CircuitKind.AncillaFree, Readout.Expectation, 1.2)]
    [InlineData(CircuitKind.Hadamard, Readout.Expectation, 2)]
    public void RunsCoverWhenEachCircuitHasItsOwnWeight(CircuitKind circuit, Readout readout, double mu)
    {
        var options = new PlanOptions
        {
            Method = "cluster",
            Order = 1,
            Circuit = circuit,
            MaxLcuOneNorm = mu,
            KeepTermOrder = true,
        };
        Plan plan = new Planner(
            PauliSum.Parse("0.8 X0 Y1 - 0.7 Z1 Z2 + 0.6 Z0 - 0.5 X1 + 0.4 Y2 + 0.9 X0"),
            options
        ).Plan(0.8);
        Assert.True(plan.Summary.OverheadIsEstimated);
        AssertCovers(plan, "r+1", new RunOptions { Readout = readout, Shots = 150 });
    }

    [Theory]
    [InlineData("X0 X1 + Z0", 0, "Z0", "auto", Readout.Shots)]
    [InlineData("X0 X1 + Y0 Y1", 1, "Z0 + Z1 + 1", "auto", Readout.Shots)]
    [InlineData("X0 + Z1", Math.PI, "Z0", "trotter", Readout.Shots)]
    [InlineData("Z0 Z1 + Z0", 1, "Z0", "dyson", Readout.Shots)]
    [InlineData("Z0 Z1 + Z0", 1, "Z0", "dyson", Readout.Expectation)]
    public void ACertainResultHasNoStandardError(
        string terms,
        double time,
        string observable,
        string method,
        Readout readout
    )
    {
        var options = new PlanOptions { Method = method, Order = 2 };
        var estimator = new Estimator(
            PauliSum.Parse(terms),
            options,
            new RunOptions
            {
                Readout = readout,
                Shots = 100,
                Seed = 1,
            }
        );
        RunResult result = estimator.Run(ProductState.Parse("01", 2), [time], [new("O", PauliSum.Parse(observable))]);
        Assert.Equal(1, result.Points[0].Observables[0].Estimate, 1e-12);
        Assert.Equal(0, result.Points[0].Observables[0].StandardError);
    }

    // With the series cut this early the mean state's norm is far from 1, and so its value lies outside the range.
    [Theory]
    [InlineData("trotter", Readout.Shots)]
    [InlineData("ptsc", Readout.Mean)]
    [InlineData("ptsc", Readout.Expectation)]
    public void ABiasBoundNeverExceedsTheRangeAndStillHolds(string method, Readout readout)
    {
        PauliSum hamiltonian = PauliSum.Parse("X0 + 0.7 Z0");
        var observable = new Observable("O", PauliSum.Parse("3 + 0.5 Z0"));
        var options = new PlanOptions
        {
            Method = method,
            Order = 1,
            Segments = 1,
            TargetError = 1e6,
            KeepTermOrder = true,
        };
        var estimator = new Estimator(
            hamiltonian,
            options,
            new RunOptions
            {
                Readout = readout,
                Shots = 10,
                Seed = 1,
            }
        );
        RunResult result = estimator.Run(ProductState.Parse("0", 1), [2], [observable]);
        ObservableEstimate found = result.Points[0].Observables[0];
        Assert.InRange(result.Points[0].Plan.ErrorBound, 1, double.MaxValue);
        Assert.Equal(1, found.BiasBound);
        Assert.InRange(found.Estimate, 2.5, 3.5);
        Assert.Contains(ErrorBars.NoBoundNote, result.Notes);
    }

    private static Tally Flips(int shots, int flips) => new Tally(shots - flips, 1, 0).With(new Tally(flips, -1, 0));

    private static void AssertCovers(Plan plan, string start, RunOptions options)
    {
        const int Runs = 500;
        const double Required = 0.93;
        Ket state = Dense.Evolution(plan.Hamiltonian, plan.Time) * Dense.State(start);
        double truth = Dense.Expectation(Dense.Sum(Z0.Operator, start.Length), state);
        int held = 0;
        for (ulong seed = 0; seed < Runs; seed++)
        {
            var run = new EstimationRun(
                plan,
                ProductState.Parse(start, start.Length),
                [Z0],
                options with
                {
                    Seed = seed,
                    Threads = 1,
                }
            );
            ObservableEstimate found = run.Execute().Points[0].Observables[0];
            held += Math.Abs(found.Estimate - truth) <= (1.96 * found.StandardError) + found.BiasBound ? 1 : 0;
        }

        Assert.InRange((double)held / Runs, Required - (3 * Math.Sqrt(Required * (1 - Required) / Runs)), 1);
    }
}
