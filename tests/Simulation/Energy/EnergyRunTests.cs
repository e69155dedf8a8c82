using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Simulation.Estimation;

namespace TrotterLcu.Tests.Simulation.Energy;

public class EnergyRunTests
{
    private const string Letters = "100";
    private static readonly ProductState Start = ProductState.Parse(Letters, 3);
    private static readonly (double Energy, double Overlap) Truth = Spectrum.Dominant(Spectrum.Small, Letters);

    // The overlap assumed is the true one, so the bound has no slack from it.
    private static readonly EnergyOptions Options = new()
    {
        Overlap = Truth.Overlap,
        Precision = 0.05,
        Confidence = 0.8,
        Planning = new PlanOptions { Method = "dyson", Order = 1 },
    };

    [Theory]
    [InlineData("dyson", CircuitKind.AncillaFree)]
    [InlineData("ncc", CircuitKind.Hadamard)]
    [InlineData("cluster", CircuitKind.AncillaFree)]
    [InlineData("trotter", CircuitKind.AncillaFree)]
    public void OverManySeedsItMissesNoMoreOftenThanItsConfidenceAllows(string method, CircuitKind circuit)
    {
        const int Seeds = 60;
        var planning = new PlanOptions
        {
            Method = method,
            Order = 2,
            Circuit = circuit,
        };
        EnergyPlan plan = EnergyPlan.Create(
            Spectrum.Small,
            Start,
            Options with
            {
                Precision = 0.1,
                Planning = planning,
            }
        );
        Assert.Equal(method != "cluster", plan.ConfidenceIsProven);
        EnergyResult[] results = [.. Enumerable.Range(0, Seeds).Select(seed => Run(plan, (ulong)seed))];

        double[] errors = [.. results.Select(result => Math.Abs(result.Estimate - Truth.Energy))];
        Assert.InRange(errors.Count(error => error > plan.ErrorBound), 0, (1 - Options.Confidence) * Seeds);
        Assert.Equal(Seeds, errors.Distinct().Count(), tolerance: Seeds / 2.0);
        Assert.InRange(results.Count(result => result.Warnings.Count > 0), 0, 1);
    }

    [Fact]
    public void EachStageMeasuresTheTrueAmplitudeWhereItsFormulaAloneDoesNot()
    {
        EnergyOptions options = Options with
        {
            MinimizeDepth = true,
            MaxShots = 20_000,
            Planning = Options.Planning with { KeepTermOrder = true, Circuit = CircuitKind.AncillaFree },
        };
        EnergyPlan plan = EnergyPlan.Create(Spectrum.Small, Start, options);
        EnergyResult result = Run(plan, 1);
        var state = Dense.State(Letters);
        double Miss(StageResult measured, System.Numerics.Complex amplitude) =>
            (measured.Amplitude - amplitude).Magnitude
            / (
                measured.Stage.Bound.Bias
                + (4 * Math.Sqrt(measured.Stage.Plan.Summary.ShotOverhead / measured.Stage.ShotsPerPart))
            );
        foreach (StageResult measured in result.Stages)
        {
            Operator exact = Dense.Exp(
                Dense.Sum(Spectrum.Small, 3) * new System.Numerics.Complex(0, -measured.Stage.Time)
            );
            Assert.InRange(Miss(measured, state.ConjugateDotProduct(exact * state)), 0, 1);
        }

        StageResult last = result.Stages[^1];
        var plain = Dense.Whole(last.Stage.Plan.Circuits.Uncompensated()) * Dense.State(Letters + "+");
        double Mean(PauliSum observable) => Dense.Expectation(Dense.Sum(observable, 4), plain);
        Assert.InRange(
            Miss(last, new(Mean(plan.Problem.Values[0].Real), Mean(plan.Problem.Values[0].Imaginary))),
            1,
            100
        );
    }

    [Theory]
    [InlineData("Z0", "+", 0.85)]
    [InlineData("5 + Z0 + 0.6 Z1 + 0.1 X0 X1", "++", 0.9)]
    public void TheDataDisproveAnOverlapThatTheStateLacks(string terms, string letters, double claimed)
    {
        var options = new EnergyOptions
        {
            Overlap = claimed,
            Precision = 0.01,
            Planning = Options.Planning,
        };
        EnergyPlan plan = EnergyPlan.Create(
            PauliSum.Parse(terms),
            ProductState.Parse(letters, letters.Length),
            options
        );
        EnergyResult result = Run(plan, 1);
        Assert.StartsWith("The data disprove", result.Warnings[0]);
        Assert.True(result.IsRefuted);
    }

    // Damping hides rare heavy weights from the amplitude, but not from the check.
    [Theory]
    [InlineData("cluster", 0.003, 1e4, "weights disagree")]
    [InlineData("dyson", 1, 2, "exceeds 1")]
    public void WrongWeightsRefuteTheBound(string method, double chance, double factor, string warning)
    {
        EnergyOptions options = Options with
        {
            Planning = new PlanOptions { Method = method, Order = 2 },
        };
        EnergyPlan honest = EnergyPlan.Create(Spectrum.Small, Start, options);
        Assert.False(Run(honest, 1).IsRefuted);

        var stages = (EnergyStage[])honest.Stages;
        stages[^1] = new EnergyStage(
            WrongWeights.In(stages[^1].Plan, chance, factor),
            stages[^1].Design,
            options.Overlap
        );
        EnergyResult result = Run(honest, 1);
        Assert.True(result.IsRefuted);
        Assert.Contains(result.Warnings, said => said.Contains(warning, StringComparison.Ordinal));
    }

    // The ground state of this pair lies in the span of |00⟩ and |11⟩, which are split by 0.4 and coupled by 1.
    [Fact]
    public void AnEntangledStartFindsItsEigenvalue()
    {
        PauliSum hamiltonian = PauliSum.Parse("3 + X0 X1 - 0.1 Z0 - 0.1 Z1");
        EnergyOptions options = Options with { Overlap = 0.98, Precision = 0.002 };
        EnergyPlan plan = EnergyPlan.Create(hamiltonian, Superposition.Parse("|00> - |11>", 2), options);
        Assert.Equal(3 - Math.Sqrt(1.04), Run(plan, 1).Estimate, plan.ErrorBound);
    }

    [Fact]
    public void AUsersOwnBackendRunsTheStages()
    {
        EnergyPlan plan = EnergyPlan.Create(
            Spectrum.Small,
            Start,
            Options with
            {
                Precision = 0.5,
                Planning = new() { Order = 2 },
            }
        );
        EnergyResult result = new EnergyRun(
            plan,
            new RunOptions { CustomBackend = new DenseBackend(), Seed = 1 }
        ).Execute();
        Assert.Equal(Truth.Energy, result.Estimate, plan.ErrorBound);
    }

    [Theory]
    [InlineData("dyson", 3)]
    [InlineData("cluster", 2)]
    [InlineData("trotter", 6)]
    public void AnInterruptedRunContinuesToTheSameResult(string method, int batchesBeforeStop)
    {
        using var folder = new Folder();
        EnergyOptions options = Options with
        {
            Planning = new PlanOptions { Method = method, Order = 2 },
        };
        EnergyPlan plan = EnergyPlan.Create(Spectrum.Small, Start, options);
        var first = new EnergyRun(plan, new RunOptions { Seed = 7, Threads = 1 });
        using var stop = new CancellationTokenSource();
        int batches = 0;
        void StopSoonAfterTheFirstStage(double share)
        {
            if (first.ResultSoFar() is not null && ++batches == batchesBeforeStop)
            {
                stop.Cancel();
            }
        }

        Assert.ThrowsAny<OperationCanceledException>(() => first.Execute(StopSoonAfterTheFirstStage, stop.Token));
        EnergyResult partial = first.ResultSoFar()!;
        Assert.True(partial.IsPartial && partial.ErrorBound > plan.ErrorBound);
        Assert.Equal(Truth.Energy, partial.Estimate, partial.ErrorBound);
        first.Checkpoint().Save(folder["energy.json"]);

        EnergyCheckpoint earlier = EnergyCheckpoint.Read(folder["energy.json"]);
        var second = new EnergyRun(
            EnergyPlan.Create(Spectrum.Small, Start, options, earlier),
            new RunOptions { Threads = 2 },
            earlier
        );
        Assert.Equal(partial.Estimate, second.ResultSoFar()!.Estimate);
        Assert.Equal(
            Run(plan, 7).Stages.Select(stage => stage.Amplitude),
            second.Execute().Stages.Select(stage => stage.Amplitude)
        );
    }

    [Fact]
    public void OptionsThatWouldBeIgnoredAreRefused()
    {
        Assert.Throws<InputException>(() => EnergyRun.Check(Spectrum.Small, Start, new RunOptions { Shots = 5 }));
        Assert.Throws<InputException>(() =>
            EnergyRun.Check(Spectrum.Small, Start, new RunOptions { Readout = Readout.Mean })
        );
        EnergyOptions forced = Options with { Planning = new PlanOptions { Segments = 3 } };
        Assert.Throws<InputException>(() => EnergyPlan.Create(Spectrum.Small, Start, forced));
    }

    private static EnergyResult Run(EnergyPlan plan, ulong seed) =>
        new EnergyRun(plan, new RunOptions { Seed = seed, Threads = 1 }).Execute();
}
