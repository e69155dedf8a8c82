using System.Text.Json.Nodes;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>
/// A list of shots under each register's name. Quantinuum writes a shot as a string with the first bit rightmost, and
/// Rigetti as a list with the first bit first. Azure Quantum passes both on unchanged.
/// </summary>
internal static class RegisterFormat
{
    /// <summary>Null for another format.</summary>
    public static Outcomes? Read(JsonObject result, BitLayout layout)
    {
        JsonObject registers = result["results"] as JsonObject ?? result;
        string[] names = [.. registers.Where(member => member.Value is JsonArray).Select(member => member.Key)];
        if (names.Length == 0)
        {
            return null;
        }

        if (names.Length > 1 && !names.Contains(BitLayout.Register))
        {
            throw new FormatException($"it has the registers {string.Join(", ", names)}, but not {BitLayout.Register}");
        }

        JsonArray shots = registers[names.Length == 1 ? names[0] : BitLayout.Register].Items();
        bool isRigetti = shots.All(shot => shot is JsonArray);
        string note = isRigetti
            ? "Read as Rigetti's results, in which a shot lists its first bit first."
            : "Read as Quantinuum's results, whose first bit is the rightmost.";
        return Outcomes.OfShots(note, shots.Select(shot => BareFormat.Bits(shot, layout, reversed: !isRigetti)));
    }
}
