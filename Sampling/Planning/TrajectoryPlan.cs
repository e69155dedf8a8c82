using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Circuits that pass through every time of a series, so that one sampled circuit serves them all. The caps on ε and μ
/// hold at the last time, and the earlier ones have less of both. Immutable.
/// </summary>
public sealed class TrajectoryPlan
{
    internal TrajectoryPlan(
        IReadOnlyList<double> times,
        IReadOnlyList<PlanSummary> summaries,
        CircuitFamily[] legs,
        IReadOnlyList<string> notes
    )
    {
        Times = times;
        Summaries = summaries;
        Legs = legs;
        Notes = notes;
    }

    public IReadOnlyList<double> Times { get; }

    /// <summary>For each time, the figures of the whole circuit up to it.</summary>
    public IReadOnlyList<PlanSummary> Summaries { get; }

    /// <summary>What the user should know about the choice.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// Leg k leads from the time before, or from zero, to time k. Legs of equal length are the same object.
    /// </summary>
    internal CircuitFamily[] Legs { get; }
}
