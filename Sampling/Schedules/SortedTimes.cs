namespace TrotterLcu.Sampling.Schedules;

internal static class SortedTimes
{
    /// <summary>How many of the times, which never fall, are at most this one.</summary>
    public static int CountUpTo(ReadOnlySpan<double> times, double time)
    {
        (int low, int high) = (0, times.Length);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = times[middle] <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
