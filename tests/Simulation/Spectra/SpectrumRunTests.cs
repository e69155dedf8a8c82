using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Spectra;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Spectra;

public class SpectrumRunTests(ITestOutputHelper log)
{
    private static readonly KnownSpectrum Coupled = KnownSpectrum.Of(
        PauliSum.Parse("0.7 + X0 X1 + 0.9 Z0 + 0.3 Z1 + 0.6 X0 + 0.4 Y1"),
        "0+"
    );

    [Fact]
    public void TheProvenStatementsHoldForRandomSpectraWithCloseAndWeakLines()
    {
        const int Spectra = 40;
        const int Seeds = 3;
        const double Confidence = 0.8;
        var random = new Random(1);
        int failures = 0;
        double closest = 0;
        for (int spectrum = 0; spectrum < Spectra; spectrum++)
        {
            // A weak line lies just below a strong one, and a second pair is from 0 to 4σ apart.
            double weak = 0.1 * random.NextDouble();
            double strong = (1 - weak) * random.NextDouble();
            double rest = (1 - weak - strong) / 2;
            double pair = 2 * random.NextDouble();
            var known = KnownSpectrum.Of(
                (-5 - (1.5 * random.NextDouble()), weak),
                (-5, strong),
                (pair - 4, rest),
                (pair - 4 + random.NextDouble(), rest)
            );
            SpectrumPlan plan = Plan(
                known,
                new()
                {
                    Resolution = 0.25,
                    Shots = 2000,
                    Confidence = Confidence,
                }
            );
            foreach (SpectrumResult result in Runs(plan, Seeds, firstSeed: spectrum * Seeds))
            {
                failures += known.ConfirmsAllThatIsProven(result) ? 0 : 1;
                closest = Math.Max(closest, known.CurveError(result) / result.Effort.ErrorBound);
                Assert.NotEmpty(result.Lines);
            }
        }

        log.WriteLine($"{failures} of {Spectra * Seeds} failed; the error reached {closest:F2} of its bound.");
        Assert.InRange(failures, 0, (1 - Confidence) * Spectra * Seeds);
        Assert.InRange(closest, 0.5, 1.3);
    }

    [Theory]
    [InlineData("dyson", true)]
    [InlineData("cluster", false)]
    public void ErrorBarsCoverLoneLinesAndTheirObservables(string method, bool isProven)
    {
        const int Seeds = 10;
        PauliSum observable = PauliSum.Parse("2 + Z0 - 0.5 X0 X1");
        var planning = new PlanOptions
        {
            Method = method,
            Order = 1,
            Circuit = CircuitKind.AncillaFree,
        };
        SpectrumPlan plan = Plan(
            Coupled,
            new()
            {
                Resolution = 0.2,
                Shots = 3000,
                Planning = planning,
            },
            observable
        );
        Assert.Equal(isProven, plan.Effort.ConfidenceIsProven);

        (double energy, double weight) = Coupled.Levels.MaxBy(level => level.Weight);
        double value = Coupled.ValueNear(energy, observable);
        List<double[]> misses = [];
        foreach (SpectrumResult result in Runs(plan, Seeds))
        {
            Assert.True(Coupled.ConfirmsAllThatIsProven(result));
            SpectralLine line = result.Lines.MaxBy(line => line.Weight)!;
            misses.Add([
                (line.Energy - energy) / line.StandardError,
                (line.Weight - weight) / line.WeightError,
                (line.Observables[0].Estimate - value) / line.Observables[0].StandardError,
            ]);
        }

        // In units of their standard errors, the misses should have the mean 0 and the spread 1.
        for (int figure = 0; figure < 3; figure++)
        {
            double mean = misses.Average(miss => miss[figure]);
            double spread = Math.Sqrt(misses.Average(miss => miss[figure] * miss[figure]));
            log.WriteLine($"Figure {figure}: mean {mean:F2}, spread {spread:F2}");
            Assert.InRange(Math.Abs(mean), 0, 3.5 / Math.Sqrt(Seeds));
            Assert.InRange(Math.Abs(spread - 1), 0, 3.5 / Math.Sqrt(2 * Seeds));
        }
    }

    [Fact]
    public void TheErrorBarOfALoneLineCoversItAsOftenAsItShould()
    {
        const int Seeds = 300;
        var known = KnownSpectrum.Of((-1, 0.25), (0.5, 0.35), (0.8, 0.3), (2, 0.1));
        SpectralLine[][] found =
        [
            .. Runs(Plan(known, new() { Resolution = 0.2, Shots = 4000 }), Seeds).Select(run => run.Lines.ToArray()),
        ];
        int covered = found.Count(lines => Math.Abs(lines[0].Energy + 1) <= 1.96 * lines[0].StandardError);
        int falseAlarms = found.Count(lines => lines[0].IsTooWide);
        int told = found.Count(lines => lines[1].IsTooWide);
        log.WriteLine($"Of {Seeds}: {covered} covered, {falseAlarms} false alarms, {told} pairs called too wide.");
        Assert.InRange(covered, (0.95 * Seeds) - (3 * Math.Sqrt(0.05 * 0.95 * Seeds)), Seeds - 3);
        Assert.InRange(falseAlarms, 0, 3);
        Assert.InRange(told, 0.95 * Seeds, Seeds);
    }

    [Fact]
    public void AWeakLineOnTheFlankOfAStrongOneIsFound()
    {
        var known = KnownSpectrum.Of((-0.3, 0.08), (0, 0.72), (1, 0.1), (2, 0.1));
        SpectrumResult result = Runs(Plan(known, new() { Resolution = 0.1, Shots = 100_000 }), 1).Single();
        Assert.Equal(4, result.Lines.Count);
        Assert.All(result.Lines.Zip(known.Levels), pair =>
        {
            Assert.Equal(pair.Second.Energy, pair.First.Energy, 4 * pair.First.StandardError);
            Assert.Equal(pair.Second.Weight, pair.First.Weight, 4 * pair.First.WeightError);
        });
    }

    [Fact]
    public void AnInterruptedRunKeepsItsBoundAndContinuesToTheSameResult()
    {
        var options = new SpectrumOptions
        {
            Resolution = 0.2,
            Shots = 20_000,
            Planning = new() { Method = "dyson" },
        };
        SpectrumPlan plan = Plan(Coupled, options);
        var running = new RunOptions { Seed = 3, Threads = 1 };
        var run = new SpectrumRun(plan, running);
        using var stop = new CancellationTokenSource();
        void StopEarly(RunProgress progress)
        {
            if (progress.Time > 5)
            {
                stop.Cancel();
            }
        }

        Assert.ThrowsAny<OperationCanceledException>(() => run.Execute(StopEarly, stop.Token));
        SpectrumResult partial = run.Snapshot().Result()!;
        Assert.True(Coupled.ConfirmsAllThatIsProven(partial));
        Assert.True(Coupled.CurveError(partial) > plan.Effort.ErrorBound);

        using var folder = new Folder();
        run.Snapshot().Save(folder["spectrum.json"]);
        StoredSpectrum stored = StoredSpectrum.Read(folder["spectrum.json"]);
        SpectrumPlan again = SpectrumPlan.Create(Coupled.Hamiltonian, Coupled.Start, [], options, stored);
        SpectrumResult continued = new SpectrumRun(again, new RunOptions { Threads = 2 }, stored).Execute();
        Assert.Equal(new SpectrumRun(plan, running).Execute().Values, continued.Values);
        Assert.Equal(plan.Effort.ErrorBound, continued.Effort.ErrorBound, 1e-12);
    }

    [Fact]
    public void AFewMoreShotsKeepEveryStoredOne()
    {
        var options = new SpectrumOptions
        {
            Resolution = 0.5,
            Shots = 2000,
            Planning = new() { Method = "trotter" },
        };
        Observable[] observables = [new("O", PauliSum.Parse("Z0"))];
        StoredSpectrum Run(long shots, StoredSpectrum? earlier)
        {
            SpectrumOptions asked = options with { Shots = shots };
            SpectrumPlan plan = SpectrumPlan.Create(Coupled.Hamiltonian, Coupled.Start, observables, asked, earlier);
            var run = new SpectrumRun(plan, new RunOptions { Seed = 1, Threads = 1 }, earlier);
            run.Execute();
            return run.Snapshot();
        }

        StoredSpectrum first = Run(2000, null);
        StoredSpectrum second = Run(2100, first);
        static long Shots(TimePoint point) => point.Observables[0].Shots;
        Assert.All(first.Run.Result.Points.Zip(second.Run.Result.Points), pair =>
            Assert.True(Shots(pair.Second) >= Shots(pair.First))
        );

        // The fresh division gives some points less than they have, and the total exceeds it by that much.
        Assert.InRange(second.Run.Result.Points.Sum(Shots), 2101, 2100 + first.Run.Result.Points.Count);
        Assert.True(Coupled.ConfirmsAllThatIsProven(second.Result()!));
    }

    [Fact]
    public void APointsGatesAreThoseOfItsWholeCircuit()
    {
        var options = new SpectrumOptions
        {
            Resolution = 1,
            Planning = new() { Method = "trotter", Order = 1 },
        };
        SpectrumPlan plan = Plan(Coupled, options, PauliSum.Parse("Z0"));
        Assert.All(plan.Plans.Zip(plan.Gates), point =>
            Assert.InRange(point.Second.Rotations / GateCounter.Mean(point.First.Circuits).Rotations, 1, 1.01)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheWindowAndTheExactLinesAgreeWithTheDenseMatrix(int seed)
    {
        const double Outside = 0.01;
        var known = KnownSpectrum.Of(RandomHamiltonian.Create(seed, qubits: 5, terms: 25), "01+0r");
        EnergyWindow window = EnergyWindow.Of(known.Hamiltonian, known.Start, Outside, default);
        Assert.True(window.Radius < known.Hamiltonian.OneNorm);
        double beyond = known.Levels.Where(l => Math.Abs(l.Energy - window.Centre) > window.Radius).Sum(l => l.Weight);
        Assert.InRange(beyond, 0, window.Outside);

        PauliSum observable = PauliSum.Parse("1 + Z0 + X1 Y2");
        var exact = ExactSpectrum.Find(known.Hamiltonian, known.Start, [new Observable("O", observable)]);
        var strong = known.Levels.Where(level => level.Weight >= 0.01).ToArray();
        Assert.True(exact.Converged);
        Assert.Equal(strong.Length, exact.Lines.Count(line => line.Weight >= 0.01));
        Assert.All(strong.Zip(exact.Lines.Where(line => line.Weight >= 0.01)), pair =>
        {
            Assert.Equal(pair.First.Energy, pair.Second.Energy, 1e-8);
            Assert.Equal(pair.First.Weight, pair.Second.Weight, 1e-8);
            Assert.Equal(known.ValueNear(pair.First.Energy, observable), pair.Second.Observables[0], 1e-5);
        });
    }

    private static SpectrumPlan Plan(KnownSpectrum known, SpectrumOptions options, params PauliSum[] observables) =>
        SpectrumPlan.Create(
            known.Hamiltonian,
            known.Start,
            [.. observables.Select(o => new Observable("O", o))],
            options
        );

    private static IEnumerable<SpectrumResult> Runs(SpectrumPlan plan, int count, int firstSeed = 0) =>
        Enumerable
            .Range(firstSeed, count)
            .Select(seed => new SpectrumRun(plan, new RunOptions { Seed = (ulong)seed, Threads = 1 }).Execute());
}
