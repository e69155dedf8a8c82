namespace TrotterLcu.Simulation.Estimation;

/// <summary>The running mean and spread of shot values, by Welford's update. Mutable.</summary>
/// <param name="Squares">The sum of the squared distances from the mean.</param>
internal record struct Tally(long Count, double Mean, double Squares)
{
    public void Add(double value)
    {
        double change = value - Mean;
        Mean += change / ++Count;
        Squares += change * (value - Mean);
    }

    /// <summary>The tally of both sets of values, of which at least one is not empty.</summary>
    public readonly Tally With(Tally other)
    {
        double change = other.Mean - Mean,
            share = (double)other.Count / (Count + other.Count);
        return new Tally(
            Count + other.Count,
            Mean + (change * share),
            Squares + other.Squares + (change * change * share * Count)
        );
    }

    /// <summary>
    /// The estimated variance of <see cref="Mean"/>. Shots that all agree do not show that the next one would, so they
    /// get the variance they would have if one more had fallen at the other end of the range.
    /// </summary>
    /// <param name="largest">The largest size that a value can have.</param>
    public readonly double VarianceOfMean(double largest) =>
        Squares > 1e-24 * largest * largest * Count
            ? Squares / (Count - 1) / Count
            : Math.Pow(2 * largest / (Count + 1), 2);
}
