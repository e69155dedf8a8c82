using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Stored;

/// <summary>The JSON in which results, checkpoints, manifests and reports are written.</summary>
[Obsolete(Plumbing.Advice, DiagnosticId = Plumbing.Id)]
public static class StoredJson
{
    /// <summary>The version of the format. Keys are added without changing it.</summary>
    public const int Schema = 1;

    /// <summary>The version of this library.</summary>
    public static string Version { get; } = typeof(StoredJson).Assembly.GetName().Version!.ToString(3);

    /// <summary>Read-only settings: keys in camel case, indented, and strict about missing and repeated keys.</summary>
    public static JsonSerializerOptions Options { get; } = CreateOptions();

    /// <summary>A value as the text of a file.</summary>
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";

    /// <summary>A plan's figures under the keys that every document uses for them.</summary>
    public static JsonObject Of(PlanSummary plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return JsonSerializer.SerializeToNode(StoredPlan.Of(plan), Options)!.AsObject();
    }

    /// <param name="role">How a message begins, such as "The checkpoint".</param>
    /// <param name="expected">What the file should be, for the message.</param>
    internal static T Read<T>(string path, string role, string expected, Func<T, bool>? isValid = null)
    {
        string text = ReadText(path, role);
        T? value;
        try
        {
            value = JsonSerializer.Deserialize<T>(text, Options);
        }
        catch (JsonException failure)
        {
            string place = failure.LineNumber is long line and > 0 ? $" (line {line + 1})" : "";
            throw new InputException($"{role} '{path}' is not {expected}{place}.", failure);
        }

        if (value is null || isValid?.Invoke(value) == false)
        {
            throw new InputException($"{role} '{path}' is not {expected}, or was written by a later release.");
        }

        return value;
    }

    /// <inheritdoc cref="Read"/>
    internal static string ReadText(string path, string role)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{role} '{path}' cannot be read: it is a folder.");
        }

        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Path.Exists(path) ? failure.Message : "there is no such file.";
            throw new InputException($"{role} '{path}' cannot be read: {cause}", failure);
        }
    }

    private static JsonSerializerOptions CreateOptions()
    {
        var options = new JsonSerializerOptions
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            AllowDuplicateProperties = false,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        options.MakeReadOnly(populateMissingResolver: true);
        return options;
    }
}
