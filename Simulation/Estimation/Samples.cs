namespace TrotterLcu.Simulation.Estimation;

/// <summary>All that an observable's estimate is made from, so that a run can be continued or merged with another.</summary>
/// <param name="Known">The part that has no spread: the identity's coefficient, or the whole value when nothing is random.</param>
/// <param name="Groups">One for each group of terms that the observable has a share in. The values are not yet weighted by μ².</param>
internal sealed record Samples(double Known, (double OneNorm, Tally Tally)[] Groups)
{
    /// <summary>The fewest in any group.</summary>
    public long Shots => Groups.Select(group => group.Tally.Count).DefaultIfEmpty().Min();

    public double Estimate(double lcuOneNorm) => Known + (lcuOneNorm * lcuOneNorm * Groups.Sum(group => group.Tally.Mean));

    // Groups have independent shots, so their variances add.
    public double StandardError(double lcuOneNorm) =>
        lcuOneNorm * lcuOneNorm * Groups.Aggregate(0.0, (error, group) => double.Hypot(error, Math.Sqrt(group.Tally.VarianceOfMean(group.OneNorm))));

    public Samples With(Samples other) => this with { Groups = [.. Groups.Zip(other.Groups, (a, b) => (a.OneNorm, a.Tally.With(b.Tally)))] };
}
