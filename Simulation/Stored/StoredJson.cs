using System.Text.Encodings.Web;
using System.Text.Json;
using TrotterLcu.Sampling;

namespace TrotterLcu.Simulation.Stored;

/// <summary>Reads and writes the files that outlive a command.</summary>
internal static class StoredJson
{
    public const int Schema = 1;

    public static string Version { get; } = typeof(StoredJson).Assembly.GetName().Version!.ToString(3);

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            AllowDuplicateProperties = false,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";

    /// <param name="option">The option that named the file.</param>
    /// <param name="expected">What the file should be, for the message.</param>
    public static T Read<T>(string path, string option, string expected, Func<T, bool> isValid)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllText(path), Options) is T value && isValid(value)
                ? value
                : throw new InputException($"{option} '{path}' is not {expected}, or was written by a later release.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"{option} '{path}' cannot be read: {(Directory.Exists(path) ? "it is a folder." : Path.Exists(path) ? failure.Message : "there is no such file.")}",
                failure
            );
        }
        catch (JsonException failure)
        {
            string place = failure.LineNumber is long line and > 0 ? $" (line {line + 1})" : "";
            throw new InputException($"{option} '{path}' is not {expected}{place}.", failure);
        }
    }
}
