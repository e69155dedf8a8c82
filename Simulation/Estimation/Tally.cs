using System.Text.Json.Serialization;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>The running mean and spread of shot values, by Welford's update. Files hold it. Mutable.</summary>
/// <param name="Squares">The sum of the squared distances from the mean.</param>
internal record struct Tally([property: JsonPropertyName("shots")] long Count, double Mean, double Squares)
{
    // Values that differ by less than this share of their range differ by rounding.
    private const double Rounding = 1e-12;

    [JsonIgnore]
    public readonly double MeanSquare => (Mean * Mean) + (Squares / Count);

    /// <summary>The tally of all these values together.</summary>
    public static Tally Of(IEnumerable<Tally> tallies) =>
        tallies.Aggregate(default(Tally), (all, next) => all.With(next));

    public void Add(double value)
    {
        Count++;
        double change = value - Mean;
        Mean += change / Count;
        Squares += change * (value - Mean);
    }

    /// <summary>The tally of both sets of values.</summary>
    public readonly Tally With(Tally other)
    {
        if (other.Count == 0)
        {
            return this;
        }

        double change = other.Mean - Mean;
        double share = (double)other.Count / (Count + other.Count);
        return new Tally(
            Count + other.Count,
            Mean + (change * share),
            Squares + other.Squares + (change * change * share * Count)
        );
    }

    /// <summary>The variance of the mean that the values' own spread shows. One value shows none.</summary>
    /// <param name="largest">The largest size that a value can have, which then stands in for the spread.</param>
    public readonly double SeenVariance(double largest) =>
        Count < 2 ? largest * largest : Squares / (Count - 1) / Count;

    /// <summary>The tally of the same values, each multiplied by a factor.</summary>
    public readonly Tally Scaled(double factor) => new(Count, factor * Mean, factor * factor * Squares);

    /// <summary>Whether every value is this one, to rounding.</summary>
    /// <param name="largest">The largest size that a value can have.</param>
    public readonly bool IsAlways(double value, double largest)
    {
        double tolerance = Rounding * largest;
        return Math.Abs(Mean - value) <= tolerance && Squares <= tolerance * tolerance * Count;
    }
}
