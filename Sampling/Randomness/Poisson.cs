namespace TrotterLcu.Sampling.Randomness;

/// <summary>
/// Draws Poisson counts from an alias table, whose tail is cut where it falls below 1e-40. A large mean is a
/// sum of small ones.
/// </summary>
internal sealed class Poisson
{
    private const double LargestPart = 32;

    private readonly int parts;
    private readonly AliasTable counts;

    public Poisson(double mean)
    {
        parts = (int)Math.Ceiling(mean / LargestPart);
        counts = new AliasTable(ExponentialSeries.Terms(mean / Math.Max(1, parts), 0));
    }

    public int Draw(ref RandomStream random)
    {
        int count = 0;
        for (int part = 0; part < parts; part++)
        {
            count += counts.Draw(ref random);
        }

        return count;
    }
}
