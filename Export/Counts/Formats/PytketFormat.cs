using System.Text.Json.Nodes;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>
/// What pytket's BackendResult.to_dict gives. A shot is packed into bytes, with its first column in the highest bit,
/// and "bits" names the columns.
/// </summary>
internal static class PytketFormat
{
    private const string Note = "Read as pytket's results, in the order of their named bits.";

    /// <summary>Null for another format.</summary>
    public static Outcomes? Read(JsonObject result, BitLayout layout)
    {
        if (result["bits"] is not JsonArray labels)
        {
            return null;
        }

        string[] names = [.. labels.Select(Shape.Quoted)];
        int ColumnOf(int bit) =>
            Array.IndexOf(names, $"[\"{BitLayout.Register}\",[{bit}]]") is >= 0 and int column
                ? column
                : throw new FormatException($"it lacks the bit {BitLayout.Register}[{bit}]");

        int[] columns = [.. Enumerable.Range(0, layout.Circuit.Bits).Select(ColumnOf)];
        string? Bits(JsonNode? bytes)
        {
            int Digit(int column) => (bytes.Items().ElementAtOrDefault(column / 8).Whole() >> (7 - (column % 8))) & 1;
            return string.Concat(columns.Select(Digit));
        }

        if (result["shots"] is JsonObject shots)
        {
            return Outcomes.OfShots(Note, shots["array"].Items().Select(Bits));
        }

        (string?, double) Row(JsonNode? row) =>
            (Bits(row.At("outcome").At("array").Items().FirstOrDefault()), row.At("count").Number());

        return new Outcomes(Note, result["counts"].Items().Select(Row));
    }
}
