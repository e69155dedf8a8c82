using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>The SHA-256 hashes in stored runs. Files depend on exactly what goes into them, so neither may ever change.</summary>
internal static class Digest
{
    /// <summary>Names all that decides what a shot means, apart from the plan and the seed.</summary>
    public static string OfProblem(
        PauliSum hamiltonian,
        ProductState start,
        IReadOnlyList<double> times,
        IReadOnlyList<Observable> observables,
        string backend,
        string readout
    ) =>
        Hash(writer =>
        {
            writer.Write($"{start.Letters} {backend} {readout} {times.Count} {observables.Count}");
            foreach (double time in times)
            {
                writer.Write(time);
            }

            foreach (PauliSum sum in observables.Select(observable => observable.Operator).Prepend(hamiltonian))
            {
                writer.Write(sum.Terms.Length);
                writer.Write(sum.Identity);
                foreach ((double coefficient, PauliString pauli) in sum.Terms)
                {
                    writer.Write(coefficient);
                    writer.Write(pauli.ToString());
                }
            }
        });

    /// <summary>Of the values, so that a tool may reformat the file or reorder its keys.</summary>
    public static string OfContent(JsonObject document, string except) =>
        Hash(writer => Write(writer, document, except));

    private static void Write(BinaryWriter writer, JsonNode? node, string? except = null)
    {
        switch (node)
        {
            case JsonObject members:
                foreach (
                    (string key, JsonNode? value) in members
                        .Where(member => member.Key != except)
                        .OrderBy(member => member.Key, StringComparer.Ordinal)
                )
                {
                    writer.Write(key);
                    Write(writer, value);
                }

                break;
            case JsonArray items:
                writer.Write(items.Count);
                items.ToList().ForEach(item => Write(writer, item));
                break;
            case JsonValue number when number.GetValueKind() == JsonValueKind.Number:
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
        return Convert.ToHexStringLower(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
    }
}
