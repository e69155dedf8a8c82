using System.Text.Json.Nodes;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Tests.Host;

namespace TrotterLcu.Tests.Export.Counts;

/// <summary>Manifests that earlier releases wrote are tallied with no plan and no search.</summary>
public class ReleasedManifestTests
{
    private static readonly string Released = Repository.PathOf("tests/Fixtures/Released");

    public static TheoryData<string> OfFirstRelease { get; } =
    [.. Directory.GetFiles(Path.Combine(Released, "manifests")).Select(path => Path.GetFileName(path))];

    [Theory]
    [InlineData("manifest-series")]
    [InlineData("manifest-weights")]
    public void ASeriesGivesTheEstimatesThatItsReleaseGave(string name)
    {
        string stem = Path.Combine(Released, "0.2.0", name);
        JsonNode then = JsonNode.Parse(File.ReadAllText($"{stem}-tally.json"))!;
        JsonNode now = CommandLine.Json($"tally --manifest \"{stem}.json\" --counts \"{stem}-counts.json\"");
        static IEnumerable<double> Figures(JsonNode result) =>
            from point in result["points"]!.AsArray()
            from observable in point!["observables"]!.AsArray()
            from key in (string[])["estimate", "standardError", "biasBound", "shots", "circuits"]
            select Math.Round((double)observable![key]!, 12);

        Assert.NotEmpty(Figures(then));
        Assert.Equal(Figures(then), Figures(now));
    }

    [Theory]
    [InlineData("manifest", "points")]
    [InlineData("manifest-energy", "energy stages")]
    [InlineData("manifest-spectrum", "lines curve unseen")]
    public void AManifestOfTheThirdReleaseGivesTheResultThatItGave(string name, string keys)
    {
        JsonObject then = ThirdRelease.Json($"{name}-tally");
        JsonNode now = CommandLine.Json(
            $"tally --manifest \"{ThirdRelease.PathOf(name)}\" --counts \"{ThirdRelease.PathOf($"{name}-counts")}\""
        );
        foreach (string key in keys.Split(' '))
        {
            Assert.NotNull(then[key]);
            ThirdRelease.AssertHolds(then[key], now[key]);
        }
    }

    // When every bit is 0, each shot's value is its circuit's signed weight.
    [Theory]
    [MemberData(nameof(OfFirstRelease))]
    public void EveryCircuitCountsWithItsStoredWeight(string name)
    {
        string path = Path.Combine(Released, "manifests", name);
        JsonArray stored = JsonNode.Parse(File.ReadAllText(path))!["circuits"]!.AsArray();
        var zeros = stored.ToDictionary(
            circuit => (string)circuit!["name"]!,
            circuit => new ShotCounts(
                new Dictionary<string, long> { [new string('0', (int)circuit!["bits"]!)] = (long)circuit["shots"]! }
            )
        );
        CountedResult result = CountEstimator.Estimate(Manifest.Read(path), zeros);
        double expected = stored.Sum(circuit => (double)circuit!["weight"]! * (int)circuit["sign"]!);
        Assert.Equal(expected, result.Points[0].Observables[0].Estimate, 1e-12);
        Assert.Equal(result.Shots.Requested, result.Shots.Used);
    }
}
