using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Circuits that are read at one time or, in a trajectory, at the end of each of several legs.</summary>
/// <param name="Times">The time at which each leg ends.</param>
/// <param name="Summaries">The figures of the whole circuit up to the end of each leg.</param>
internal sealed record PlannedCircuits(
    IReadOnlyList<double> Times,
    IReadOnlyList<CircuitFamily> Legs,
    IReadOnlyList<PlanSummary> Summaries,
    IReadOnlyList<string> Notes
)
{
    /// <summary>The last time at which they are read.</summary>
    public double Time => Times[^1];

    /// <summary>The figures of the whole circuit.</summary>
    public PlanSummary Summary => Summaries[^1];

    public static PlannedCircuits Of(Plan plan) => new([plan.Time], [plan.Circuits], [plan.Summary], plan.Notes);

    public static PlannedCircuits Of(TrajectoryPlan plan) => new(plan.Times, plan.Legs, plan.Summaries, plan.Notes);

    /// <summary>Whether these are the circuits of the latest shots of stored points, one for each leg.</summary>
    public bool Took(IEnumerable<TimePoint> points) =>
        points.Zip(Summaries).All(pair => pair.Second.Matches(pair.First.Batches[^1].Plan));
}
