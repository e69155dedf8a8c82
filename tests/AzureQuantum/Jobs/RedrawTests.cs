using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Tests.Export.Counts;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

/// <summary>Two made-up plans have the same mean, but other circuits, weights and μ.</summary>
public class RedrawTests
{
    private const double Truth = 0.5;
    private const int Experiments = 1500;
    private const int ShotsPerDraw = 50;

    // In each, one circuit is common, and twenty rare ones pull its mean back to the truth.
    private static readonly Mixture Earlier = new(Mu: 1.2, CommonChance: 0.7, CommonMean: 0.8, BiasBound: 0.002);
    private static readonly Mixture Today = new(Mu: 1.1, CommonChance: 0.5, CommonMean: 0.1, BiasBound: 0.001);

    // Keeping every draw of the jobs that were sent, and drawing the others anew, is off by 0.3 here.
    // In the last row the stop often falls at the cell's very end, where nothing is drawn anew. That choice looks
    // ahead, and the leeway, a share of one experiment's spread, is for the bias that it leaves.
    [Theory]
    [InlineData(40, 1, 0, 0)]
    [InlineData(40, 4, 0, 0)]
    [InlineData(40, 3, 2, 0)]
    [InlineData(12, 2, 0, 0.1)]
    public void TheEstimateStaysUnbiasedAndItsErrorBarHonest(int draws, int sentFirst, int sentNext, double leeway)
    {
        var random = new Random(draws + sentFirst);
        List<CountedEstimate> results = [];
        for (int experiment = 0; experiment < Experiments; experiment++)
        {
            Manifest manifest = Earlier.Draw(draws, ShotsPerDraw, random);
            manifest = StopAndRedraw(manifest, sentFirst, random);
            if (sentNext > 0)
            {
                manifest = StopAndRedraw(manifest, sentFirst + sentNext, random);
            }

            Assert.Equal(draws, manifest.Circuits.Sum(circuit => circuit.Draws));
            Assert.Equal(draws * ShotsPerDraw, manifest.Circuits.Sum(circuit => circuit.Shots));
            var counts = manifest.Circuits.ToDictionary(circuit => circuit.Name, circuit => Run(circuit, random));
            results.Add((manifest, counts).Estimate());
        }

        (double mean, double spread) = results.Select(result => result.Estimate).MeanStandardDeviation();
        double covered = results.Average(r => Math.Abs(r.Estimate - Truth) <= 2 * r.StandardError ? 1 : 0);
        double errorBar = results.Select(result => result.StandardError).RootMeanSquare();
        Assert.Equal(Truth, mean, spread * (leeway + (4 / Math.Sqrt(Experiments))));
        Assert.InRange(covered, 0.93, 1);
        Assert.InRange(errorBar / spread, 0.95, 1.6);
        Assert.All(results, result => Assert.Equal(Earlier.BiasBound, result.BiasBound));
    }

    private static Manifest StopAndRedraw(Manifest manifest, int sent, Random random)
    {
        HashSet<ManifestCircuit> lost = [.. manifest.Circuits.Skip(sent)];
        var seeded = new Manifest(manifest.Stored with { Seed = (ulong)random.Next() });
        return new Redraw(seeded, lost, (_, _, draws, shots, _) => Today.Draw(draws, shots, random)).Run();
    }

    // A made-up circuit's hash starts with the mean of its outcome.
    private static ShotCounts Run(ManifestCircuit circuit, Random random)
    {
        double mean = double.Parse(circuit.Sha256.Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture);
        int plus = Binomial.Sample(random, (1 + mean) / 2, (int)circuit.Shots);
        return new ShotCounts(new Dictionary<string, long> { ["0"] = plus, ["1"] = circuit.Shots - plus });
    }

    private sealed record Mixture(double Mu, double CommonChance, double CommonMean, double BiasBound)
    {
        private const int RareCircuits = 20;

        public Manifest Draw(int draws, int shotsPerDraw, Random random)
        {
            double rareValue = ((Truth / (Mu * Mu)) - (CommonChance * CommonMean)) / (1 - CommonChance);
            (ManifestCircuit, ShotCounts) Describe(KeyValuePair<int, int> drawn, int index)
            {
                // The rare circuits have both signs.
                int sign = drawn.Key % 2 == 0 ? 1 : -1;
                double mean = drawn.Key == 0 ? CommonMean : sign * rareValue;
                var made = MadeUpManifest.Circuit(
                    $"circuit-{index:0000}",
                    drawn.Value,
                    sign,
                    drawn.Value * shotsPerDraw,
                    0
                );
                return (made.Circuit with { Sha256 = FormattableString.Invariant($"{mean} {drawn.Key}") }, made.Counts);
            }

            IEnumerable<int> kinds = Enumerable
                .Range(0, draws)
                .Select(_ => random.NextDouble() < CommonChance ? 0 : 1 + random.Next(RareCircuits));
            return MadeUpManifest.Of(Mu, BiasBound, [.. kinds.CountBy(kind => kind).Select(Describe)]).Manifest;
        }
    }
}
