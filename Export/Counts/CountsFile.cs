using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export.Counts;

/// <summary>Reads counts as simulators and providers write them.</summary>
public static class CountsFile
{
    private const char LostQubit = '-';

    // Every whole number below this is exact as a double.
    private const double LargestCount = 1e15;

    /// <summary>
    /// Reads a JSON object with a key for each circuit's name or file. A value is a histogram, a list of shots, or a
    /// job's output in Azure Quantum's format microsoft.quantum-results.v2.
    /// </summary>
    /// <param name="reversed">Whether an outcome's first bit is its rightmost, as in Qiskit's counts.</param>
    /// <returns>The counts by the circuit's name.</returns>
    /// <exception cref="InputException">The file cannot be read, or does not fit the manifest.</exception>
    public static IReadOnlyDictionary<string, ShotCounts> Read(string path, Manifest manifest, bool reversed = false)
    {
        ArgumentNullException.ThrowIfNull(manifest);
        const string Expected = "a JSON object with a key for each circuit, and no key repeated";
        var file = StoredJson.Read<JsonElement>(path, "The file", Expected, json =>
            json.ValueKind == JsonValueKind.Object
        );
        Dictionary<string, ManifestCircuit> unread = manifest.Circuits.ToDictionary(circuit => circuit.Name);
        Dictionary<string, ShotCounts> counts = [];
        foreach ((string key, JsonNode? value) in JsonObject.Create(file)!)
        {
            if (!unread.Remove(Path.GetFileNameWithoutExtension(key), out ManifestCircuit? circuit))
            {
                throw new InputException(
                    $"'{path}' has the key '{key}', which is repeated or names no circuit of the manifest. "
                        + "Use names such as circuit-0000."
                );
            }

            try
            {
                counts[circuit.Name] = ReadOne(value, circuit.Bits, reversed);
            }
            catch (FormatException failure)
            {
                throw new InputException($"'{path}' cannot be used for '{key}': {failure.Message}.", failure);
            }
        }

        return counts;
    }

    /// <summary>Reads the counts of one circuit.</summary>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    internal static ShotCounts ReadOne(JsonNode? node, int bits, bool reversed = false)
    {
        Dictionary<string, long> counts = [];
        long lost = 0;
        long failed = 0;
        long total = 0;
        foreach ((JsonNode? shot, long times) in Rows(node))
        {
            total += times;
            if (total > ExportOptions.MostShots)
            {
                throw new FormatException($"it has more than {ExportOptions.MostShots} shots");
            }

            if (shot is JsonObject report && report.ContainsKey("Error"))
            {
                failed += times;
                continue;
            }

            string outcome = Outcome(shot, bits);
            if (outcome.Contains(LostQubit))
            {
                lost += times;
            }
            else if (times > 0)
            {
                string ordered = reversed ? string.Concat(outcome.Reverse()) : outcome;
                counts[ordered] = counts.GetValueOrDefault(ordered) + times;
            }
        }

        return new ShotCounts(counts, lost, failed);
    }

    private static IEnumerable<(JsonNode? Shot, long Times)> Rows(JsonNode? node) =>
        node switch
        {
            JsonObject output when output.ContainsKey("Results") => Rows(ShotsOfJob(output)),
            JsonObject histogram => histogram.Select(row => ((JsonNode?)row.Key, Times(row.Value))),
            JsonArray shots => shots.Select(shot => (shot, 1L)),
            _ => throw new FormatException("it is neither a histogram such as {\"01\": 12} nor a list of shots"),
        };

    private static JsonArray ShotsOfJob(JsonObject output)
    {
        if (output["Results"] is JsonArray and [JsonObject program] && program["Shots"] is JsonArray shots)
        {
            return shots;
        }

        throw new FormatException("its Results do not hold one list of Shots");
    }

    private static long Times(JsonNode? count)
    {
        bool isNumber = count is JsonValue value && value.TryGetValue(out double _);
        double times = isNumber ? (double)count! : double.NaN;
        if (!double.IsInteger(times) || times < 0 || times >= LargestCount)
        {
            throw new FormatException($"the count {count?.ToJsonString() ?? "null"} is not a whole number of shots");
        }

        return (long)times;
    }

    // [0, 1], "01", "[0, 1]" and "[Zero, One]" are the same outcome.
    private static string Outcome(JsonNode? shot, int bits)
    {
        IEnumerable<string> words = shot switch
        {
            JsonArray items => items.Select(item => item?.ToString() ?? "null"),
            null => ["null"],
            _ => shot.ToString().Split(['[', ']', '(', ')', ',', ' '], StringSplitOptions.RemoveEmptyEntries),
        };
        string outcome = string.Concat(words.Select(Digits));
        if (outcome.Length != bits || outcome.Any(bit => bit is not ('0' or '1' or LostQubit)))
        {
            string width = bits == 1 ? "1 bit" : $"{bits} bits";
            throw new FormatException($"the outcome {shot?.ToJsonString() ?? "null"} is not {width}");
        }

        return outcome;
    }

    private static string Digits(string word) =>
        word switch
        {
            "Zero" or "False" or "false" => "0",
            "One" or "True" or "true" => "1",
            "Loss" or "2" => LostQubit.ToString(),
            _ => word,
        };
}
