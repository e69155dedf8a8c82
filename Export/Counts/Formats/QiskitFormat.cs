using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>
/// Qiskit's results: Result.to_dict, and a sampler's result as IBM's service returns it or RuntimeEncoder writes it.
/// In all of them the first bit is the lowest of a number, or the rightmost of a string.
/// </summary>
internal static class QiskitFormat
{
    public const string Note = "Read as Qiskit's results, whose first bit is the lowest, or the rightmost.";

    /// <summary>Null unless this is a job's result, which has a part for each circuit.</summary>
    public static IEnumerable<JsonNode?>? Circuits(JsonObject job) =>
        (Unwrapped(job).At("results") ?? Unwrapped(job).At("pub_results")) as JsonArray;

    /// <summary>The name that the user gave the circuit, or else an empty one.</summary>
    public static string Name(JsonNode? result)
    {
        JsonNode? named = result.At("header") ?? Unwrapped(result).At("metadata").At("circuit_metadata");
        return named.At("name")?.ToString() ?? "";
    }

    /// <summary>Null for another format.</summary>
    public static Outcomes? Read(JsonObject result, BitLayout layout)
    {
        if (Unwrapped(Unwrapped(result).At("data")) is not JsonObject data)
        {
            return null;
        }

        JsonObject fields = data["fields"] as JsonObject ?? data;
        if (
            fields.Any(field =>
                (Unwrapped(field.Value).At("samples") ?? Unwrapped(field.Value).At("array")) is not null
            )
        )
        {
            return Outcomes.OfShots(Note, SamplerShots(fields, layout).Select(layout.OfBits));
        }

        (int slots, Range own) = Slots(result["header"], layout);
        string Bits(string outcome) => layout.OfBits(LowestFirst(outcome, slots)[own]);

        if (data["counts"] is JsonObject counts)
        {
            return Outcomes.OfHistogram(Note, counts, Bits);
        }

        // An experiment that failed has neither.
        return Outcomes.OfShots(Note, (data["memory"] as JsonArray ?? []).Select(shot => Bits(shot.Text())));
    }

    /// <summary>Whether an outcome is written as "0x5" or "0b101".</summary>
    public static bool HasPrefix(string outcome) => outcome is ['0', 'x' or 'b', ..];

    private static JsonNode? Unwrapped(JsonNode? node) => node.At("__value__") ?? node;

    private static string LowestFirst(string outcome, int width)
    {
        string digits = HasPrefix(outcome)
            ? BitLayout.LowestFirst(outcome, width)
            : BitLayout.Reversed(outcome.Replace(" ", "", StringComparison.Ordinal));
        return digits.Length == width
            ? digits
            : throw new FormatException($"the outcome {outcome} is not {width} bits");
    }

    /// <summary>How many bits an outcome has, and which of them are the circuit's own.</summary>
    private static (int Slots, Range Own) Slots(JsonNode? header, BitLayout layout)
    {
        int slots = 0;
        Range own = Range.All;
        foreach (JsonArray register in (header.At("creg_sizes") as JsonArray ?? []).Select(Shape.Items))
        {
            int start = slots;
            slots += Math.Min(register.ElementAtOrDefault(1).Whole(), ushort.MaxValue);
            if (register[0].Text() == BitLayout.Register)
            {
                own = start..slots;
            }
        }

        return (slots > 0 ? slots : layout.Circuit.Bits, own);
    }

    // Without the circuit's own register, the others together are taken for it, as they were declared.
    private static IEnumerable<string> SamplerShots(JsonObject fields, BitLayout layout)
    {
        JsonNode?[] chosen = fields[BitLayout.Register] is JsonNode own
            ? [own]
            : [.. fields.Select(field => field.Value)];
        string[][] registers = [.. chosen.Select(register => RegisterShots(Unwrapped(register), layout))];
        if (registers.Any(shots => shots.Length != registers[0].Length))
        {
            throw new FormatException("its registers have different numbers of shots");
        }

        return registers[0].Select((_, shot) => string.Concat(registers.Select(shots => shots[shot])));
    }

    private static string[] RegisterShots(JsonNode? register, BitLayout layout)
    {
        int width = register.At("num_bits")?.Whole() ?? layout.Circuit.Bits;
        if (width < 1 || width > layout.Circuit.Bits)
        {
            throw new FormatException(
                $"it has a register of {width} bits, but the circuit returns {layout.Circuit.Bits}"
            );
        }

        IEnumerable<string> numbers = register.At("samples") is JsonArray samples
            ? samples.Select(Shape.Text)
            : PackedRows(Unwrapped(register.At("array")).Text(), (width + 7) / 8);
        return [.. numbers.Select(number => BitLayout.LowestFirst(number, width))];
    }

    // The text is base64 of a zlib stream of a NumPy file, which has a row of bytes for each shot, highest first.
    private static IEnumerable<string> PackedRows(string text, int bytesPerRow)
    {
        using var file = new MemoryStream();
        try
        {
            using var packed = new ZLibStream(
                new MemoryStream(Convert.FromBase64String(text)),
                CompressionMode.Decompress
            );
            packed.CopyTo(file);
        }
        catch (Exception failure) when (failure is InvalidDataException or FormatException or IOException)
        {
            throw new FormatException("its array of shots is damaged", failure);
        }

        // Ten bytes precede the header, which is one line.
        const int HeaderStart = 10;
        byte[] bytes = file.ToArray();
        int end = bytes.Length > HeaderStart ? Array.IndexOf(bytes, (byte)'\n', HeaderStart) + 1 : 0;
        string header = Encoding.Latin1.GetString(bytes, 0, end);
        int rows = (bytes.Length - end) / bytesPerRow;
        string[] expected = ["'|u1'", "'fortran_order': False", $"'shape': ({rows}, {bytesPerRow})"];
        if (!expected.All(header.Contains))
        {
            throw new FormatException("its array does not hold one row of bytes for each shot");
        }

        return bytes.Skip(end).Chunk(bytesPerRow).Select(row => "0x" + Convert.ToHexString(row));
    }
}
