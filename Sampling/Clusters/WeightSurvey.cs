namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// What a source's weights are like once they are evened out. A weight below the <paramref name="Level"/> is kept with
/// the chance |w|/Level and raised to it, which leaves the mean alone. A larger one stays as it is.
/// </summary>
/// <param name="Kept">The level times the chance that a draw is kept.</param>
/// <param name="SecondMoment">The mean square of the evened weights, over the level.</param>
/// <param name="EdgeGatesPerEvent">How many half-steps a kept term keeps from merging, on average.</param>
/// <remarks>When no weight exceeds the level, Kept and the second moment equal the mean of |w|.</remarks>
internal sealed record WeightSurvey(
    double Level,
    double Kept,
    double SecondMoment,
    double EdgeGatesPerEvent,
    double LettersPerEvent
)
{
    // The level is this multiple of the typical weight. A higher one evens the weights further, but wastes more draws.
    private const double LevelOverTypical = 1.25;

    /// <summary>Estimates the figures from a sample of draws.</summary>
    /// <param name="sizes">Each draw's |w|.</param>
    /// <param name="margin">Raises the level by this factor, for the large weights that a small sample misses.</param>
    public static WeightSurvey Of(ReadOnlySpan<double> sizes, double margin, double edgeGates, double letters)
    {
        double largest = 0;
        double sum = 0;
        foreach (double size in sizes)
        {
            largest = Math.Max(largest, size);
            sum += size;
        }

        if (largest == 0)
        {
            return new WeightSurvey(0, 0, 0, 0, 0);
        }

        // No size is squared, since that could leave the range of a double.
        double typical = 0;
        foreach (double size in sizes)
        {
            typical += size * (size / sum);
        }

        double level = margin * Math.Min(largest, LevelOverTypical * typical);
        double kept = 0;
        double second = 0;
        foreach (double size in sizes)
        {
            kept += Math.Min(size, level);
            second += size > level ? size * (size / level) : size;
        }

        return new WeightSurvey(level, kept / sizes.Length, second / sizes.Length, edgeGates, letters);
    }

    /// <summary>The same survey for weights that are all larger by a factor.</summary>
    public WeightSurvey Times(double factor) =>
        this with
        {
            Level = factor * Level,
            Kept = factor * Kept,
            SecondMoment = factor * SecondMoment,
        };

    /// <summary>The geometric mean of two surveys' weights, in which the other has this share.</summary>
    public WeightSurvey Towards(WeightSurvey other, double share)
    {
        double Mean(double own, double others) => Math.Pow(own, 1 - share) * Math.Pow(others, share);
        return this with
        {
            Level = Mean(Level, other.Level),
            Kept = Mean(Kept, other.Kept),
            SecondMoment = Mean(SecondMoment, other.SecondMoment),
        };
    }
}
