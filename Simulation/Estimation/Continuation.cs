using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// What a run takes over from a stored one. A time that has shots goes on with the plan that they were taken under,
/// even if today's planner would choose another. A time that has none is planned afresh.
/// </summary>
internal sealed class Continuation
{
    private readonly RunRequest request;
    private readonly string name;
    private PlannedCircuits? firstPlan;

    /// <param name="stored">Null for a run that starts from nothing.</param>
    /// <exception cref="InputException">The stored run is not a part of this one.</exception>
    public Continuation(RunRequest request, RunHeader header, StoredRun? stored)
    {
        this.request = request;
        name = stored?.Path is string path ? $"The checkpoint '{path}'" : "The earlier run";
        Points = stored?.Result.Points ?? [];
        if (stored is not null)
        {
            CheckHeader(header, stored.Header);
            CheckShots();
        }
    }

    public IReadOnlyList<TimePoint> Points { get; }

    /// <summary>The stored points at some times; none if the earlier run did not get there.</summary>
    public TimePoint[] PointsAt(Range times) => [.. Points.Take(times)];

    /// <summary>Refuses a stored run whose plans these options do not give, before anything is added to it.</summary>
    /// <param name="beforeEach">Takes the time that is planned next.</param>
    public void RebuildPlans(Action<double> beforeEach, CancellationToken cancellation)
    {
        // A trajectory has one plan, which is checked when it is made.
        if (request.Options.IsExactOnly || request.IsTrajectory)
        {
            return;
        }

        // A plan can be large, so only the one that is needed next is kept.
        foreach (TimePoint point in Points.Reverse())
        {
            beforeEach(point.Time);
            firstPlan = Rebuild(point, cancellation);
        }
    }

    /// <summary>The circuits for one time or, in a trajectory, for all of them.</summary>
    public PlannedCircuits PlanFor(int index, CancellationToken cancellation)
    {
        if (request.IsTrajectory)
        {
            return Trajectory(cancellation);
        }

        if (index >= Points.Count)
        {
            return PlannedCircuits.Of(request.Plans.Plan(request.Times[index], cancellation));
        }

        PlannedCircuits plan = firstPlan ?? Rebuild(Points[index], cancellation);
        firstPlan = null;
        return plan;
    }

    private PlannedCircuits Rebuild(TimePoint point, CancellationToken cancellation) =>
        PlannedCircuits.Of(request.Plans.Rebuild(point.Time, point.Plan, cancellation) ?? throw OtherPlan(point));

    private PlannedCircuits Trajectory(CancellationToken cancellation)
    {
        TrajectoryPlan plan = request.Plans.Trajectory(request.Times, cancellation);
        foreach ((TimePoint point, PlanSummary summary) in Points.Zip(plan.Summaries))
        {
            if (!summary.Matches(point.Plan))
            {
                throw OtherPlan(point);
            }
        }

        return PlannedCircuits.Of(plan);
    }

    private InputException OtherPlan(TimePoint point)
    {
        string method = $"{point.Plan.Method} of order {point.Plan.Order}";
        return Refusal(Invariant($"another plan ({method} in {point.Plan.Segments} segments at t = {point.Time})"));
    }

    private void CheckHeader(RunHeader header, RunHeader stored)
    {
        if (stored.DifferenceFrom(header) is string difference)
        {
            throw Refusal(difference);
        }

        if (!stored.Shards.Included.SequenceEqual(header.Shards.Included))
        {
            throw Refusal($"another shard ({string.Join(", ", stored.Shards.Included)})");
        }
    }

    private void CheckShots()
    {
        RunOptions options = request.Options;
        long asked = options.Shots ?? RunOptions.DefaultShots;
        if (options.Shard.Count > 1 && Points.Any(point => point.Goal != asked))
        {
            throw Refusal("another number of `Shots`, on which each shard's share depends");
        }

        long taken = Points
            .SelectMany(point => point.Samples)
            .SelectMany(samples => samples.Groups)
            .Select(group => group.Tally.Count)
            .DefaultIfEmpty()
            .Max();
        if (options.Precision is null && taken > options.Shard.ShareOf(asked))
        {
            throw new InputException(
                $"{name} already holds {taken} shots, more than are asked for. Raise `Shots`, or use another file."
            );
        }
    }

    private InputException Refusal(string difference) =>
        new($"{name} is of {difference}, and was left as it is. Repeat its options, or use another file.");
}
