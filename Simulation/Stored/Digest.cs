using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// The SHA-256 hashes in stored files. They depend on exactly what goes into them. A new feature may add to a hash only
/// when it is used, so that the hashes of older problems stay as they were.
/// </summary>
internal static class Digest
{
    /// <summary>Names all that decides what a shot means, apart from the plan and the seed.</summary>
    public static string OfProblem(RunRequest request) => Hash(writer => WriteProblem(writer, request));

    /// <summary>Of the values, so that a tool may reformat the file or reorder its keys.</summary>
    public static string OfContent(JsonObject document, string? except = null) =>
        Hash(writer => WriteMembers(writer, document.Where(member => member.Key != except)));

    /// <summary>Of a sum's schedules and their operators; null when it has none.</summary>
    public static string? OfDrives(PauliSum sum)
    {
        IEnumerable<string> lines = sum.Drives.Select(drive => $"{drive.Schedule} : {drive.Operator}\n");
        return sum.IsDriven ? OfText(string.Concat(lines)) : null;
    }

    public static string OfText(string text) => OfBytes(Encoding.UTF8.GetBytes(text));

    public static string OfBytes(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static void WriteProblem(BinaryWriter writer, RunRequest request)
    {
        RunOptions options = request.Options;
        string readout = options.Readout.ToString().ToLowerInvariant();
        string state = request.Start.Fingerprint;
        writer.Write($"{state} {options.BackendName} {readout} {request.Times.Count} {request.Sums.Count}");
        foreach (double time in request.Times)
        {
            writer.Write(time);
        }

        foreach (PauliSum sum in request.Sums.Prepend(request.Hamiltonian))
        {
            writer.Write(sum.Static.Terms.Length);
            writer.Write(sum.Static.Identity);
            foreach ((double coefficient, PauliString pauli) in sum.Static.Terms)
            {
                writer.Write(coefficient);
                writer.Write(pauli.ToString());
            }

            if (OfDrives(sum) is string drives)
            {
                writer.Write(drives);
            }
        }

        if (request.IsTrajectory)
        {
            writer.Write("trajectory");
        }

        if (request.OnCones || request.Plans.Options.LightCone is not null)
        {
            writer.Write(request.OnCones ? "cones" : "cone");
        }

        if (request.Plans.Options.ConnectivityDigest is string graph)
        {
            writer.Write($"connectivity {graph}");
        }

        if (options.Noise > 0)
        {
            writer.Write("noise");
            writer.Write(options.Noise);
        }
    }

    private static void WriteMembers(BinaryWriter writer, IEnumerable<KeyValuePair<string, JsonNode?>> members)
    {
        foreach ((string key, JsonNode? value) in members.OrderBy(member => member.Key, StringComparer.Ordinal))
        {
            writer.Write(key);
            WriteNode(writer, value);
        }
    }

    private static void WriteNode(BinaryWriter writer, JsonNode? node)
    {
        switch (node)
        {
            case JsonObject members:
                WriteMembers(writer, members);
                break;
            case JsonArray items:
                writer.Write(items.Count);
                foreach (JsonNode? item in items)
                {
                    WriteNode(writer, item);
                }

                break;
            case JsonValue number when number.GetValueKind() == JsonValueKind.Number:
                // Adding zero turns −0, which some tools write as 0, into 0.
                writer.Write((double)number + 0.0);
                break;
            default:
                writer.Write(node?.ToString() ?? "null");
                break;
        }
    }

    private static string Hash(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        write(writer);
        return OfBytes(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }
}
