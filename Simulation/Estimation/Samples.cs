namespace TrotterLcu.Simulation.Estimation;

/// <summary>All that an observable's estimate is made from, so that a run can be continued or merged with another.</summary>
/// <param name="Known">The part that has no spread: the identity's coefficient, or the whole value when nothing is random.</param>
/// <param name="Groups">One for each group of terms that the observable has a share in. The values are not yet weighted by μ².</param>
internal sealed record Samples(double Known, (double OneNorm, Tally Tally)[] Groups)
{
    /// <summary>The fewest in any group.</summary>
    public long Shots => Groups.Select(group => group.Tally.Count).DefaultIfEmpty().Min();

    /// <summary>
    /// The least error of a mean over sampled circuits. A rare one may not have been drawn at all; it could move the mean by about
    /// one draw's worth, or by about the share of the weight that compensation takes, whichever is less.
    /// </summary>
    /// <param name="largest">The largest size that a value can have.</param>
    /// <param name="shotWeight">μ².</param>
    public static double Unseen(double largest, double draws, double shotWeight) =>
        largest * Math.Min(1 / (draws + 1), 1 - (1 / shotWeight));

    public double Estimate(double lcuOneNorm) =>
        Known + (lcuOneNorm * lcuOneNorm * Groups.Sum(group => group.Tally.Mean));

    // Groups have independent shots, so their variances add.
    public double StandardError(double lcuOneNorm) =>
        lcuOneNorm
        * lcuOneNorm
        * Groups.Aggregate(0.0, (error, group) =>
            double.Hypot(
                error,
                Math.Max(
                    Math.Sqrt(group.Tally.VarianceOfMean(group.OneNorm)),
                    Unseen(group.OneNorm, group.Tally.Count, lcuOneNorm * lcuOneNorm)
                )
            )
        );

    public Samples With(Samples other) =>
        this with
        {
            Groups = [.. Groups.Zip(other.Groups, (a, b) => (a.OneNorm, a.Tally.With(b.Tally)))],
        };
}
