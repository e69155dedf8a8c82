using System.Text.Json.Nodes;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>
/// IonQ's results, from its own service or through Azure Quantum. IonQ measures every qubit, whatever the circuit
/// asks. Its first formats write an outcome as a decimal number whose lowest bit is qubit 0. Its second ones write
/// registers with their first bit leftmost, and all the qubits as one more register.
/// </summary>
internal static class IonQFormat
{
    public const string IntegerNote = "Read as IonQ's results: an outcome is a number whose bit k is qubit k.";

    private const string RegisterNote = "Read as IonQ's registers, whose first bit is the leftmost.";
    private const string AllQubits = "output_all";

    /// <summary>Null unless this is a job of several circuits, which has their results under their jobs' ids.</summary>
    public static IEnumerable<JsonNode?>? Children(JsonObject job) =>
        job.Count > 0 && job.All(child => Guid.TryParseExact(child.Key, "D", out _))
            ? job.Select(child => child.Value)
            : null;

    public static string Bits(string number, BitLayout layout) =>
        layout.OfAllQubits(BitLayout.LowestFirst(number, layout.Circuit.Qubits));

    /// <summary>Null for another format, and for a bare histogram of numbers.</summary>
    public static Outcomes? Read(JsonObject result, BitLayout layout)
    {
        if (result["shots"] is JsonArray shots)
        {
            return Outcomes.OfShots(RegisterNote, shots.Select(shot => BitsOfShot(shot, layout)));
        }

        if ((result["probabilities"] ?? result["histogram"]).At("registers") is JsonObject registers)
        {
            (JsonNode? chosen, Func<string, string> bitsOf) = Choose(registers, layout);
            return Outcomes.OfHistogram(RegisterNote, chosen, bitsOf) with
            {
                AreProbabilities = result.ContainsKey("probabilities"),
            };
        }

        if ((result["histogram"] ?? result["data"].At("histogram")) is JsonObject histogram)
        {
            return Outcomes.OfHistogram(IntegerNote, histogram, number => Bits(number, layout)) with
            {
                AreProbabilities = true,
                Shots = result["shots"]?.Whole(),
            };
        }

        return null;
    }

    private static string BitsOfShot(JsonNode? shot, BitLayout layout)
    {
        // IonQ's own client takes any mask for a leak, even one of zeros.
        if (shot.At("leakage_bits") is JsonArray { Count: > 0 })
        {
            return new string(BitLayout.LostQubit, layout.Circuit.Bits);
        }

        (JsonNode? chosen, Func<string, string> bitsOf) = Choose(shot.At("registers").Members(), layout);
        return bitsOf(BitLayout.Digits(chosen));
    }

    private static (JsonNode? Register, Func<string, string> BitsOf) Choose(JsonObject registers, BitLayout layout) =>
        registers[BitLayout.Register] is JsonNode own
            ? (own, layout.OfBits)
            : (registers[AllQubits], layout.OfAllQubits);
}
