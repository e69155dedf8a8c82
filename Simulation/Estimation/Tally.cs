namespace TrotterLcu.Simulation.Estimation;

/// <summary>The running mean and spread of shot values, by Welford's update. Mutable.</summary>
internal struct Tally
{
    private double squares;

    public long Count { get; private set; }

    public double Mean { get; private set; }

    public void Add(double value)
    {
        double change = value - Mean;
        Mean += change / ++Count;
        squares += change * (value - Mean);
    }

    /// <summary>
    /// The estimated variance of <see cref="Mean"/>. Shots that all agree do not show that the next one would, so they
    /// get the variance they would have if one more had fallen at the other end of the range.
    /// </summary>
    /// <param name="largest">The largest size that a value can have.</param>
    public readonly double VarianceOfMean(double largest) =>
        squares > 1e-24 * largest * largest * Count ? squares / (Count - 1) / Count : Math.Pow(2 * largest / (Count + 1), 2);
}
