using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>Pools the shards of one run.</summary>
internal static class RunMerger
{
    /// <exception cref="InputException">The runs are not distinct shards of one run.</exception>
    public static StoredRun Merge(IReadOnlyList<StoredRun> runs)
    {
        // An interrupted shard may lack later times, so the others are compared with the longest.
        StoredRun longest = runs.MaxBy(run => run.Result.Points.Count)!;
        var holders = new SortedDictionary<int, StoredRun>();
        foreach (StoredRun run in runs)
        {
            if (Difference(run, longest) is string difference)
            {
                throw new InputException($"{Name(run)} cannot be merged with {Name(longest)}: it is of {difference}.");
            }

            foreach (int shard in run.Shards)
            {
                if (!holders.TryAdd(shard, run))
                {
                    throw new InputException(
                        $"Shard {shard} is in both {Name(holders[shard])} and {Name(run)}. "
                            + "Its shots would count twice, so give only one of them."
                    );
                }
            }
        }

        var shards = new ShardSet(longest.ShardCount, [.. holders.Keys])
        {
            Missing = [.. Enumerable.Range(0, longest.ShardCount).Except(holders.Keys)],
        };

        // A pool of older and newer shards counts as a newer one, so that further shards of either kind can join it.
        JsonObject? planOptions = runs.Select(run => run.Header.PlanOptions.Value)
            .FirstOrDefault(known => known is not null);
        RunHeader header = longest.Header with { Shards = shards, PlanOptions = new(planOptions) };
        return new StoredRun(header, Pool([.. holders.Values.Distinct().Select(run => run.Result)]));
    }

    private static RunResult Pool(RunResult[] results)
    {
        TimePoint[] points =
        [
            .. results
                .SelectMany(result => result.Points.Index())
                .GroupBy(point => point.Index, point => point.Item)
                .Select(sameTime => Pool([.. sameTime])),
        ];
        IEnumerable<string> notes = results.SelectMany(result => result.Notes);
        if (points.Any(point => point.HasSeveralPlans))
        {
            notes = notes.Append(ErrorBars.SeveralPlansNote);
        }

        return results[0] with
        {
            Points = points,
            Notes = [.. notes.Distinct()],
            IsPartial = results.Any(result => result.IsPartial),
        };
    }

    // The shots of equal plans become one batch.
    private static TimePoint Pool(TimePoint[] shards)
    {
        if (shards[0].Cones.Count > 0)
        {
            var cones = shards.SelectMany(point => point.Cones.Index()).GroupBy(cone => cone.Index, cone => cone.Item);
            return TimePoint.OfCones([.. cones.Select(sameCone => Pool([.. sameCone]))]);
        }

        List<TimePoint> batches = [];
        foreach (TimePoint batch in shards.SelectMany(point => point.Batches))
        {
            int same = batches.FindIndex(known => known.Plan.Matches(batch.Plan));
            if (same < 0)
            {
                batches.Add(batch);
            }
            else
            {
                batches[same] = batches[same].With(batch);
            }
        }

        return TimePoint.Of(batches).WithReferences(shards[0]);
    }

    private static string? Difference(StoredRun run, StoredRun other)
    {
        if (run.Header.DifferenceFrom(other.Header) is string difference)
        {
            return difference;
        }

        if (!HaveSamePlans(run, other) && !MayDifferByRelease(run, other))
        {
            return "another plan";
        }

        if (run.Result.Points.Zip(other.Result.Points).Any(pair => pair.First.Goal != pair.Second.Goal))
        {
            return "another number of `Shots`";
        }

        return null;
    }

    private static bool HaveSamePlans(StoredRun run, StoredRun other) =>
        run
            .Result.Points.Zip(other.Result.Points, (first, second) => first.Parts.Zip(second.Parts))
            .All(parts => parts.All(pair => pair.First.Plan.Matches(pair.Second.Plan)));

    // Different plans under the same options come from different planners. Different options are the user's mistake.
    private static bool MayDifferByRelease(StoredRun run, StoredRun other)
    {
        JsonObject? first = run.Header.PlanOptions.Value;
        JsonObject? second = other.Header.PlanOptions.Value;
        if (first is null || second is null)
        {
            // Only release 0.1.0 recorded no options.
            return first is not null || second is not null;
        }

        return JsonNode.DeepEquals(first, second);
    }

    private static string Name(StoredRun run) =>
        run.Path is string path ? $"'{path}'" : $"the result of shard {string.Join(", ", run.Shards)}";
}
