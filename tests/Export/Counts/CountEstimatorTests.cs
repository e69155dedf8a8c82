using MathNet.Numerics.Distributions;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Export.Counts;

public class CountEstimatorTests(ITestOutputHelper log)
{
    private const int Repeats = 400;

    /// <param name="shotsMislead">Whether taking the shots for independent samples gives too small an error.</param>
    [Theory]
    [InlineData("dyson", CircuitKind.Hadamard, 1, 100, 1, false)]
    [InlineData("dyson", CircuitKind.Hadamard, 1, 100, 100, true)]
    [InlineData("dyson", CircuitKind.Hadamard, 3, 30, 300, false)]
    [InlineData("dyson", CircuitKind.AncillaFree, 1, 100, 100, true)]
    [InlineData("dyson", CircuitKind.AncillaFree, 8, 30, 300, true)]
    [InlineData("cluster", CircuitKind.AncillaFree, 1, 100, 100, true)]
    [InlineData("cluster", CircuitKind.Hadamard, 1, 100, 1, false)]
    public void TwoStandardErrorsCoverTheTruth(
        string method,
        CircuitKind kind,
        int segments,
        int draws,
        int shots,
        bool shotsMislead
    )
    {
        var trials = new Trials(method, kind, segments);
        int covered = 0;
        int coveredAsIfIndependent = 0;
        double squaredErrors = 0;
        double squaredMisses = 0;
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            var experiment = trials.Run(repeat, draws, shots);
            CountedEstimate result = experiment.Estimate();
            double miss = Math.Abs(result.Estimate - Coarse.Truth);
            double muSquared = experiment.Manifest.Points[0].MuSquared;
            double asIfIndependent = Math.Sqrt((Math.Pow(muSquared, 2) - Math.Pow(result.Estimate, 2)) / result.Shots);
            covered += miss <= (2 * result.StandardError) + result.BiasBound ? 1 : 0;
            coveredAsIfIndependent += miss <= (2 * asIfIndependent) + result.BiasBound ? 1 : 0;
            squaredErrors += Math.Pow(result.StandardError, 2);
            squaredMisses += miss * miss;
        }

        double errorOverSpread = Math.Sqrt(squaredErrors / squaredMisses);
        log.WriteLine(
            $"{method} {kind} {segments} {draws}x{shots}: covered {covered}, "
                + $"as if independent {coveredAsIfIndependent}, "
                + $"of {Repeats}; error/spread {errorOverSpread:0.00}"
        );
        double fewest = (0.95 * Repeats) - (3.5 * Math.Sqrt(Repeats * 0.95 * 0.05));
        Assert.InRange(covered, fewest, Repeats);
        Assert.Equal(shotsMislead, coveredAsIfIndependent < fewest);

        // Coverage could be had by inflating the error, so it must also be near the true spread. The allowance for
        // circuits that were not drawn matters only where few of the draws differ from the plain formula.
        double unusualDraws = draws * ErrorBars.RareChance(trials.Plan.Summary);
        Assert.InRange(errorOverSpread, 0.85, shots == 1 || unusualDraws > 20 ? 1.15 : 2);

        double bound = ExpectedError.Of(trials.Run(0, draws, shots).Manifest)[0].StandardDeviation;
        Assert.InRange(Math.Sqrt(squaredMisses / Repeats), 0, 1.1 * bound);
    }

    // The chance of each number of rare events is known, so coverage is an exact sum.
    [Theory]
    [InlineData("outcomes")]
    [InlineData("outcomes of sampled circuits")]
    [InlineData("circuits")]
    public void ErrorBarsCoverWhenFewRareEventsAreExpected(string rare)
    {
        const int Draws = 100;
        const int Shots = 10_000;
        int samples = rare == "circuits" ? Draws : Shots;
        double worst = 1;
        for (double expected = 0.1; expected < 10.05; expected += 0.1)
        {
            double chance = expected / samples;
            double coverage = 0;
            for (int seen = 0; seen <= 30; seen++)
            {
                // A rare circuit has the weight -1, and μ² = 1 / (1 - 2 chance) then makes the mean exactly 1.
                CountedEstimate result = rare switch
                {
                    "circuits" => MadeUpManifest.Of(1 / Math.Sqrt(1 - (2 * chance)), 0, RareCircuits(seen)).Estimate(),
                    "outcomes" => MadeUpManifest.Of(null, 0, RareOutcomes(seen)).Estimate(),
                    _ => MadeUpManifest.Of(1 + 1e-9, 0, RareOutcomes(seen)).Estimate(),
                };
                double truth = rare == "circuits" ? 1 : 1 - (2 * chance);
                if (Math.Abs(result.Estimate - truth) <= 1.96 * result.StandardError)
                {
                    coverage += Binomial.PMF(chance, samples, seen);
                }
            }

            worst = Math.Min(worst, coverage);
        }

        log.WriteLine($"{rare}: least coverage {worst:P1}");
        Assert.InRange(worst, 0.92, 0.99);

        static (ManifestCircuit, ShotCounts) RareOutcomes(int seen) =>
            MadeUpManifest.Circuit("a", Draws, 1, Shots, Shots - seen);

        static (ManifestCircuit, ShotCounts)[] RareCircuits(int seen) =>
            [
                MadeUpManifest.Circuit("a", Draws - seen, 1, Shots, Shots),
                .. Enumerable.Range(0, seen).Select(k => MadeUpManifest.Circuit($"b{k}", 1, -1, 100, 100)),
            ];
    }

    [Fact]
    public void OrdinaryErrorBarsAreHardlyWidened()
    {
        CountedEstimate result = MadeUpManifest.Of(null, 0, MadeUpManifest.Circuit("a", 1, 1, 1000, 750)).Estimate();
        Assert.InRange(result.StandardError / Math.Sqrt(0.75 / 1000), 1, 1.01);
    }

    [Fact]
    public void EachCircuitCountsWithItsOwnWeight()
    {
        var experiment = MadeUpManifest.Of(
            mu: 2,
            biasBound: 0,
            MadeUpManifest.Circuit("a", draws: 3000, weight: 0.5, shots: 3000, plus: 3000),
            MadeUpManifest.Circuit("b", draws: 1000, weight: -3, shots: 1000, plus: 1000)
        );

        // The draws' values are 4 × 0.5 and 4 × -3, with the mean -1.5 and the mean square 39.
        CountedEstimate result = experiment.Estimate();
        Assert.Equal(-1.5, result.Estimate, 1e-12);
        Assert.Equal(1, result.StandardError / Math.Sqrt((39 - 2.25) / 4000), 0.002);
        ExpectedError expected = ExpectedError.Of(experiment.Manifest)[0];
        Assert.Equal(Math.Sqrt(39.0 / 4000), expected.StandardDeviation, 1e-12);
        Assert.False(expected.IsBound);
    }

    [Fact]
    public void AMissingCircuitWidensTheBiasBoundByItsOwnWeight()
    {
        var experiment = MadeUpManifest.Of(
            mu: 1.1,
            biasBound: 0,
            MadeUpManifest.Circuit("a", draws: 95, weight: 0.5, shots: 95, plus: 95),
            MadeUpManifest.Circuit("b", draws: 5, weight: -7, shots: 5, plus: 5)
        );
        double whole = experiment.Estimate().Estimate;
        experiment.Counts.Remove("b");

        // These two circuits are as far apart as their weights allow, so the bound is met exactly.
        CountedEstimate partial = experiment.Estimate();
        Assert.Equal(Math.Abs(partial.Estimate - whole), partial.BiasBound, 1e-12);
    }

    [Fact]
    public void ABiasBoundStaysWithinTheObservablesRange()
    {
        var experiment = MadeUpManifest.Of(mu: 3, biasBound: 5.2e8, MadeUpManifest.Circuit("a", 50, 1, 50, 50));
        CountedEstimate result = experiment.Estimate();
        Assert.Equal(
            (1, 2, 2),
            (result.Estimate, result.BiasBound, ExpectedError.Of(experiment.Manifest)[0].BiasBound)
        );
        Assert.Contains(ErrorBars.NoBoundNote, CountEstimator.Estimate(experiment.Manifest, experiment.Counts).Notes);
    }

    [Fact]
    public void LosingTheCommonestCircuitWidensTheBiasBoundEnough()
    {
        var experiment = new Trials("dyson", CircuitKind.AncillaFree, 1).Run(1, 5000, 10);
        ManifestCircuit commonest = experiment.Manifest.Circuits.MaxBy(circuit => circuit.Draws)!;
        experiment.Counts.Remove(commonest.Name);
        CountedEstimate estimate = experiment.Estimate();
        double withoutWidening = (4 * estimate.StandardError) + experiment.Manifest.Points[0].BiasBounds[0];
        Assert.InRange(Math.Abs(estimate.Estimate - Coarse.Truth), withoutWidening, estimate.BiasBound);
        Assert.Equal(5000 - commonest.Draws, estimate.Circuits);
    }

    [Fact]
    public void ACircuitKeepsItsWeightWhateverShotsItReturns()
    {
        var experiment = new Trials("dyson", CircuitKind.Hadamard, 1).Run(1, 200, 10);
        double before = experiment.Estimate().Estimate;
        (string name, ShotCounts counts) = experiment.Counts.First();
        experiment.Counts[name] = new ShotCounts(counts.Counts.ToDictionary(row => row.Key, row => 50 * row.Value));
        Assert.Equal(before, experiment.Estimate().Estimate, 1e-12);
    }

    [Theory]
    [InlineData("a", "00", 1)]
    [InlineData("a", "x", 1)]
    [InlineData("a", "0", -1)]
    [InlineData("other", "0", 1)]
    public void CountsThatDoNotFitAreRefused(string name, string bits, long times)
    {
        var experiment = MadeUpManifest.Of(null, 0, MadeUpManifest.Circuit("a", 1, 1, 10, 5));
        experiment.Counts[name] = new ShotCounts(new Dictionary<string, long> { [bits] = times, ["1"] = 5 });
        Assert.Contains($"'{name}'", Assert.Throws<InputException>(() => experiment.Estimate()).Message);
    }

    /// <summary>
    /// Real draws, with shots taken from each circuit's dense matrices, so that an experiment can be repeated often.
    /// </summary>
    private sealed class Trials(string method, CircuitKind kind, int segments)
    {
        public Plan Plan { get; } =
            new Planner(
                Coarse.Hamiltonian,
                new PlanOptions
                {
                    Method = method,
                    Order = 1,
                    Circuit = kind,
                    Segments = segments,
                    KeepTermOrder = true,
                    MaxLcuOneNorm = segments == 8 ? 1.05 : 2,
                }
            ).Plan(Coarse.Time);

        private readonly Dictionary<string, (double Mean, double Weight)> known = [];

        public (Manifest Manifest, Dictionary<string, ShotCounts> Counts) Run(int repeat, int draws, int shots)
        {
            var noise = new Random(repeat);
            IEnumerable<string> drawn = Enumerable
                .Range(0, draws)
                .Select(draw => Draw(new RandomStream((ulong)repeat, draw)));
            List<(ManifestCircuit, ShotCounts)> circuits = [];
            foreach ((string key, int times) in drawn.CountBy(key => key))
            {
                (double mean, double weight) = known[key];
                long plus = Binomial.Sample(noise, Math.Clamp((1 + mean) / 2, 0, 1), times * shots);
                circuits.Add(MadeUpManifest.Circuit(key, times, weight, times * shots, plus));
            }

            return MadeUpManifest.Of(Plan.Summary.LcuOneNorm, Plan.Summary.BiasBound(1), circuits);
        }

        private static string Key(SegmentDraw draw) =>
            string.Concat(draw.Gates.Select(gate => (gate.Pauli, gate.IsRotation, gate.Angle, gate.Phase)))
            + draw.Weight;

        private string Draw(RandomStream random)
        {
            var drawn = new SegmentDraw[segments];
            for (int segment = 0; segment < segments; segment++)
            {
                drawn[segment] = new SegmentDraw();
                Plan.Circuits.Stretches.Single().Compensation!.Draw(ref random, drawn[segment]);
            }

            string key = string.Join('|', drawn.Select(Key));
            if (!known.ContainsKey(key))
            {
                double mean = Branch(drawn, 1).ConjugateDotProduct(Coarse.Observable * Branch(drawn, 0)).Real;
                known[key] = (mean, drawn.Aggregate(1.0, (weight, draw) => weight * draw.Weight));
            }

            return key;
        }

        // The state on one branch of the ancilla. With no ancilla, both branches take all the gates.
        private Ket Branch(SegmentDraw[] drawn, int branch)
        {
            Operator step = Dense.Segment(Plan.Circuits.Stretches.Single().Schedule, 2);
            Ket state = Dense.State("++");
            foreach (SegmentDraw draw in drawn)
            {
                state = step * state;
                foreach (Gate gate in draw.Gates.Where((_, k) => kind != CircuitKind.Hadamard || k % 2 == branch))
                {
                    state = Dense.Gate(gate, 2) * state;
                }
            }

            return state;
        }
    }
}
