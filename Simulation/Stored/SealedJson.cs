using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>Documents that hold shots. Each has a schema, and a checksum of its values.</summary>
internal static class SealedJson
{
    private const string Checksum = "checksum";

    // Releases up to 0.2.0 would go on with such shots as if one plan had taken them all.
    private const int SchemaOfBatches = 2;

    /// <summary>The oldest schema whose readers cannot misread these points.</summary>
    public static int SchemaFor(IEnumerable<TimePoint> points) =>
        points.Any(point => point.HasSeveralPlans || point.Cones.Count > 0) ? SchemaOfBatches : StoredJson.Schema;

    public static JsonObject Of<T>(T document)
    {
        JsonObject json = JsonSerializer.SerializeToNode(document, StoredJson.Options)!.AsObject();
        json[Checksum] = Digest.OfContent(json, except: Checksum);
        return json;
    }

    /// <exception cref="IOException">The file could not be written, and is as it was.</exception>
    public static void Save(string path, JsonObject json) =>
        AtomicFile.Write(path, Encoding.UTF8.GetBytes(StoredJson.Write(json)));

    /// <param name="name">How a message begins.</param>
    /// <param name="expected">What the document should be, for the message.</param>
    /// <exception cref="InputException">The JSON is of another kind, or is damaged.</exception>
    public static TResult Open<T, TResult>(JsonObject json, string name, string expected, Func<T, TResult> convert)
    {
        string unknown = $"{name} is not {expected}, or was written by a later release.";
        string? schema = json["schema"]?.ToJsonString();
        bool isKnown = schema == $"{StoredJson.Schema}" || schema == $"{SchemaOfBatches}";
        if (!isKnown || !json.ContainsKey(Checksum))
        {
            throw new InputException(unknown);
        }

        if (json[Checksum]?.ToString() != Digest.OfContent(json, except: Checksum))
        {
            throw new InputException(
                $"{name} is damaged or was edited: its values do not match its checksum. It was left as it is."
            );
        }

        try
        {
            return convert(json.Deserialize<T>(StoredJson.Options)!);
        }
        catch (Exception failure) when (failure is JsonException or ArgumentException)
        {
            throw new InputException(unknown, failure);
        }
    }
}
