using System.CommandLine;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Spectra;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class MergeCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "The .json results, or the checkpoints, of the shards of a run or a spectrum.",
    };
    private readonly OutputOptions output = new(csv: true, plot: true, details: true);

    public MergeCommand(Terminal terminal)
        : base("merge", "Pool the shards of one run into one result.", "merge part-0.json part-1.json --out all.json")
    {
        this.terminal = terminal;
        Add(files);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Destination destination = output.Open(parsed, terminal);
        string[] paths = parsed.GetRequiredValue(files);
        if (StoredSpectrum.IsIn(paths[0]))
        {
            OutputOptions.RefuseCsv(parsed, "A spectrum");
            MergeSpectra(paths, destination, output.OpenPlot(parsed));
            return;
        }

        if (output.OpenPlot(parsed) is not null)
        {
            throw new InputException("merge draws only a spectrum. For these shards, leave --plot out.");
        }

        StoredRun[] runs = terminal.While("Reading the shards", () => paths.Select(StoredRun.Read).ToArray());
        StoredRun merged = RunReport.Worded(StoredRun.Merge(runs));
        WarnOfGaps(paths, runs, merged);
        terminal.Note(merged.Result.Notes);
        terminal.Warn(merged.Result.Warnings);
        RunReport.Write(destination, merged);
    }

    private void MergeSpectra(string[] paths, Destination destination, PlotFile? plot)
    {
        StoredSpectrum[] parts = terminal.While("Reading the shards", () =>
            paths.Select(StoredSpectrum.Read).ToArray()
        );
        StoredSpectrum merged = StoredSpectrum.Merge(parts);
        if (merged.Run.Result.Points.Count == 0)
        {
            throw new InputException("These checkpoints have no shot yet.");
        }

        WarnOfGaps(paths, [.. parts.Select(part => part.Run)], merged.Run);
        SpectrumReport.Of(merged).Write(destination, terminal, plot);
    }

    private void WarnOfGaps(string[] paths, StoredRun[] runs, StoredRun merged)
    {
        foreach ((string path, StoredRun run) in paths.Zip(runs))
        {
            if (run.Result.IsPartial)
            {
                terminal.Warn([$"'{path}' is of a run that did not finish. The shots that it has are counted."]);
            }
        }

        int[] missing = [.. Enumerable.Range(0, merged.ShardCount).Except(merged.Shards)];
        if (missing.Length > 0)
        {
            terminal.Warn([
                $"Missing {missing.Length} of {merged.ShardCount} shards: {Ranges(missing)}. "
                    + "The estimate from the others is valid, with a larger standard error.",
            ]);
        }
    }

    // As Slurm writes them: 1,4-7.
    private static string Ranges(int[] rising)
    {
        // Consecutive numbers have the same distance from their place in the list.
        IEnumerable<string> ranges = rising
            .Index()
            .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(range => range.Count() == 1 ? $"{range.First()}" : $"{range.First()}-{range.Last()}");
        return string.Join(',', ranges);
    }
}
