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
    private readonly OutputOptions output = new(csv: true);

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
        (string Path, StoredRun Run)[] runs =
        [
            .. parsed.GetRequiredValue(files).Select(path => (path, StoredRun.Read(path, "The file"))),
        ];
        StoredRun merged = RunMerger.Merge(runs);
        terminal.Warn(
            runs.Where(file => file.Run.Partial)
                .Select(file => $"'{file.Path}' is of a run that did not finish. The shots that it has are counted.")
        );
        int[] missing = merged.Shards.Missing!;
        terminal.Warn(
            missing.Length == 0
                ? []
                :
                [
                    $"Missing {missing.Length} of {merged.Shards.Count} shards: {Ranges(missing)}. The estimate from the others is valid, with a larger standard error.",
                ]
        );
        RunReport.Write(destination, merged);
    }

    // As Slurm writes them: 1,4-7.
    private static string Ranges(int[] rising) =>
        string.Join(
            ',',
            rising
                .Index()
                .GroupBy(shard => shard.Item - shard.Index, shard => shard.Item)
                .Select(run => run.First() == run.Last() ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );
}
