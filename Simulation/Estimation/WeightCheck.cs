using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Compares the weights that a run met with its plan, which says that their mean square is μ⁴. docs/long-runs.md gives
/// the measured rate of false alarms.
/// </summary>
internal static class WeightCheck
{
    /// <summary>How far the weights' true mean square may exceed the planner's estimate of it, as a factor.</summary>
    public const double Allowance = 1.25;

    // The variance of a squared weight, relative to its mean, is usually below the shot overhead. Its distribution has
    // a long tail, so the limit lies many such deviations out.
    private const double Deviations = 12;

    // Light weights harm no estimate, and a sample usually falls short of a long-tailed mean.
    private const double LeastShare = 0.5;

    /// <summary>One warning, for the first time at which the weights disagree with the plan; or none.</summary>
    public static IReadOnlyList<string> Warnings(IEnumerable<TimePoint> points) =>
        [.. points.SelectMany(point => point.Batches).Select(Disagreement).OfType<string>().Take(1)];

    private static string? Disagreement(TimePoint batch)
    {
        double stated = batch.Plan.ShotOverhead;
        double Limit(Tally sizes) => Allowance * (1 + (Deviations * Math.Sqrt(stated / sizes.Count)));
        string Warning(Tally sizes, string qualifier) =>
            Invariant($"The circuits' weights disagree with their plan. At t = {batch.Time:G6} they give a shot ")
            + Invariant($"overhead of {qualifier}{stated * sizes.MeanSquare:G3}, where the plan states {stated:G3}. ")
            + "No error bar or confidence can be trusted. Use a method with fixed weights, such as dyson.";

        Tally weights = Tally.Of(batch.Weights);
        if (
            weights.Count > 0
            && (weights.MeanSquare > Limit(weights) || weights.MeanSquare < LeastShare / Limit(weights))
        )
        {
            return Warning(weights, "");
        }

        // A value over its terms' one-norm is at most its weight, which serves where the weights were not seen.
        return batch
            .Samples.Select(samples => Tally.Of(samples.Groups.Select(group => group.Tally.Scaled(1 / group.OneNorm))))
            .Where(values => values.Count > 0 && values.MeanSquare > Limit(values))
            .Select(values => Warning(values, "at least "))
            .FirstOrDefault();
    }
}
