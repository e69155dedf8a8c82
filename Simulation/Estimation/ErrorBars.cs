using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>The rules behind every standard error and bias bound that is reported.</summary>
internal static class ErrorBars
{
    public const string NoBoundNote =
        "The plan's error bound is too large to be useful. The bias bound is therefore the width of the "
        + "observable's range, and an estimate outside that range is moved to its nearer end. Use more `Segments` "
        + "or a smaller `TargetError`.";

    public const string SeveralPlansNote =
        "Some shots were planned by another release. Each shot keeps its own plan's weight, and the bias bound is the "
        + "largest of the plans'. The plan that is shown has the largest μ, "
        + "and the shot overhead is the mean over the shots.";

    // When rare outcomes are counted by a Poisson law, 1.96 standard errors cover at least 93% with two added, and
    // as little as 63% with none.
    private const double AddedOutcomes = 2;

    /// <summary>
    /// The estimated variance of a tally's mean. The values' own spread is too small when rare outcomes happen to be
    /// missing from them, so <see cref="RareOutcomes"/> is added.
    /// </summary>
    /// <param name="largest">The largest size that a value can have.</param>
    /// <param name="rareChance">The most that the chance of an unusual value can be: 1 for measured shots.</param>
    public static double VarianceOfMean(Tally tally, double largest, double rareChance = 1)
    {
        if (tally.Count < 2)
        {
            return rareChance > 0 ? largest * largest : 0;
        }

        return tally.SeenVariance(largest) + RareOutcomes(tally.Count, tally.Mean, largest, rareChance);
    }

    /// <summary>
    /// What two more values at the far end of the range would add to the variance of a mean. Fewer are added when
    /// fewer than two can be expected.
    /// </summary>
    public static double RareOutcomes(double count, double mean, double largest, double rareChance)
    {
        double added = Math.Min(AddedOutcomes, count * rareChance);
        double shiftOfMean = (largest + Math.Abs(mean)) / count;
        return added * shiftOfMean * shiftOfMean;
    }

    /// <summary>
    /// The share of the weight that is not on the plain formula: that of the sampled gates, and of failed rounds.
    /// It is zero when every circuit has the same expectation.
    /// </summary>
    public static double RareChance(PlanSummary plan)
    {
        // An estimated μ of 1 says only that a survey met no event, not that there are none.
        if (plan is { OverheadIsEstimated: true, LcuOneNorm: 1 })
        {
            return 1;
        }

        return Math.Max(0, 1 - (plan.SuccessProbability / (plan.LcuOneNorm * plan.LcuOneNorm)));
    }

    /// <summary>
    /// The shots per group that keep the statistical error within an accuracy with probability 95%, by Hoeffding's
    /// inequality for values within ±μ²‖O‖.
    /// </summary>
    public static double HoeffdingShots(PlanSummary plan, double oneNorm, double accuracy)
    {
        const double FailureChance = 0.05;
        double shots = 2 * plan.ShotOverhead * Math.Log(2 / FailureChance) * Math.Pow(oneNorm / accuracy, 2);
        return Math.Min(double.MaxValue, Math.Ceiling(shots));
    }

    /// <summary>
    /// Whether a bias bound is as wide as the observable's range. The slack is for a one-norm's rounding.
    /// </summary>
    public static bool SaysNothing(double biasBound, double oneNorm) =>
        oneNorm > 0 && biasBound >= 2 * oneNorm * (1 - 1e-12);

    /// <summary>
    /// Caps a bias bound at the width of the observable's range. A weighted mean can lie outside that range, so the
    /// cap is a bound only if the estimate is moved into the range as well.
    /// </summary>
    public static (double Estimate, double BiasBound) WithinRange(
        double estimate,
        double biasBound,
        double identity,
        double oneNorm
    ) =>
        SaysNothing(biasBound, oneNorm)
            ? (Math.Clamp(estimate, identity - oneNorm, identity + oneNorm), 2 * oneNorm)
            : (estimate, biasBound);
}
