using System.CommandLine;
using System.CommandLine.Parsing;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Options;

/// <summary>
/// Where a result goes. Paths that cannot be written are found when they are opened, before the work is done.
/// </summary>
internal sealed class OutputOptions(bool csv, bool plot = false, bool details = false)
{
    private readonly string[] extensions = csv ? [".json", ".csv"] : [".json"];
    private readonly Option<bool> json = new("--json") { Description = "Print JSON instead of tables." };
    private readonly Option<string> file = new("--out")
    {
        HelpName = "FILE",
        Description = $"Also write the result to a {(csv ? ".json or .csv" : ".json")} file.",
    };
    private readonly Option<string> picture = new("--plot")
    {
        HelpName = "FILE",
        Description = "Draw the result in a .png or .svg file.",
    };
    private readonly Option<bool> showDetails = new("--details")
    {
        Description = "Also print the details that JSON always has.",
    };

    /// <summary>For a result that has no form as CSV, from a command whose other results have one.</summary>
    /// <param name="result">The subject of the message's sentence.</param>
    public static void RefuseCsv(ParseResult parsed, string result)
    {
        if (
            parsed.GetValue<string>("--out") is string path
            && path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new InputException($"{result} is written as JSON, so --out '{path}' must end in .json.");
        }
    }

    public void AddTo(Command command)
    {
        Heading.Output.Add(command, json, file);
        if (plot)
        {
            Heading.Output.Add(command, picture);
        }

        if (details)
        {
            Heading.Output.Add(command, showDetails);
        }
    }

    /// <param name="place">Turns an option's value into its path.</param>
    public Destination Open(ParseResult parsed, Terminal terminal, Func<Option<string>, string?>? place = null)
    {
        string? path = (place ?? parsed.GetValue)(file);
        if (path is not null && !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"--out '{path}' must end in {string.Join(" or ", extensions)}.");
        }

        RefuseIfNeeded(parsed, file, path);
        return new Destination(terminal.Output, parsed.GetValue(json), path is null ? null : new ResultFile(path))
        {
            Details = parsed.GetValue(showDetails),
        };
    }

    public PlotFile? OpenPlot(ParseResult parsed, Func<Option<string>, string?>? place = null)
    {
        string? path = (place ?? parsed.GetValue)(picture);
        RefuseIfNeeded(parsed, picture, path);
        return path is null ? null : new PlotFile(path);
    }

    // An input, or a record of circuits that may have been paid for, is never replaced by a report.
    private static void RefuseIfNeeded(ParseResult parsed, Option<string> option, string? path)
    {
        string? typed = parsed.GetValue(option);
        int mentions = parsed.Tokens.Count(token =>
            token.Type == TokenType.Argument && ResultFile.AreSame(token.Value, typed)
        );
        if (File.Exists(path) && !RealFile.IsStream(path) && Manifest.IsIn(path))
        {
            throw Refusal("is the ledger or the manifest of some circuits");
        }

        if (mentions > 1)
        {
            throw Refusal("is also named for another purpose");
        }

        InputException Refusal(string reason) =>
            new($"{option.Name} '{path}' {reason}, and would be replaced. Give the result a file of its own.");
    }
}
