using System.Text.Json.Nodes;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>Standard output, as tables or JSON, and perhaps a file.</summary>
internal sealed class Destination(TextWriter output, bool printJson, ResultFile? file)
{
    /// <summary>
    /// Whether <see cref="Write"/> needs its JSON. Making that takes a tenth of a short command's time.
    /// </summary>
    public bool NeedsJson => printJson || file is not null;

    public string? FilePath => file?.Path;

    /// <summary>Whether the tables should show the details too. JSON always has them.</summary>
    public bool Details { get; init; }

    /// <summary>Prints tables that are ready before the rest. JSON is one document, and so waits.</summary>
    public void WriteAhead(Action<TextWriter> tables)
    {
        if (!printJson)
        {
            tables(output);
            output.Flush();
        }
    }

    /// <summary>Prints first, so that a file that fails does not lose the result.</summary>
    public void Write(JsonObject json, Action<TextWriter> tables, Func<string>? csv = null)
    {
        if (printJson)
        {
            TextReport.Verbatim(output, StoredJson.Write(json));
        }
        else
        {
            tables(output);
        }

        if (csv is not null && file is not null && file.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            file.Write(csv());
        }
        else
        {
            file?.Write(StoredJson.Write(json));
        }
    }
}
