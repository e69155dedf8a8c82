using System.Text.Json.Nodes;
using TrotterLcu.Export.Counts.Formats;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Export.Counts;

/// <summary>Reads counts as simulators and providers write them.</summary>
public static class CountsFile
{
    /// <summary>As <see cref="ReadWithNotes"/>, without the notes.</summary>
    /// <param name="reversed">Whether a bare outcome's first bit is its rightmost, as in Qiskit's counts.</param>
    /// <returns>The counts by the circuit's name.</returns>
    /// <exception cref="InputException">The file cannot be read, or does not fit the manifest.</exception>
    public static IReadOnlyDictionary<string, ShotCounts> Read(string path, Manifest manifest, bool reversed = false) =>
        ReadWithNotes(path, manifest, new CountsOptions { BitZero = reversed ? QubitZero.Right : null }).Counts;

    /// <summary>
    /// Reads bare histograms, lists of shots, and the results of Qiskit, Braket, IonQ, Quantinuum, pytket and Azure
    /// Quantum, each in its own order of bits.
    /// </summary>
    /// <param name="path">
    /// A JSON file with a key for each circuit, or with all their results in the manifest's order; or a folder of
    /// files that are named after their circuits.
    /// </param>
    /// <returns>The counts by the circuit's name, and what was assumed in reading them.</returns>
    /// <exception cref="InputException">A file cannot be read, or does not fit the manifest.</exception>
    public static (IReadOnlyDictionary<string, ShotCounts> Counts, IReadOnlyList<string> Notes) ReadWithNotes(
        string path,
        Manifest manifest,
        CountsOptions options
    )
    {
        ArgumentNullException.ThrowIfNull(manifest);
        ArgumentNullException.ThrowIfNull(options);
        var files = new ResultFiles(manifest);
        files.Add(path);
        List<string> notes = [.. files.Notes];
        var bare = BareFormat.For([.. files.Results.Select(result => (result.Json, result.Layout))], options);
        Dictionary<string, ShotCounts> counts = [];
        foreach ((string file, JsonNode? json, BitLayout layout) in files.Results)
        {
            try
            {
                Outcomes outcomes = ReadOwnFormat(json, layout, options) ?? bare.Read(json, layout);
                counts[layout.Circuit.Name] = outcomes.ToCounts(layout.Circuit.Shots, options, notes);
            }
            catch (FormatException failure)
            {
                string name = layout.Circuit.Name;
                throw new InputException($"'{file}' cannot be used for '{name}': {failure.Message}.", failure);
            }
        }

        return (counts, [.. notes.Distinct()]);
    }

    /// <summary>Reads the output of a job that ran a circuit on Azure Quantum.</summary>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    internal static ShotCounts ReadJob(JsonObject? output, Manifest manifest, ManifestCircuit circuit)
    {
        Outcomes? outcomes = AzureFormat.Read(output ?? [], new BitLayout(manifest, circuit), reversed: false);
        return outcomes?.ToCounts(circuit.Shots, new CountsOptions(), [])
            ?? throw new FormatException("it has no Results");
    }

    private static Outcomes? ReadOwnFormat(JsonNode? json, BitLayout layout, CountsOptions options)
    {
        if (json is not JsonObject result)
        {
            return null;
        }

        // Azure returns what the program recorded, and a program that Qiskit translated records its last bit first.
        return AzureFormat.Read(result, layout, reversed: options.BitZero == QubitZero.Right)
            ?? BraketFormat.Read(result, layout)
            ?? PytketFormat.Read(result, layout)
            ?? IonQFormat.Read(result, layout)
            ?? QiskitFormat.Read(result, layout)
            ?? RegisterFormat.Read(result, layout);
    }
}
