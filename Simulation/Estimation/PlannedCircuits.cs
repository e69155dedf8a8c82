using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Circuits that are read at one time or, in a trajectory, at the end of each of several legs.</summary>
/// <param name="Time">The last time at which they are read.</param>
/// <param name="Summaries">The figures of the whole circuit up to the end of each leg.</param>
internal sealed record PlannedCircuits(
    double Time,
    IReadOnlyList<CircuitFamily> Legs,
    IReadOnlyList<PlanSummary> Summaries,
    IReadOnlyList<string> Notes
)
{
    /// <summary>The figures of the whole circuit.</summary>
    public PlanSummary Summary => Summaries[^1];

    public static PlannedCircuits Of(Plan plan) => new(plan.Time, [plan.Circuits], [plan.Summary], plan.Notes);

    public static PlannedCircuits Of(TrajectoryPlan plan) => new(plan.Times[^1], plan.Legs, plan.Summaries, plan.Notes);

    /// <summary>Whether these are the circuits of the latest shots of stored points, one for each leg.</summary>
    public bool Took(IEnumerable<TimePoint> points) =>
        points.Zip(Summaries).All(pair => pair.Second.Matches(pair.First.Batches[^1].Plan));
}
