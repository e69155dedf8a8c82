using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>What a run takes over from an earlier one of the same problem and seed.</summary>
/// <param name="Name">How a message about the earlier run begins.</param>
internal sealed record Continuation(IReadOnlyList<TimePoint> Points, string Name = "The earlier run")
{
    /// <summary>
    /// Whether the plan options have changed. Other plans are then the user's mistake, and not a new planner's choice.
    /// </summary>
    public bool HasOtherOptions { get; init; }

    /// <summary>What was said about plans that are built again, since only a search has anything to say.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The plans under which some times are to go on; none if changed options must find them anew.</summary>
    public PlanSummary[] PlansAt(Range times) =>
        HasOtherOptions ? [] : [.. PointsAt(times).Select(point => point.Batches[^1].Plan)];

    /// <summary>The stored points at some times; none if the earlier run did not get there.</summary>
    public TimePoint[] PointsAt(Range times) => [.. Points.Take(times)];

    /// <summary>Whether a plan's circuits are those of the latest shots of stored points, one for each leg.</summary>
    public static bool WereTakenBy(TrajectoryPlan plan, TimePoint[] points) =>
        points.Zip(plan.Summaries).All(pair => pair.Second.Matches(pair.First.Batches[^1].Plan));

    public InputException Refusal(string difference) =>
        new($"{Name} is of {difference}, and was left as it is. Repeat its options, or use another file.");

    /// <summary>Refuses changed options that give other plans, before any shot is added.</summary>
    /// <param name="plan">Plans the circuits for some times.</param>
    public void CheckPlans(IEnumerable<Range> series, Func<Range, TrajectoryPlan> plan)
    {
        foreach (Range times in series.Where(times => HasOtherOptions && times.Start.Value < Points.Count))
        {
            if (!WereTakenBy(plan(times), PointsAt(times)))
            {
                TimePoint point = PointsAt(times)[^1].Batches[^1];
                string method = $"{point.Plan.Method} of order {point.Plan.Order}";
                throw Refusal(
                    Invariant($"another plan ({method} in {point.Plan.Segments} segments at t = {point.Time})")
                );
            }
        }
    }

    /// <exception cref="InputException">The shots that are asked for cannot include the stored ones.</exception>
    public void CheckShots(RunRequest request)
    {
        RunOptions options = request.Options;
        foreach ((int index, TimePoint point) in Points.Index())
        {
            long asked = request.ShotsAt(index).Count;
            if (options.Shard.Count > 1 && point.Goal != asked)
            {
                throw Refusal("another number of `Shots`, on which each shard's share depends");
            }

            IEnumerable<GroupSamples> groups = point.Samples.SelectMany(samples => samples.Groups);
            long taken = groups.Select(group => group.Tally.Count).DefaultIfEmpty().Max();
            if (options.Precision is null && taken > options.Shard.ShareOf(asked))
            {
                throw new InputException(
                    $"{Name} already holds {taken} shots, more than are asked for. Raise `Shots`, or use another file."
                );
            }
        }
    }
}
