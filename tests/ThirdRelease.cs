using System.Text.Json.Nodes;

namespace TrotterLcu.Tests;

/// <summary>The files that release 0.3.0 stored, and the commands that they are of.</summary>
internal static class ThirdRelease
{
    public static string PathOf(string name) => Repository.PathOf($"tests/Fixtures/Released/0.3.0/{name}.json");

    public static JsonObject Json(string name) => JsonNode.Parse(File.ReadAllText(PathOf(name)))!.AsObject();

    public static string Command(string name) => (string)Json("commands")[name]!;

    /// <summary>A later release may add keys, and round differently.</summary>
    public static void AssertHolds(JsonNode? then, JsonNode? now)
    {
        switch (then)
        {
            case JsonObject members:
                Assert.All(members, member => AssertHolds(member.Value, now![member.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now!.AsArray().Count);
                Assert.All(items.Zip(now.AsArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            case JsonValue value when value.TryGetValue(out double number):
                Assert.Equal(number, (double)now!, 1e-12 + (1e-9 * Math.Abs(number)));
                break;
            default:
                Assert.Equal(then?.ToJsonString(), now?.ToJsonString());
                break;
        }
    }
}
