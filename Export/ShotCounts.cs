using System.Text.Json.Nodes;

namespace TrotterLcu.Export;

/// <summary>What came back for one circuit.</summary>
/// <param name="Counts">How often each string of 0 and 1 came, with the circuit's first output leftmost.</param>
/// <param name="Lost">Shots in which a qubit was lost; they are not in <paramref name="Counts"/>.</param>
/// <param name="Failed">Shots that ended in an error; nor are they.</param>
internal sealed record ShotCounts(SortedDictionary<string, long> Counts, long Lost, long Failed)
{
    public long Usable() => Counts.Values.Sum();

    /// <summary>Reads a histogram, a list of shots, or a document in Azure Quantum's format microsoft.quantum-results.v2.</summary>
    /// <param name="reversed">Whether the first output is the rightmost.</param>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static ShotCounts Read(JsonNode? node, int bits, bool reversed = false)
    {
        IEnumerable<(JsonNode? Shot, long Times)> rows = node switch
        {
            JsonObject results when results.ContainsKey("Results") => results["Results"]
                is JsonArray { Count: 1 } programs
            && programs[0] is JsonObject program
            && program["Shots"] is JsonArray shots
                ? shots.Select(shot => (shot, 1L))
                : throw new FormatException("its Results do not hold one list of Shots"),
            JsonObject histogram => histogram.Select(row => ((JsonNode?)row.Key, Times(row.Value))),
            JsonArray shots => shots.Select(shot => (shot, 1L)),
            _ => throw new FormatException("it is neither a histogram such as {\"01\": 12} nor a list of shots"),
        };
        var counts = new SortedDictionary<string, long>(StringComparer.Ordinal);
        long lost = 0,
            failed = 0,
            total = 0;
        foreach ((JsonNode? shot, long times) in rows)
        {
            if ((total += times) > CircuitSet.MostShots)
            {
                throw new FormatException($"it has more than {CircuitSet.MostShots} shots");
            }

            if (shot is JsonObject error && error.ContainsKey("Error"))
            {
                failed += times;
                continue;
            }

            string outcome = Outcome(shot);
            if (outcome.Length != bits || outcome.Any(bit => bit is not ('0' or '1' or '-')))
            {
                throw new FormatException(
                    $"the outcome {shot?.ToJsonString() ?? "null"} is not {bits} bit{(bits == 1 ? "" : "s")}"
                );
            }

            if (outcome.Contains('-'))
            {
                lost += times;
            }
            else if (times > 0)
            {
                outcome = reversed ? string.Concat(outcome.Reverse()) : outcome;
                counts[outcome] = counts.GetValueOrDefault(outcome) + times;
            }
        }

        return new ShotCounts(counts, lost, failed);
    }

    private static long Times(JsonNode? count) =>
        count is JsonValue value
        && value.TryGetValue(out double times)
        && double.IsInteger(times)
        && times is >= 0 and < 1e15
            ? (long)times
            : throw new FormatException($"the count {count?.ToJsonString() ?? "null"} is not a whole number of shots");

    // [0, 1], "01", "[0, 1]" and "[Zero, One]" are one outcome.
    private static string Outcome(JsonNode? shot) =>
        string.Concat(
            (
                shot is JsonArray items
                    ? items.Select(item => item?.ToString() ?? "?")
                    : (shot?.ToString() ?? "?").Split(
                        ['[', ']', '(', ')', ',', ' '],
                        StringSplitOptions.RemoveEmptyEntries
                    )
            ).Select(word =>
                word switch
                {
                    "Zero" or "False" or "false" => "0",
                    "One" or "True" or "true" => "1",
                    "Loss" or "2" => "-",
                    _ => word,
                }
            )
        );
}
