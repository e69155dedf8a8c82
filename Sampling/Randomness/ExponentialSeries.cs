namespace TrotterLcu.Sampling.Randomness;

/// <summary>The terms y^s/s! of e^y, summed directly: subtracting from e^y would lose a small tail.</summary>
internal static class ExponentialSeries
{
    /// <summary>Above this e^y overflows.</summary>
    public const double LargestArgument = 700;

    /// <summary>
    /// The terms from s = 0, to at least <paramref name="least"/> and on until the rest is below 1e-40.
    /// </summary>
    public static double[] Terms(double y, int least)
    {
        List<double> terms = [1];
        while (terms.Count <= least || terms.Count < 2 * y || terms[^1] > 1e-40)
        {
            terms.Add(terms[^1] * y / terms.Count);
        }

        return [.. terms];
    }
}
