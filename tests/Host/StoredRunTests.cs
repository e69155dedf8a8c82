using System.Text.Json.Nodes;

namespace TrotterLcu.Tests.Host;

/// <summary>Files that the first release wrote. Never write them again: every later release must open them as they are.</summary>
public class StoredRunTests
{
    private const string Line =
        "run --terms \"X0 X1 + 0.5 Z0\" --state 0+ --time 0.5:1:0.5 --observable Z0 --observable energy --method ncc --order 1 --segments 8 --degree 4 --term-order given --exact";

    [Theory]
    [InlineData("result-0.1.0.json")]
    [InlineData("checkpoint-0.1.0.json")]
    public void AStoredFileOpensWhole(string name)
    {
        string path = Repository.PathOf($"tests/Fixtures/Released/{name}");
        JsonObject stored = JsonNode.Parse(File.ReadAllText(path))!.AsObject();
        JsonNode opened = CommandLine.Json($"merge \"{path}\"");
        Assert.All(["schema", "version", "problem", "seed", "points"], key => Assert.Contains(key, stored));
        Assert.All(stored.Where(key => key.Key is not ("version" or "checksum")), key =>
            AssertHolds(key.Value, opened[key.Key])
        );
    }

    [Fact]
    public void TheStoredCheckpointContinuesToAnUnbrokenRun()
    {
        using var folder = new Folder();
        File.Copy(Repository.PathOf("tests/Fixtures/Released/checkpoint-0.1.0.json"), folder["checkpoint.json"]);
        string line =
            $"{Line} --seed 7 --shots {(long)JsonNode.Parse(File.ReadAllText(folder["checkpoint.json"]))!["points"]![0]!["observables"]![0]!["shots"]! * 2}";
        AssertHolds(
            CommandLine.Json(line)["points"],
            CommandLine.Json($"{line} --checkpoint \"{folder["checkpoint.json"]}\"")["points"]
        );
    }

    // A later release may add keys.
    private static void AssertHolds(JsonNode? stored, JsonNode? opened)
    {
        switch (stored)
        {
            case JsonObject members:
                Assert.All(members, member => AssertHolds(member.Value, opened![member.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, opened!.AsArray().Count);
                Assert.All(items.Zip(opened.AsArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            default:
                Assert.Equal(stored?.ToJsonString(), opened?.ToJsonString());
                break;
        }
    }
}
