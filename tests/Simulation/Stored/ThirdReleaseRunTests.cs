using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Stored;
using TrotterLcu.Tests.Host;
using TrotterLcu.Tests.Simulation.Spectra;

namespace TrotterLcu.Tests.Simulation.Stored;

/// <summary>Runs that release 0.3.0 stored. Every later release must take them as they are.</summary>
public sealed class ThirdReleaseRunTests : IDisposable
{
    private const double Shift = 0.01;

    private static readonly KnownSpectrum Pair = KnownSpectrum.Of(
        PauliSum.Parse("0.7 + 0.4 X0 X1 + 0.9 Z0 + 0.3 Z1 + 0.5 Y0"),
        "11"
    );

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("recipe", 1000)]
    [InlineData("closed-batch", 12_000)]
    [InlineData("light-cone", 20_000)]
    [InlineData("driven", 2000)]
    [InlineData("cost-t", 2000)]
    public void ARunOpensAndGoesOnFromItsRecipes(string name, int shots)
    {
        JsonObject stored = ThirdRelease.Json(name);
        ThirdRelease.AssertHolds(
            stored["points"],
            CommandLine.Json($"merge \"{ThirdRelease.PathOf(name)}\"")["points"]
        );

        (JsonNode result, _) = ContinueWithEveryShot(name, $"--shots {shots} --exact");
        Assert.False((bool)result["partial"]!);
        Assert.Empty(result["warnings"]!.AsArray());
        foreach (JsonNode? value in PointsOf(result).SelectMany(point => point!["observables"]!.AsArray()))
        {
            double tolerance = (4 * (double)value!["standardError"]!) + (double)value["biasBound"]!;
            Assert.Equal(shots, (int)value["shots"]!);
            Assert.Equal((double)value["exact"]!, (double)value["estimate"]!, tolerance);
        }

        AssertSamePlans(stored, result);
    }

    [Fact]
    public void AnEnergyGoesOnFromItsRecipes()
    {
        (JsonNode result, JsonNode saved) = ContinueWithEveryShot("energy");
        JsonNode energy = result["energy"]!;
        Assert.InRange((double)energy["errorBound"]!, 0, 0.1);
        Assert.Equal(Pair.Levels[0].Energy, (double)energy["estimate"]!, (double)energy["errorBound"]!);
        AssertSamePlans(ThirdRelease.Json("energy"), saved);
    }

    [Fact]
    public void ASpectrumWithAnObservableContinues()
    {
        JsonNode line = StrongestLine(ContinueWithEveryShot("spectrum").Result);
        JsonNode value = line["observables"]![0]!;
        double truth = Pair.ValueNear(Pair.Levels[0].Energy, PauliSum.Parse("Z0"));
        Assert.Equal(Pair.Levels[0].Energy, (double)line["energy"]!, (double)line["radius"]!);
        Assert.Equal(truth, (double)value["estimate"]!, 4 * (double)value["standardError"]!);
    }

    [Fact]
    public void AShardOfASpectrumOpensAndMergesWithOneThatIsRunToday()
    {
        const string Name = "spectrum-shard";
        JsonObject stored = ThirdRelease.Json(Name);
        JsonNode alone = CommandLine.Json($"merge \"{ThirdRelease.PathOf(Name)}\"");
        ThirdRelease.AssertHolds(stored["curve"], alone["curve"]);

        CommandLine.Json($"{ThirdRelease.Command(Name)} --shard 1/2 --out \"{folder["1.json"]}\"");
        JsonNode merged = CommandLine.Json($"merge \"{ThirdRelease.PathOf(Name)}\" \"{folder["1.json"]}\"");
        JsonNode line = StrongestLine(merged);
        Assert.Equal(2 * 2000, (int)merged["totals"]!["shots"]!);
        Assert.Equal(Pair.Levels[0].Energy, (double)line["energy"]!, (double)line["radius"]!);
    }

    private static JsonNode StrongestLine(JsonNode result) =>
        result["lines"]!.AsArray().MaxBy(line => (double)line!["weight"]!)!;

    private static JsonArray PointsOf(JsonNode file) => (file["run"] ?? file)["points"]!.AsArray();

    // The points that hold tallies, each of one plan.
    private static IEnumerable<JsonNode> Leaves(JsonNode? point) =>
        (point!["cones"] ?? point["batches"]) is JsonArray parts ? parts.SelectMany(Leaves) : [point];

    private static void AssertSamePlans(JsonNode stored, JsonNode continued)
    {
        foreach ((JsonNode? then, JsonNode? now) in PointsOf(stored).Zip(PointsOf(continued)))
        {
            Assert.Equal(then!["batches"]?.AsArray().Count, now!["batches"]?.AsArray().Count);
            Assert.NotNull(Leaves(then).Last()["plan"]!["recipe"]);
            Assert.All(Leaves(then).Zip(Leaves(now)), pair =>
                ThirdRelease.AssertHolds(pair.First["plan"], pair.Second["plan"])
            );
        }
    }

    // A shift of the stored values must move the final estimate by their share of the shots.
    private (JsonNode Result, JsonNode Saved) ContinueWithEveryShot(string name, string options = "")
    {
        JsonObject shifted = ThirdRelease.Json(name);
        int last = PointsOf(shifted).Count - 1;
        JsonNode leaf = Leaves(PointsOf(shifted)[last]).First();
        JsonNode tally = leaf["observables"]![0]!["tallies"]![0]!;
        tally["mean"] = (double)tally["mean"]! + Shift;
        if (shifted["run"] is JsonObject run)
        {
            shifted["run"] = SealedJson.Of(run);
        }

        File.Copy(ThirdRelease.PathOf(name), folder["kept.json"]);
        SealedJson.Save(folder["shifted.json"], SealedJson.Of(shifted));
        (JsonNode Result, JsonNode Saved) Continue(string file)
        {
            JsonNode result = CommandLine.Json($"{ThirdRelease.Command(name)} {options} --checkpoint \"{file}\"");
            return (result, JsonNode.Parse(File.ReadAllText(file))!);
        }

        (JsonNode Result, JsonNode Saved) kept = Continue(folder["kept.json"]);
        JsonNode value = PointsOf(kept.Saved)[last]!["observables"]![0]!;
        JsonNode moved = PointsOf(Continue(folder["shifted.json"]).Saved)[last]!["observables"]![0]!;
        double share = (double)tally["shots"]! / (double)value["shots"]!;
        double change = Shift * Math.Pow((double)leaf["plan"]!["mu"]!, 2) * share;
        Assert.InRange(share, 1e-6, 1);
        Assert.Equal(change, (double)moved["estimate"]! - (double)value["estimate"]!, 1e-10);
        return kept;
    }
}
