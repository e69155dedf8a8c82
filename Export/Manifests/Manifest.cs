using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export.Manifests;

/// <summary>
/// Describes a set of sampled circuits, with all that is needed to turn their counts into estimates. Immutable.
/// </summary>
public sealed class Manifest
{
    internal Manifest(StoredManifest stored)
    {
        Stored = stored;
        Circuits = stored.Circuits.AsReadOnly();
        ILookup<int, ManifestCircuit> byPoint = stored.Circuits.ToLookup(circuit => circuit.Point);
        Points =
        [
            .. stored.AllPoints().Select((point, index) => new ManifestPoint(stored, point, [.. byPoint[index]])),
        ];
    }

    public ProblemFigures Problem => Stored.Problem;

    public ulong Seed => Stored.Seed;

    /// <summary>The start state. A product state has one letter for each qubit.</summary>
    public string State => Stored.State;

    /// <summary>The profile that the circuits were compiled for.</summary>
    public QirProfile Profile => Stored.KnownProfile()!.Value;

    public GateSet Gates => Stored.GateSet;

    /// <summary>The groups of terms that are measured together. Each has circuits of its own at each time.</summary>
    public int GroupCount => Stored.Groups.Length;

    /// <summary>One for each time.</summary>
    public IReadOnlyList<ManifestPoint> Points { get; }

    /// <summary>The circuits of all times.</summary>
    public IReadOnlyList<ManifestCircuit> Circuits { get; }

    internal StoredManifest Stored { get; }

    /// <summary>Reads a manifest that this or an earlier release wrote.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a manifest.</exception>
    public static Manifest Read(string path) => Read(path, "a manifest that an export wrote");

    /// <summary>
    /// Whether a file holds a manifest, as a ledger does too. Such a file should never be overwritten.
    /// </summary>
    public static bool IsIn(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllBytes(path)) is JsonObject keys
                && keys.ContainsKey("schema")
                && keys["circuits"] is JsonArray;
        }
        catch (Exception failure)
            when (failure is JsonException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>The contents of the manifest's file.</summary>
    public JsonObject ToJson() => JsonSerializer.SerializeToNode(Stored, StoredJson.Options)!.AsObject();

    /// <param name="expected">What the file should be, for the message.</param>
    internal static Manifest Read(string path, string expected) =>
        new(StoredJson.Read<StoredManifest>(path, "The file", expected, stored => stored.IsConsistent()));
}
