using System.CommandLine;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class MergeCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "The .json results, or the checkpoints, of a run's shards.",
    };
    private readonly OutputOptions output = new(csv: true, details: true);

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
        StoredRun[] runs = terminal.While("Reading the shards", () => paths.Select(StoredRun.Read).ToArray());
        StoredRun merged = RunReport.Worded(StoredRun.Merge(runs));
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

        terminal.Note(merged.Result.Notes);
        terminal.Warn(merged.Result.Warnings);
        RunReport.Write(destination, merged);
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
