using System.CommandLine;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>Where a result goes.</summary>
internal sealed class OutputOptions(bool csv)
{
    private readonly string[] extensions = csv ? [".json", ".csv"] : [".json"];
    private readonly Option<bool> json = new("--json") { Description = "Print JSON instead of tables." };
    private readonly Option<string> file = new("--out") { HelpName = "FILE", Description = $"Also write the result to a {(csv ? ".json or .csv" : ".json")} file." };

    public void AddTo(Command command) => Array.ForEach<Option>([json, file], command.Add);

    /// <summary>Finds a path that cannot be written now, before the work is done.</summary>
    public Destination Open(ParseResult parsed, Terminal terminal)
    {
        string? path = parsed.GetValue(file);
        if (path is not null && !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"--out '{path}' must end in {string.Join(" or ", extensions)}.");
        }

        return new Destination(terminal.Output, parsed.GetValue(json), path is null ? null : new ResultFile(path));
    }
}
