using System.Text.Json.Nodes;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>Standard output, as tables or JSON, and perhaps a file and a picture.</summary>
internal sealed class Destination(Terminal terminal, bool printJson)
{
    public ResultFile? File { get; init; }

    public PlotFile? Plot { get; init; }

    /// <summary>Whether the tables should show the details too. JSON always has them.</summary>
    public bool Details { get; init; }

    public bool NeedsJson => printJson || File is not null;

    private bool IsCsv => File?.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>For a result that has no form as CSV, from a command whose other results have one.</summary>
    /// <param name="result">The subject of the message's sentence.</param>
    public void RefuseCsv(string result)
    {
        if (IsCsv)
        {
            throw new InputException($"{result} is written as JSON, so --out '{File!.Path}' must end in .json.");
        }
    }

    /// <summary>Prints tables that are ready before the rest. JSON is one document, and so waits.</summary>
    public void WriteAhead(Action<Page> tables)
    {
        if (!printJson)
        {
            tables(terminal.Page);
            terminal.Output.Flush();
        }
    }

    /// <summary>Prints first, so that a file that fails does not lose the result.</summary>
    /// <param name="json">Called only if it is needed, since it takes a tenth of a short command's time.</param>
    public void Write(Func<JsonObject> json, Action<Page> tables, Func<string>? csv = null)
    {
        var document = new Lazy<string>(() => StoredJson.Write(json()));
        if (printJson)
        {
            terminal.Output.Write(document.Value);
        }
        else
        {
            tables(terminal.Page);
        }

        File?.Write(IsCsv && csv is not null ? csv() : document.Value);
    }
}
