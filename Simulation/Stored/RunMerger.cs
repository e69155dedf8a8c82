using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>Pools the shards of one run.</summary>
internal static class RunMerger
{
    /// <exception cref="InputException">The files are not distinct shards of one run.</exception>
    public static StoredRun Merge(IReadOnlyList<(string Path, StoredRun Run)> files)
    {
        // An interrupted shard may lack later times, so the others are compared with the longest.
        (string firstPath, StoredRun first) = files.MaxBy(file => file.Run.Points.Length);
        var holders = new SortedDictionary<int, string>();
        foreach ((string path, StoredRun run) in files)
        {
            string? difference = run.DifferenceFrom(first)
                ?? (
                    run
                        .Points.Zip(first.Points)
                        .Any(pair => !pair.First.Plan.Summary().Matches(pair.Second.Plan.Summary()))
                        ? "another plan"
                    : run.Points.Zip(first.Points).Any(pair => pair.First.ShotsAsked != pair.Second.ShotsAsked)
                        ? "another number of --shots"
                    : null
                );
            if (difference is not null)
            {
                throw new InputException($"'{path}' cannot be merged with '{firstPath}': it is of {difference}.");
            }

            if (run.Shards.Included.Where(shard => !holders.TryAdd(shard, path)).ToArray() is [int repeated, ..])
            {
                throw new InputException(
                    $"Shard {repeated} is in both '{holders[repeated]}' and '{path}'. Its shots would count twice, so give only one of them."
                );
            }
        }

        RunResult merged = RunResult.Merge([
            .. files.OrderBy(file => file.Run.Shards.Included[0]).Select(file => file.Run.Result()),
        ]);
        StoredRun.ShardSet shards = first.Shards with
        {
            Included = [.. holders.Keys],
            Missing = [.. Enumerable.Range(0, first.Shards.Count).Except(holders.Keys)],
        };
        return (first with { Version = StoredJson.Version, Shards = shards }).Holding(merged);
    }
}
