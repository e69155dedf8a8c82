using TrotterLcu.Host.Waiting;

namespace TrotterLcu.Host.Output;

/// <summary>Shows on the status line how much of some work is done, and the time that is left.</summary>
internal static class ProgressBar
{
    /// <param name="work">Reports its share done, from 0 to 1, to the action it is given.</param>
    public static T While<T>(Terminal terminal, Func<Action<double>?, T> work, string doing = "Simulating")
    {
        using var activity = new Activity(doing, terminal.Status);
        return work(share => activity.Share = share);
    }
}
