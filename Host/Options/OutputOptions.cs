using System.CommandLine;
using System.CommandLine.Parsing;
using TrotterLcu.Export;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>Where a result goes. Paths that cannot be written are found when they are opened, before the work is done.</summary>
internal sealed class OutputOptions(bool csv, bool plot = false)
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

    public void AddTo(Command command) =>
        Array.ForEach<Option>(plot ? [json, file, picture] : [json, file], command.Add);

    /// <param name="place">Turns an option's value into its path.</param>
    public Destination Open(ParseResult parsed, Terminal terminal, Func<Option<string>, string?>? place = null)
    {
        string? path = (place ?? parsed.GetValue)(file);
        if (path is not null && !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"--out '{path}' must end in {string.Join(" or ", extensions)}.");
        }

        RefuseIfNeeded(parsed, file, path);
        return new Destination(terminal.Output, parsed.GetValue(json), path is null ? null : new ResultFile(path));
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
        string? other =
            File.Exists(path) && Manifest.IsIn(path) ? "is the ledger or the manifest of some circuits"
            : parsed.Tokens.Count(token =>
                token.Type == TokenType.Argument && ResultFile.AreSame(token.Value, parsed.GetValue(option))
            ) > 1
                ? "is also named for another purpose"
            : null;
        if (other is not null)
        {
            throw new InputException(
                $"{option.Name} '{path}' {other}, and would be replaced. Give the result a file of its own."
            );
        }
    }
}
