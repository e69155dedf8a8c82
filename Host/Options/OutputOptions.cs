using TrotterLcu.Export.Manifests;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Options;

/// <summary>
/// Where a result goes. Paths that cannot be written are found when they are opened, before the work is done.
/// </summary>
internal sealed class OutputOptions(
    Usage usage,
    Terminal terminal,
    bool csv = false,
    bool plot = false,
    bool details = false
)
{
    private readonly string[] extensions = csv ? [".json", ".csv"] : [".json"];
    private readonly Setting<bool> json = usage.Output.Switch("--json", "Print JSON instead of tables.");
    private readonly Setting<string?> file = usage.Output.Text(
        "--out FILE",
        $"Also write the result to a {(csv ? ".json or .csv" : ".json")} file."
    );
    private readonly Setting<string?>? picture = plot
        ? usage.Output.Text("--plot FILE", "Draw the result in a .png or .svg file.")
        : null;
    private readonly Setting<bool>? showDetails = details
        ? usage.Output.Switch("--details", "Also print the details that JSON always has.")
        : null;

    public Destination Open(ShardOption? sharding = null)
    {
        string? path = PathOf(file, sharding);
        if (path is not null && !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"--out '{path}' must end in {string.Join(" or ", extensions)}.");
        }

        return new Destination(terminal, json.Value)
        {
            File = path is null ? null : new ResultFile(path),
            Plot = PathOf(picture, sharding) is string drawn ? new PlotFile(drawn, terminal.Status) : null,
            Details = showDetails is { Value: true },
        };
    }

    // An input, or a record of circuits that may have been paid for, is never replaced by a report.
    private string? PathOf(Setting<string?>? option, ShardOption? sharding)
    {
        if (option?.Value is not string typed)
        {
            return null;
        }

        string path = sharding?.Place(option) ?? typed;
        InputException Refusal(string reason) =>
            new($"{option.Name} '{path}' {reason}, and would be replaced. Give the result a file of its own.");

        if (File.Exists(path) && !RealFile.IsStream(path) && Manifest.IsIn(path))
        {
            throw Refusal("is the ledger or the manifest of some circuits");
        }

        if (usage.WordsBeside(option).Any(word => ResultFile.AreSame(word, typed)))
        {
            throw Refusal("is also named for another purpose");
        }

        return path;
    }
}
