using System.Text.Json.Nodes;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>Azure Quantum's microsoft.quantum-results.v1 and v2. Both keep the program's order.</summary>
internal static class AzureFormat
{
    /// <summary>Null unless this is the output of several programs.</summary>
    public static IEnumerable<JsonNode?>? Programs(JsonObject job) =>
        job["Results"] is JsonArray { Count: > 1 } programs ? programs : null;

    /// <summary>Null for another format.</summary>
    public static Outcomes? Read(JsonObject result, BitLayout layout, bool reversed)
    {
        string? Bits(JsonNode? shot) => BareFormat.Bits(shot, layout, reversed);

        JsonNode? program = result["Results"] is JsonArray and [JsonObject only] ? only : result;
        if (program.At("Shots") is JsonArray shots)
        {
            return Outcomes.OfShots(null, shots.Select(Bits));
        }

        if (program.At("Histogram") is not JsonArray rows)
        {
            return result.ContainsKey("Results")
                ? throw new FormatException("its Results hold no list of Shots")
                : null;
        }

        if (rows.All(row => row is JsonObject))
        {
            return new Outcomes(null, rows.Select(row => (Bits(row.At("Outcome")), row.At("Count").Number())));
        }

        // The first version is one list, of an outcome and its probability in turn.
        var pairs = rows.Chunk(2).Select(pair => (Bits(pair[0]), pair.ElementAtOrDefault(1).Number()));
        return new Outcomes(null, pairs) { AreProbabilities = true };
    }
}
