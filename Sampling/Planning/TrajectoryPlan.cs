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

    /// <param name="build">Gives the leg with an index, from one time to the next.</param>
    /// <returns>Null when a leg is.</returns>
    internal static TrajectoryPlan? Of(
        IReadOnlyList<double> times,
        IReadOnlyList<string> notes,
        Func<int, double, double, BuiltPlan?> build
    )
    {
        var summaries = new PlanSummary[times.Count];
        var legs = new CircuitFamily[times.Count];
        for (int k = 0; k < times.Count; k++)
        {
            if (build(k, k == 0 ? 0 : times[k - 1], times[k]) is not BuiltPlan leg)
            {
                return null;
            }

            legs[k] = leg.Circuits;
            summaries[k] = k == 0 ? leg.Summary : summaries[k - 1].Then(leg.Summary);
            if (k > 0 && times[k - 1] == 0)
            {
                // A leg of no length has a segment only in name.
                summaries[k] = summaries[k] with { Segments = leg.Summary.Segments };
            }
        }

        return new TrajectoryPlan([.. times], summaries, legs, notes);
    }
}
