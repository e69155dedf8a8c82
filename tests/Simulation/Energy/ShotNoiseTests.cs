using MathNet.Numerics.Distributions;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Tests.Simulation.Energy;

/// <summary>The chances here are exact sums over all outcomes, along the diagonal of the complex plane.</summary>
public class ShotNoiseTests
{
    private const double Mu = 1.3;
    private static readonly PlanSummary Fixed = new("dyson", 2, CircuitKind.AncillaFree, 4, 10, Mu, 0, 2, 1, 1);

    [Theory]
    [InlineData(30, 0.02)]
    [InlineData(400, 1e-4)]
    public void WithFixedWeightsTheDistanceIsSeldomReachedButNotWasteful(int shots, double chance)
    {
        var noise = new ShotNoise(Fixed, shots, chance);
        double ChanceOf(double distance) =>
            ChanceOfReaching(
                distance,
                shots,
                rareChance: 0.5,
                Mu * Mu * noise.Damped(1),
                Mu * Mu * noise.Damped(-1),
                mean: 0
            );
        Assert.InRange(chance, ChanceOf(noise.Distance(chance)), ChanceOf(0.6 * noise.Distance(chance)));
    }

    // One shot in 4,000 has a weight so large that it alone carries the plain mean beyond the distance.
    [Fact]
    public void RareHeavyWeightsDefeatThePlainMeanButNotCatonis()
    {
        const int Shots = 20;
        const double Chance = 1e-3;
        const double RareChance = 1.0 / 4000;
        double heavy = Math.Sqrt(WeightCheck.Allowance / RareChance);
        double mean = Mu * Mu * RareChance * heavy;
        var noise = new ShotNoise(Fixed with { OverheadIsEstimated = true }, Shots, Chance);
        double distance = noise.Distance(Chance);
        Assert.True(ChanceOfReaching(distance, Shots, RareChance, Mu * Mu * heavy, 0, mean) > 5 * Chance);
        Assert.InRange(
            ChanceOfReaching(distance, Shots, RareChance, Mu * Mu * noise.Damped(heavy), 0, mean),
            0,
            Chance
        );
    }

    // Each shot of either part adds the rare value with its chance, and otherwise the usual one.
    private static double ChanceOfReaching(
        double distance,
        int shots,
        double rareChance,
        double rare,
        double usual,
        double mean
    )
    {
        int all = 2 * shots;
        double Deviation(int rareShots) =>
            ((rareShots * rare) + ((all - rareShots) * usual) - (all * mean)) / shots / Math.Sqrt(2);
        return Enumerable
            .Range(0, all + 1)
            .Where(count => Deviation(count) >= distance)
            .Sum(count => Binomial.PMF(rareChance, all, count));
    }
}
