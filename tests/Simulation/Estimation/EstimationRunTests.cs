using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Estimation;

public class EstimationRunTests
{
    private static readonly PauliSum Hamiltonian = Models.Ising(2);
    private static readonly ProductState Start = ProductState.Parse("0+", 2);
    private static readonly Observable[] Energy = [new("H", Hamiltonian)];
    private static readonly PlanOptions Dyson = new() { Method = "dyson", Order = 1 };
    private static readonly Plan Plan = new Planner(Hamiltonian, Dyson).Plan(1);

    [Theory]
    [InlineData("fullstate", 3000, null)]
    [InlineData("fullstate", null, 0.05)]
    [InlineData("qsharp", 17, null)]
    public void ARunThatIsStoppedAgainAndAgainEndsAsAnUnbrokenOne(string backend, int? shots, double? precision)
    {
        var options = new RunOptions
        {
            Backend = backend,
            Shots = shots,
            Precision = precision,
            Seed = 3,
            Exact = true,
        };
        var estimator = new Estimator(Hamiltonian, Dyson, options);
        double[] times = backend == "qsharp" ? [1] : [0.5, 1];
        StoredRun? stored = null;
        int stops = 0;
        while (stored is null || stored.Result.IsPartial)
        {
            EstimationRun run = estimator.Prepare(Start, times, Energy, stored);
            ExecuteForAWhile(run, batches: 4 + stops);
            stored = StoredRun.FromJson(run.Snapshot().ToJson());
            stops++;
        }

        Assert.True(stops > 1);
        Assert.Equal(Estimates(estimator.Run(Start, times, Energy)), Estimates(stored.Result));
    }

    [Fact]
    public void APlanRunsAsItsEstimatorWouldAndItsShardsMergeFromFiles()
    {
        using var folder = new Folder();
        var options = new RunOptions { Shots = 501, Seed = 2 };
        RunResult whole = new EstimationRun(Plan, Start, Energy, options).Execute();
        Assert.Equal(Estimates(new Estimator(Hamiltonian, Dyson, options).Run(Start, [1], Energy)), Estimates(whole));

        for (int index = 0; index < 2; index++)
        {
            var shard = new EstimationRun(Plan, Start, Energy, options with { Shard = new Shard(index, 2) });
            shard.Execute();
            shard.Snapshot().Save(folder[$"{index}.json"]);
        }

        StoredRun merged = StoredRun.Merge([StoredRun.Read(folder["1.json"]), StoredRun.Read(folder["0.json"])]);
        Assert.Equal([0, 1], merged.Shards);
        Assert.Equal(Estimates(whole)[0].Estimate, Estimates(merged.Result)[0].Estimate, 1e-12);
        Assert.Equal(Estimates(whole)[0].StandardError, Estimates(merged.Result)[0].StandardError, 1e-12);
    }

    [Fact]
    public void AUsersBackendGivesTheTrueValue()
    {
        var backend = new DenseBackend();
        var options = new RunOptions
        {
            CustomBackend = backend,
            Shots = 1500,
            Seed = 1,
        };
        var run = new EstimationRun(Plan, Start, [new("Z0", PauliSum.Parse("Z0"))], options);
        ObservableEstimate found = Estimates(run.Execute())[0];
        Ket state = Dense.Evolution(Hamiltonian, 1) * Dense.State("0+");
        Assert.Equal(
            Dense.Expectation(Dense.Sum(PauliSum.Parse("Z0"), 2), state),
            found.Estimate,
            4 * found.StandardError
        );
        Assert.Equal(backend.Name, run.Snapshot().Backend);
    }

    [Fact]
    public void AFailureOnAnotherThreadArrivesAsItselfAndTheShotsSurvive()
    {
        var run = new EstimationRun(
            Plan,
            Start,
            [new("Z0", PauliSum.Parse("Z0"))],
            new RunOptions { CustomBackend = new FailingBackend() }
        );
        Assert.Equal("The machine is down.", Assert.Throws<InputException>(() => run.Execute()).Message);
        Assert.True(run.Snapshot().Result.IsPartial);
        Assert.InRange(Estimates(run.Snapshot().Result)[0].Shots, 1, FailingBackend.GoodShots);
    }

    [Fact]
    public void TheExactBackendMeetsDenseEvolutionWithNoPlan()
    {
        PauliSum probe = PauliSum.Parse("0.5 + Y0 X1");
        var unplannable = new PlanOptions { TargetError = 1e-300 };
        RunResult result = new Estimator(Hamiltonian, unplannable, new RunOptions { Backend = "exact" }).Run(
            Start,
            [0.4, -3],
            [new("O", probe)]
        );
        Assert.Equal(2, result.Points.Count);
        foreach (TimePoint point in result.Points)
        {
            double truth = Dense.Expectation(
                Dense.Sum(probe, 2),
                Dense.Evolution(Hamiltonian, point.Time) * Dense.State("0+")
            );
            ObservableEstimate found = point.Observables[0];
            Assert.Equal(truth, found.Estimate, 1e-11);
            Assert.Equal((0.0, 0.0, 0L), (found.StandardError, found.BiasBound, found.Shots));
        }
    }

    [Fact]
    public void ALongRunIsForecastBeforeItsFirstShot()
    {
        var run = new EstimationRun(Plan, Start, Energy, new RunOptions { Shots = 1_000_000_000_000_000 });
        RunProgress first = ExecuteForAWhile(run, batches: 1);
        Assert.Empty(run.Snapshot().Result.Points);
        Assert.InRange(first.SecondsLeft!.Value, 3600, double.MaxValue);
    }

    // Every tally of a group takes every shot, so a snapshot in which they differ was torn.
    [Fact]
    public async Task ASnapshotTakenDuringTheShotsIsWhole()
    {
        Observable[] observables =
        [
            .. Enumerable.Range(0, 300).Select(k => new Observable($"{k}", PauliSum.Parse("Z0"))),
        ];
        var options = new RunOptions
        {
            CustomBackend = new AlwaysUp(),
            Shots = 1_000_000_000,
            Seed = 1,
        };
        Plan plan = new Planner(
            Hamiltonian,
            new PlanOptions
            {
                Method = "trotter",
                Order = 1,
                Segments = 1,
            }
        ).Plan(1);
        var run = new EstimationRun(plan, Start, observables, options);
        using var stop = new CancellationTokenSource();
        int batches = 0;
        Task running = Task.Run(() =>
            run.Execute(_ => Thread.Sleep(Interlocked.Increment(ref batches) % 2), stop.Token)
        );
        while (Volatile.Read(ref batches) < 15 && !running.IsCompleted)
        {
            foreach (TimePoint point in run.Snapshot().Result.Points)
            {
                Assert.Single(point.Observables.Select(found => found.Shots).Distinct());
            }
        }

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }

    private static ObservableEstimate[] Estimates(RunResult result) =>
        [.. result.Points.SelectMany(point => point.Observables)];

    /// <summary>Cancels at the given report of shots, and returns the last report.</summary>
    private static RunProgress ExecuteForAWhile(EstimationRun run, int batches)
    {
        using var stop = new CancellationTokenSource();
        RunProgress? last = null;
        void Watch(RunProgress progress)
        {
            last = progress;
            batches -= progress.Stage == RunStage.Sampling ? 1 : 0;
            if (batches == 0)
            {
                stop.Cancel();
            }
        }

        Exception? failure = Record.Exception(() => run.Execute(Watch, stop.Token));
        Assert.True(failure is null or OperationCanceledException, failure?.ToString());
        return last!;
    }

    private sealed class AlwaysUp : ICircuitBackend
    {
        public string Name => "up";

        public int[] Run(SampledCircuit circuit, ulong seed, CancellationToken cancellation) => [1];
    }

    private sealed class FailingBackend : ICircuitBackend
    {
        public const int GoodShots = 20;

        private readonly DenseBackend working = new();
        private int shots;

        public string Name => "failing";

        public int[] Run(SampledCircuit circuit, ulong seed, CancellationToken cancellation)
        {
            shots++;
            if (shots > GoodShots)
            {
                throw new AggregateException(new InputException("The machine is down."));
            }

            return working.Run(circuit, seed, cancellation);
        }
    }
}
