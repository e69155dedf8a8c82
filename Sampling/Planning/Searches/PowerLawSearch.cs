namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Finds the fewest segments of a plain formula, where each try is expensive. The error falls about as ν^−K, which
/// suggests the next try, and the tries close in from both sides.
/// </summary>
internal static class PowerLawSearch
{
    // The answer may be this share above the fewest.
    private const double Resolution = 0.005;

    private const double LargestLeap = 8;

    // The error falls faster than its leading order where steps are long, but not by more than this in the segments.
    private const double MostOverestimate = 4;

    /// <param name="errorOverEpsilon">At a number of segments.</param>
    /// <returns>Null when the most segments are too few.</returns>
    public static long? Fewest(Func<long, double> errorOverEpsilon, int order, long first, long most)
    {
        long tooFew = 0;
        long? enough = null;
        long segments = first;
        while ((enough ?? most + 1) > Math.Max(tooFew + 1, (1 + Resolution) * tooFew))
        {
            double excess = errorOverEpsilon(segments);
            double factor = Math.Pow(excess, 1.0 / order);
            bool isHopeless = factor * segments > MostOverestimate * most && LargestLeap * segments > most;
            if (excess <= 1)
            {
                enough = segments;
            }
            else if (enough is null && isHopeless)
            {
                return null;
            }
            else
            {
                tooFew = segments;
            }

            // Staying clear of both ends makes every try narrow the gap by a fixed share.
            double suggested = Math.Ceiling(segments * (factor < LargestLeap ? factor : LargestLeap));
            long margin = Math.Max(1, (enough - tooFew) / 8 ?? (long)(Resolution * tooFew));
            segments = (long)Math.Min(Math.Max(suggested, tooFew + margin), enough - margin ?? most);
        }

        return enough;
    }
}
