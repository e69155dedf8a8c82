using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>What a run has found so far, on top of what an earlier run of the same problem left.</summary>
internal sealed class RunRecord(ulong seed, double accuracy, RunResult? earlier)
{
    private readonly List<TimePoint> finished = [];
    private readonly List<string> notes = [];

    /// <summary>Reads the time that is under way; it gives null until there is an estimate.</summary>
    public Func<TimePoint?> Current { private get; set; } = () => null;

    /// <summary>The earlier run's result at the time that is under way.</summary>
    public TimePoint? Earlier => earlier?.Points.ElementAtOrDefault(finished.Count);

    /// <summary>Refuses an earlier run that these options would not continue, before anything of it is overwritten.</summary>
    /// <param name="mostShots">Per group, or null for any number.</param>
    public void CheckEarlier(long? mostShots, Func<double, PlanSummary> plan)
    {
        foreach (TimePoint point in earlier?.Points ?? [])
        {
            long taken = point
                .Samples.SelectMany(samples => samples.Groups)
                .Select(group => group.Tally.Count)
                .DefaultIfEmpty()
                .Max();
            if (taken > mostShots)
            {
                throw new InputException(
                    $"The checkpoint already holds {taken} shots, more than are asked for. Raise --shots, or use another --checkpoint."
                );
            }

            PlanSummary now = plan(point.Time),
                then = point.Plan;
            if (!now.Matches(then))
            {
                throw new InputException(
                    $"The checkpoint is of another plan: {then.Method} of order {then.Order} in {then.Segments} segments, where these options give "
                        + $"{now.Method} of order {now.Order} in {now.Segments}. Repeat its options, or use another --checkpoint."
                );
            }
        }
    }

    public void Note(IEnumerable<string> more) => notes.AddRange(more);

    public void Finish(TimePoint point)
    {
        finished.Add(point);
        Current = () => null;
    }

    public RunResult Result(bool partial)
    {
        TimePoint[] own = Current() is TimePoint point ? [.. finished, point] : [.. finished];
        return new RunResult(seed, accuracy, [.. own, .. earlier?.Points.Skip(own.Length) ?? []], [.. notes.Distinct()])
        {
            IsPartial = partial,
        };
    }
}
