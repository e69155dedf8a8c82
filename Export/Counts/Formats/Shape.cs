using System.Text.Json.Nodes;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>Takes JSON apart, and throws <see cref="FormatException"/> where it has another shape.</summary>
internal static class Shape
{
    private const int LongestQuote = 60;

    /// <summary>Null unless the node is an object with that key.</summary>
    public static JsonNode? At(this JsonNode? node, string key) => (node as JsonObject)?[key];

    public static JsonArray Items(this JsonNode? node) =>
        node as JsonArray ?? throw new FormatException($"{node.Quoted()} stands where a list should");

    public static JsonObject Members(this JsonNode? node) =>
        node as JsonObject ?? throw new FormatException($"{node.Quoted()} stands where an object should");

    public static double Number(this JsonNode? node) =>
        node is JsonValue value && value.TryGetValue(out double number)
            ? number
            : throw new FormatException($"{node.Quoted()} stands where a number should");

    public static int Whole(this JsonNode? node) =>
        node.Number() is >= 0 and <= int.MaxValue and double number && double.IsInteger(number)
            ? (int)number
            : throw new FormatException($"{node.Quoted()} stands where a whole number should");

    /// <summary>A string without its quotes, or any other value as it is written.</summary>
    public static string Text(this JsonNode? node) => node?.ToString() ?? "null";

    public static string Quoted(this JsonNode? node)
    {
        string json = node?.ToJsonString() ?? "null";
        return json.Length > LongestQuote ? json[..LongestQuote] + "…" : json;
    }
}
