using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TrotterLcu.Export.Counts.Formats;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export.Counts;

/// <summary>
/// Finds each circuit's result in a file or a folder. A result is matched by a name wherever there is one, and by its
/// place only in a list that is complete or whose file names its first circuit.
/// </summary>
internal sealed partial class ResultFiles(Manifest manifest)
{
    private readonly Dictionary<string, int> indexByName = manifest
        .Circuits.Index()
        .ToDictionary(pair => pair.Item.Name, pair => pair.Index);
    private readonly Dictionary<int, string> fileByIndex = [];

    public List<(string File, JsonNode? Json, BitLayout Layout)> Results { get; } = [];

    public List<string> Notes { get; } = [];

    public void Add(string path)
    {
        if (!Directory.Exists(path))
        {
            AddFile(path, Path.GetFileName(path), isAlone: true);
            return;
        }

        string[] files = Directory.GetFiles(path, "*.json", new EnumerationOptions { RecurseSubdirectories = true });
        files = [.. files.Where(file => !Manifest.IsIn(file)).Order(StringComparer.Ordinal)];
        if (files.Length == 0)
        {
            throw new InputException($"The folder '{path}' has no results. Name them as in circuit-0000.json.");
        }

        foreach (string file in files)
        {
            AddFile(file, Path.GetRelativePath(path, file), isAlone: files.Length == 1);
        }
    }

    private static JsonNode? Parse(string path)
    {
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return JsonNode.Parse(StoredJson.ReadText(path, "The file"), documentOptions: strict);
        }
        catch (JsonException failure)
        {
            string cause = failure.Message.Split(" LineNumber")[0];
            string message = failure.LineNumber is long line
                ? $"'{path}' is not JSON at line {line + 1}, column {failure.BytePositionInLine + 1}: {cause} "
                    + "From Python, write it with json.dump, and not with print."
                : $"'{path}' cannot be used: {cause}";
            throw new InputException(message, failure);
        }
    }

    /// <summary>The results of single circuits within a job's result or a list, in their order.</summary>
    private static JsonNode?[] Split(JsonNode? json)
    {
        IEnumerable<JsonNode?>? parts = json switch
        {
            JsonArray list when list.All(BareFormat.IsShot) => null,
            JsonArray list => list,
            JsonObject job => QiskitFormat.Circuits(job) ?? AzureFormat.Programs(job) ?? IonQFormat.Children(job),
            _ => null,
        };
        return parts is null ? [json] : [.. parts.SelectMany(Split)];
    }

    [GeneratedRegex(@"circuit-\d{4,}")]
    private static partial Regex CircuitName();

    /// <param name="label">The part of the file's path that may name a circuit.</param>
    /// <param name="isAlone">Whether no other file has results.</param>
    private void AddFile(string file, string label, bool isAlone)
    {
        JsonNode? json = Parse(file);
        if (json is JsonObject keyed && keyed.Any(member => member.Key.Contains("circuit-", StringComparison.Ordinal)))
        {
            AddByKey(file, keyed);
            return;
        }

        // A list that must serve several circuits is no list of one circuit's shots, whatever it looks like.
        int all = manifest.Circuits.Count;
        string name = CircuitName().Match(label).Value;
        bool servesAll = name == "" && all > 1;
        JsonNode?[] results = servesAll && json is JsonArray list ? [.. list.SelectMany(Split)] : Split(json);
        if (IndicesByOwnNames(results) is int[] indices)
        {
            AddAll(file, indices, results);
            return;
        }

        if (!indexByName.TryGetValue(name, out int first) && (name != "" || !isAlone || results.Length != all))
        {
            throw new InputException(
                $"'{file}' names no circuit of the manifest, and has results for {results.Length} of its {all}. "
                    + "Give all in one list, or a key such as circuit-0000 for each, "
                    + "or name each file of a folder after its first circuit."
            );
        }

        if (first + results.Length > all)
        {
            throw new InputException(
                $"'{file}' has {results.Length} results, but only {all - first} circuits from {name} on."
            );
        }

        if (results.Length > 1)
        {
            Notes.Add("Results that name no circuit were taken to be in the manifest's order.");
        }

        AddAll(file, Enumerable.Range(first, results.Length), results);
    }

    private void AddByKey(string file, JsonObject keyed)
    {
        foreach ((string key, JsonNode? value) in keyed)
        {
            if (!indexByName.TryGetValue(Path.GetFileNameWithoutExtension(key), out int index))
            {
                throw new InputException(
                    $"'{file}' has the key '{key}', which names no circuit of the manifest. "
                        + "Use names such as circuit-0000."
                );
            }

            JsonNode?[] results = Split(value);
            if (results.Length != 1)
            {
                throw new InputException($"'{file}' has the results of {results.Length} circuits under '{key}'.");
            }

            AddAll(file, [index], results);
        }
    }

    // Qiskit's own names for circuits run from circuit-1 upwards. They can look like ours, but never start with a 0.
    private int[]? IndicesByOwnNames(JsonNode?[] results)
    {
        string[] names = [.. results.Select(result => Path.GetFileNameWithoutExtension(QiskitFormat.Name(result)))];
        bool areOurs = names.Any(name => name.StartsWith("circuit-0", StringComparison.Ordinal));
        return areOurs && names.All(indexByName.ContainsKey) ? [.. names.Select(name => indexByName[name])] : null;
    }

    private void AddAll(string file, IEnumerable<int> indices, JsonNode?[] results)
    {
        foreach ((int index, JsonNode? result) in indices.Zip(results))
        {
            ManifestCircuit circuit = manifest.Circuits[index];
            if (!fileByIndex.TryAdd(index, file))
            {
                throw new InputException($"'{file}' repeats {circuit.Name}, which '{fileByIndex[index]}' already has.");
            }

            Results.Add((file, result, new BitLayout(manifest, circuit)));
        }
    }
}
