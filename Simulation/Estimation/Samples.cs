namespace TrotterLcu.Simulation.Estimation;

/// <summary>The shots of one observable's terms in one group. The values are not yet weighted by μ².</summary>
/// <param name="OneNorm">That of the terms, and so the largest size that their sum can have.</param>
/// <param name="RareChance">
/// The most that the chance of an unusual value can be; zero when the value is certain.
/// </param>
internal readonly record struct GroupSamples(double OneNorm, Tally Tally, double RareChance)
{
    public double StandardError =>
        RareChance == 0 && Tally.IsAlways(Tally.Mean, OneNorm)
            ? 0
            : Math.Sqrt(ErrorBars.VarianceOfMean(Tally, OneNorm, RareChance));

    public GroupSamples With(GroupSamples other) =>
        new(OneNorm, Tally.With(other.Tally), Math.Max(RareChance, other.RareChance));
}

/// <summary>
/// All that an observable's estimate is made from, so that a run can be continued or merged with another.
/// </summary>
/// <param name="Known">
/// The part that has no spread: the identity's coefficient, or the whole value when nothing is random.
/// </param>
/// <param name="Groups">One for each group of terms that the observable has a share in.</param>
internal sealed record Samples(double Known, GroupSamples[] Groups)
{
    /// <summary>The fewest in any group.</summary>
    public long Shots => Groups.Select(group => group.Tally.Count).DefaultIfEmpty().Min();

    public double Estimate(double lcuOneNorm) =>
        Known + (lcuOneNorm * lcuOneNorm * Groups.Sum(group => group.Tally.Mean));

    // Groups have independent shots, so their variances add.
    public double StandardError(double lcuOneNorm) =>
        lcuOneNorm * lcuOneNorm * Groups.Select(group => group.StandardError).Aggregate(0.0, double.Hypot);

    /// <summary>These samples with every value multiplied by a factor of at most 1.</summary>
    public Samples Scaled(double factor) =>
        new(Known, [.. Groups.Select(group => group with { Tally = group.Tally.Scaled(factor) })]);

    /// <summary>Both sets of shots together. A value that was computed outright needs no shots, and is kept.</summary>
    public Samples With(Samples other)
    {
        if (other.Groups.Length == 0 && Groups.Length > 0)
        {
            return other;
        }

        return new Samples(Known, [.. Groups.Zip(other.Groups, (own, others) => own.With(others))]);
    }
}
