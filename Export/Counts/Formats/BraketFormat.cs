using System.Text.Json.Nodes;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>A Braket task's results.json. Its columns are the measuredQubits, which a device may sort.</summary>
internal static class BraketFormat
{
    private const string Note = "Read as Braket's results, in the order of their measuredQubits.";

    /// <summary>Null for another format.</summary>
    public static Outcomes? Read(JsonObject result, BitLayout layout)
    {
        if (result["measuredQubits"] is not JsonArray measured)
        {
            return null;
        }

        // Braket's simulator gives a qubit that is measured again and again a column for each bit, in their order.
        int[] columns = [.. measured.Select(Shape.Whole)];
        string Bits(string digits) => layout.Qubits is null ? layout.OfBits(digits) : layout.OfQubits(digits, columns);

        if (result["measurements"] is JsonArray { Count: > 0 } shots)
        {
            return Outcomes.OfShots(Note, shots.Select(shot => Bits(BitLayout.Digits(shot))));
        }

        JsonNode? task = result["taskMetadata"];
        return Outcomes.OfHistogram(Note, result["measurementProbabilities"], Bits) with
        {
            AreProbabilities = true,
            Shots = (task.At("numSuccessfulShots") ?? task.At("shots"))?.Whole(),
        };
    }
}
