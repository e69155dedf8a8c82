using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TrotterLcu.Host.Output;

/// <summary>Standard output, as tables or JSON, and perhaps a file.</summary>
internal sealed class Destination(TextWriter output, bool printJson, ResultFile? file)
{
    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Prints first, so that a file that fails does not lose the result.</summary>
    public void Write(JsonObject json, Action<TextWriter> tables, Func<string>? csv = null)
    {
        if (printJson)
        {
            output.WriteLine(json.ToJsonString(Readable));
        }
        else
        {
            tables(output);
        }

        file?.Write(csv is not null && file.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? csv() : json.ToJsonString(Readable) + "\n");
    }
}
