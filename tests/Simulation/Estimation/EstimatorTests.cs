using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling;

namespace TrotterLcu.Tests.Simulation.Estimation;

public class EstimatorTests
{
    private const string Start = "+r1";
    private static readonly PauliSum Chain = Chains.Uneven(3, lastField: -0.4);
    private static readonly PauliSum Mixed = Sum((0.5, "III"), (1, "ZII"), (-0.8, "IXI"), (0.7, "ZXI"), (0.6, "IYZ"));

    [Theory]
    [InlineData("ptsc", 0, CircuitKind.Hadamard, 100)]
    [InlineData("ptsc", 1, CircuitKind.Reset, 22)]
    [InlineData("ncc", 1, CircuitKind.Hadamard, 10)]
    [InlineData("dyson", 1, CircuitKind.Hadamard, 4)]
    [InlineData("dyson", 1, CircuitKind.Reset, 4)]
    [InlineData("dyson", 1, CircuitKind.AncillaFree, 3)]
    [InlineData("dyson", 2, CircuitKind.Hadamard, 2)]
    [InlineData("dyson", 2, CircuitKind.Reset, 2)]
    [InlineData("dyson", 2, CircuitKind.AncillaFree, 2)]
    [InlineData("cluster", 1, CircuitKind.AncillaFree, 8)]
    [InlineData("hybrid", 1, CircuitKind.Hadamard, 16)]
    [InlineData("ncc-lattice", 1, CircuitKind.Reset, 16)]
    [InlineData("split", 2, CircuitKind.Hadamard, 16)]
    [InlineData("ncc", 1, CircuitKind.Coherent, 8)]
    [InlineData("ptsc", 1, CircuitKind.Coherent, 12)]
    public void EveryReadoutFindsTheTrueValueWherePlainTrotterFails(
        string method,
        int order,
        CircuitKind circuit,
        int segments
    )
    {
        const double Time = 0.7;
        var options = new PlanOptions
        {
            Method = method,
            Order = order,
            Circuit = circuit,
            Segments = segments,
            KeepTermOrder = true,
            MaxLcuOneNorm = 1.3,
        };
        options = method == "split" ? options with { Method = "ptsc", TrotterTerms = 7 } : options;
        Ket plainState =
            Dense.Whole(new Planner(Chain, options).Plan(Time).Circuits.Uncompensated()) * Dense.State(Start);
        double Plain(PauliSum sum) => Dense.Expectation(Dense.Sum(sum, 3), plainState);

        // The Pauli on which the uncompensated formula is most wrong.
        PauliSum observable = (
            from a in "IXYZ"
            from b in "IXYZ"
            from c in "IXYZ"
            select Sum((1, $"{a}{b}{c}"), (0.5, "III"))
        ).MaxBy(sum => Math.Abs(Plain(sum) - Truth(Chain, sum, Time)))!;
        double truth = Truth(Chain, observable, Time),
            plain = Plain(observable);
        ObservableEstimate mean = Run(options, new RunOptions { Readout = Readout.Mean }, Time, observable);
        Assert.InRange(Math.Abs(mean.Estimate - truth), 0, mean.BiasBound);
        Assert.Equal((0.0, 0L), (mean.StandardError, mean.Shots));
        foreach (Readout readout in new[] { Readout.Shots, Readout.Expectation })
        {
            ObservableEstimate sampled = Run(
                options,
                new RunOptions
                {
                    Readout = readout,
                    Shots = 100_000,
                    Seed = 4,
                },
                Time,
                observable
            );
            Assert.Equal(mean.Estimate, sampled.Estimate, 4 * sampled.StandardError);
            Assert.InRange(Math.Abs(plain - truth), Math.Abs(mean.Estimate - truth) + (4 * sampled.StandardError), 10);
        }
    }

    [Fact]
    public void ACoherentShotWithAFailedRoundCountsAsZero()
    {
        var options = new PlanOptions
        {
            Method = "ptsc",
            Order = 0,
            Circuit = CircuitKind.Coherent,
            Segments = 2,
            TargetError = 10,
            KeepTermOrder = true,
        };
        PauliSum h = Sum((0.6, "XII"), (0.05, "XZZ")),
            certain = Sum((1, "IIZ"));
        Ket branch = Dense.Whole(new Planner(h, options).Plan(2).Circuits) * Dense.State("000");
        ObservableEstimate z = new Estimator(h, options, new RunOptions { Seed = 1 })
            .Run(ProductState.Parse("000", 3), [2], [new("O", certain)])
            .Points[0]
            .Observables[0];
        Assert.Equal(Math.Pow(branch.L2Norm(), 2), z.Estimate, 4 * z.StandardError);
        Assert.InRange(1 - z.Estimate, 10 * z.StandardError, z.BiasBound);
    }

    // The chain conserves Z0 + Z1 + Z2, so its terms are correlated and an error bar must count their covariance.
    [Theory]
    [InlineData(Readout.Shots, CircuitKind.Hadamard, false)]
    [InlineData(Readout.Shots, CircuitKind.AncillaFree, true)]
    [InlineData(Readout.Expectation, CircuitKind.Reset, false)]
    public void About95PercentOfIntervalsHoldTheTrueValue(Readout readout, CircuitKind circuit, bool byPrecision)
    {
        const int Runs = 600;
        PauliSum observable = Sum((1, "ZII"), (1, "IZI"), (0.8, "IIZ"), (0.2, "XII"));
        var options = new PlanOptions
        {
            Method = "dyson",
            Order = 1,
            Circuit = circuit,
            Segments = 4,
            KeepTermOrder = true,
            MaxLcuOneNorm = 1.2,
        };
        Plan plan = new Planner(Chain, options).Plan(0.7);
        double truth = Truth(Chain, observable, 0.7);
        var run = new RunOptions
        {
            Readout = readout,
            Threads = 1,
            Shots = byPrecision ? null : 500,
            Precision = byPrecision ? 0.04 : null,
        };
        int held = Enumerable
            .Range(0, Runs)
            .Select(seed => new EstimationRun(
                plan,
                ProductState.Parse(Start, 3),
                [new("O", observable)],
                run with
                {
                    Seed = (ulong)seed,
                }
            ))
            .Select(estimation => estimation.Execute().Points[0].Observables[0])
            .Count(found => Math.Abs(found.Estimate - truth) <= 1.96 * found.StandardError);
        Assert.Equal(0.95, (double)held / Runs, 3.5 * Math.Sqrt(0.95 * 0.05 / Runs));
    }

    // With μ this near 1, most runs draw no product of Paulis at all, and the small rotations that they do draw
    // hardly differ.
    [Theory]
    [InlineData("dyson", 4, 0.3, null, 1e-6)]
    [InlineData("hybrid", 2, 0.1, 8L, 1e-9)]
    public void TheErrorAllowsForRareDrawsThatWereNotSeen(
        string method,
        int order,
        double time,
        long? segments,
        double epsilon
    )
    {
        const int Runs = 60;
        PauliSum h = Sum((-1, "ZZI"), (-1, "IZZ"), (-1, "XII"), (-1, "IXI"), (-1, "IIX")),
            z = Sum((1, "IIZ"));
        var options = new PlanOptions
        {
            Method = method,
            Order = order,
            Segments = segments,
            TargetError = epsilon,
        };
        int held = Enumerable
            .Range(0, Runs)
            .Select(seed => new Estimator(
                    h,
                    options,
                    new RunOptions
                    {
                        Readout = Readout.Expectation,
                        Shots = 2000,
                        Seed = (ulong)seed,
                    }
                ).Run(ProductState.Parse(Start, 3), [time], [new("O", z)]).Points[0].Observables[0])
            .Count(estimate =>
                Math.Abs(estimate.Estimate - Truth(h, z, time)) <= (2 * estimate.StandardError) + estimate.BiasBound
            );
        Assert.InRange((double)held / Runs, 0.95 - (3.5 * Math.Sqrt(0.95 * 0.05 / Runs)), 1);
    }

    [Fact]
    public void ASeedGivesTheSameResultAtAnyThreadCountAndPrecisionIsMet()
    {
        var options = new PlanOptions { Method = "dyson" };
        ObservableEstimate one = Run(
            options,
            new RunOptions
            {
                Precision = 0.02,
                Seed = 9,
                Threads = 1,
            },
            1
        );
        Assert.Equal(
            one,
            Run(
                options,
                new RunOptions
                {
                    Precision = 0.02,
                    Seed = 9,
                    Threads = 3,
                },
                1
            )
        );
        Assert.Equal(one.Estimate, Run(options, new RunOptions { Shots = one.Shots, Seed = 9 }, 1).Estimate);
        Assert.NotEqual(one.Estimate, Run(options, new RunOptions { Shots = one.Shots, Seed = 10 }, 1).Estimate);
        Assert.InRange(one.StandardError, 0.017, 0.02);
        Assert.Equal(2, one.Groups);
    }

    [Fact]
    public void ShotsThatAllAgreeDoNotClaimAZeroError()
    {
        var estimator = new Estimator(Sum((1, "X")), new PlanOptions(), new RunOptions { Shots = 100, Seed = 1 });
        ObservableEstimate z = estimator
            .Run(ProductState.Parse("0", 1), [0.01], [new("Z", Sum((1, "Z")))])
            .Points[0]
            .Observables[0];
        Assert.Equal(1, z.Estimate);
        Assert.InRange(z.StandardError, 1 - Math.Cos(0.02), 0.03);
        Assert.Equal(Math.Ceiling(2 * Math.Log(40) / 1e-6), z.HoeffdingShots);
    }

    [Fact]
    public void ExactValuesFollowATimeSeriesBothWaysAndOverLongTimes()
    {
        double[] times = [0, 0.3, -2, 90];
        PauliSum h = RandomHamiltonian.Create(1, 3, 9);
        var estimator = new Estimator(
            h,
            new PlanOptions
            {
                Method = "trotter",
                Order = 2,
                Segments = 1000,
            },
            new RunOptions { Shots = 1, Exact = true }
        );
        RunResult result = estimator.Run(ProductState.Parse(Start, 3), times, [new("O", Mixed)]);
        Assert.All(result.Points, point =>
            Assert.Equal(Truth(h, Mixed, point.Time), point.Observables[0].Exact!.Value, 1e-10)
        );
    }

    // Too many sets of flips to store as diagonals. Each pair of qubits evolves alone, so a 4×4 matrix is the judge.
    [Fact]
    public void ExactValuesHoldOnALargeState()
    {
        const int Pairs = 9;
        PauliSum pair = RandomHamiltonian.Create(2, 2, 12),
            probe = Sum((1, "XY"), (0.5, "ZI"));
        PauliSum Copies(PauliSum sum) =>
            new(
                from k in Enumerable.Range(0, Pairs)
                from term in sum.Terms
                select term with
                {
                    Pauli = PauliString.On(k, term.Pauli[0]).Times(PauliString.On(k + Pairs, term.Pauli[1]), out _),
                }
            );
        ProductState start = ProductState.Parse(new string('+', Pairs) + new string('r', Pairs), 2 * Pairs);
        var estimator = new Estimator(Copies(pair), new PlanOptions(), new RunOptions { Backend = "exact" });
        RunResult result = estimator.Run(start, [0.1], [new("O", Copies(probe))]);
        double expected =
            Pairs * Dense.Expectation(Dense.Sum(probe, 2), Dense.Evolution(pair, 0.1) * Dense.State("+r"));
        Assert.Equal(expected, result.Points[0].Observables[0].Estimate, 1e-10);
    }

    private static PauliSum Sum(params (double Coefficient, string Label)[] terms) =>
        new(terms.Select(term => new PauliTerm(term.Coefficient, PauliString.FromLabel(term.Label))));

    private static double Truth(PauliSum h, PauliSum observable, double time) =>
        Dense.Expectation(Dense.Sum(observable, 3), Dense.Evolution(h, time) * Dense.State(Start));

    private static ObservableEstimate Run(PlanOptions plan, RunOptions run, double time, PauliSum? observable = null) =>
        new Estimator(Chain, plan, run)
            .Run(ProductState.Parse(Start, 3), [time], [new("O", observable ?? Mixed)])
            .Points[0]
            .Observables[0];
}
