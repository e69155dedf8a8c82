using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Spectra;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class MergeCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly IReadOnlyList<string> paths = usage.Files(
        "The .json results, or the checkpoints, of the shards of a run or a spectrum."
    );
    private readonly OutputOptions output = new(usage, terminal, csv: true, plot: true, details: true);

    public string Description => "Pool the shards of one run into one result.";

    public string[] Examples => ["merge part-0.json part-1.json --out all.json"];

    public void Execute()
    {
        Destination destination = output.Open();
        if (StoredSpectrum.IsIn(paths[0]))
        {
            destination.RefuseCsv("A spectrum");
            MergeSpectra(destination);
            return;
        }

        if (destination.Plot is not null)
        {
            throw new InputException("merge draws only a spectrum. For these shards, leave --plot out.");
        }

        StoredRun[] runs = terminal.While("Reading the shards", () => paths.Select(StoredRun.Read).ToArray());
        StoredRun merged = RunReport.Worded(StoredRun.Merge(runs));
        WarnOfGaps(runs, merged);
        RunReport.Write(merged, destination, terminal);
    }

    private void MergeSpectra(Destination destination)
    {
        StoredSpectrum[] parts = terminal.While("Reading the shards", () =>
            paths.Select(StoredSpectrum.Read).ToArray()
        );
        StoredSpectrum merged = StoredSpectrum.Merge(parts);
        if (merged.Run.Result.Points.Count == 0)
        {
            throw new InputException("These checkpoints have no shot yet.");
        }

        WarnOfGaps([.. parts.Select(part => part.Run)], merged.Run);
        SpectrumReport.Of(merged).Write(destination, terminal);
    }

    private void WarnOfGaps(StoredRun[] runs, StoredRun merged)
    {
        foreach ((string path, StoredRun run) in paths.Zip(runs))
        {
            if (run.Result.IsPartial)
            {
                terminal.Warn($"'{path}' is of a run that did not finish. The shots that it has are counted.");
            }
        }

        int[] missing = [.. Enumerable.Range(0, merged.ShardCount).Except(merged.Shards)];
        if (missing.Length > 0)
        {
            terminal.Warn(
                $"Missing {missing.Length} of {merged.ShardCount} shards: {Ranges(missing)}. "
                    + "The estimate from the others is valid, with a larger standard error."
            );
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
