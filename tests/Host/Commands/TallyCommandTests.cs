using System.Text.Json.Nodes;
using TrotterLcu.Tests.Export;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class TallyCommandTests : IDisposable
{
    // These files are from release 0.1.0, and every later one must open them.
    private static readonly string Stored = Repository.PathOf("tests/Fixtures/Released/manifest-0.1.0.json");
    private static readonly string StoredCounts = Repository.PathOf("tests/Fixtures/Released/counts-0.1.0.json");

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AStoredManifestStillOpensAndBitsMayComeReversed()
    {
        string tally = $"tally --manifest \"{Stored}\"";
        JsonNode json = CommandLine.Json($"{tally} --counts \"{StoredCounts}\" --out \"{folder["r.csv"]}\"");
        Coarse.AssertTrue(json);
        Assert.Contains("\"Z0 X1\"", File.ReadAllText(folder["r.csv"]));

        JsonObject reversed = [];
        foreach ((string circuit, JsonNode? histogram) in JsonNode.Parse(File.ReadAllText(StoredCounts))!.AsObject())
        {
            reversed[circuit] = new JsonObject();
            foreach ((string bits, JsonNode? times) in histogram!.AsObject())
            {
                reversed[circuit]![string.Concat(bits.Reverse())] = (long)times!;
            }
        }

        File.WriteAllText(folder["c.json"], reversed.ToJsonString());
        JsonNode again = CommandLine.Json($"{tally} --counts \"{folder["c.json"]}\" --bit-zero right");
        Assert.Equal(json["points"]!.ToJsonString(), again["points"]!.ToJsonString());
        Assert.Contains("the left was assumed", json["notes"]!.ToJsonString());
        Assert.DoesNotContain("assumed", again["notes"]!.ToJsonString());
    }

    [Fact]
    public void TheFirstBitIsTheOneThatTheOptionSays()
    {
        CommandLine.Json($"export --terms \"Z0 + Z1\" --time 1 --observable \"Z0 + 3 Z1\" --out \"{folder["out"]}\"");
        File.WriteAllText(folder["c.json"], """{"circuit-0000.ll": {"01": 7, "1-": 2}}""");
        JsonNode Read(string order) =>
            CommandLine.Json(
                $"tally --manifest \"{folder["out/manifest.json"]}\" --counts \"{folder["c.json"]}\" {order}"
            );
        Assert.Equal(
            (-2, 2),
            ((double)Coarse.Result(Read(""))["estimate"]!, (double)Coarse.Result(Read("--bit-zero right"))["estimate"]!)
        );
        Assert.Equal(
            (10_000, 7, 2),
            ((int)Read("")["shots"]!["requested"]!, (int)Read("")["shots"]!["used"]!, (int)Read("")["shots"]!["lost"]!)
        );
    }

    [Theory]
    [InlineData("""{"circuit-0000": {"000": 1}}""", "--partial")]
    [InlineData("""{"circuit-0000": {"0000": 1}}""", "is not 3 bits")]
    [InlineData("""{"circuit-0000": {"000": 0.5}}""", "whole number")]
    [InlineData("""{"circuit-0000": {"000": -1}}""", "whole number")]
    [InlineData("""{"circuit-0000": {"000": 1e12}}""", "more than")]
    [InlineData("""{"circuit-0000": {"00": 1, "00": 2}}""", "Duplicate")]
    [InlineData("""{"circuit-0000": 3}""", "histogram")]
    [InlineData("""{"other": {"00": 1}}""", "names no circuit")]
    [InlineData("[1", "not JSON at line 1, column 3")]
    [InlineData("{\n\"circuit-0000\":\n {'000': 1}}", "not JSON at line 3, column 3")]
    public void BadCountsAreRefused(string counts, string cause)
    {
        File.WriteAllText(folder["c.json"], counts);
        CommandLine.AssertRefused($"tally --manifest \"{Stored}\" --counts \"{folder["c.json"]}\"", cause);
    }

    [Theory]
    [InlineData("\"schema\": 1", "\"schema\": 5")]
    [InlineData("\"time\"", "\"other\"")]
    [InlineData("\"biasBound\"", "\"other\"")]
    [InlineData("\"sign\": 1", "\"drawWeight\": -2, \"sign\": 1")]
    [InlineData("\"sign\": 1", "\"point\": 1, \"sign\": 1")]
    [InlineData("\"group\": 0", "\"group\": 5")]
    [InlineData("\"groups\": [", "\"groups\": [null, ")]
    [InlineData("\"mu\"", "\"nu\"")]
    [InlineData("\"cnots\"", "\"other\"")]
    public void AChangedManifestIsRefused(string text, string changed)
    {
        File.WriteAllText(folder["m.json"], File.ReadAllText(Stored).Replace(text, changed));
        CommandLine.AssertRefused(
            $"tally --manifest \"{folder["m.json"]}\" --counts \"{StoredCounts}\"",
            "is not a manifest"
        );
    }
}
