using System.Diagnostics;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Waiting;

/// <summary>Something that the user is waiting for. It is on the status line until it is disposed.</summary>
internal sealed class Activity : IDisposable
{
    // Before this much is done, the time that is left cannot be told.
    private const double LeastShareForForecast = 1e-9;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly StatusLine? status;

    public Activity(string doing, StatusLine? status)
    {
        Doing = doing;
        this.status = status;
        status?.Add(this);
    }

    public string Doing { get; set; }

    /// <summary>How much is done, from 0 to 1; zero when that is unknown.</summary>
    public double Share { get; set; }

    /// <summary>Replaces the forecast that is made from <see cref="Share"/>.</summary>
    public double? SecondsLeft { get; set; }

    public void Dispose() => status?.Remove(this);

    public override string ToString()
    {
        double seconds = clock.Elapsed.TotalSeconds;
        double share = Share;
        string elapsed = TextReport.Duration(seconds);
        if (share < LeastShareForForecast || share >= 1)
        {
            return seconds < 1 ? Doing : $"{Doing} ({elapsed})";
        }

        double left = SecondsLeft ?? seconds * (1 - share) / share;
        return $"{Doing} ({elapsed}, {(int)(100 * share)}% done, about {TextReport.Duration(Math.Max(1, left))} left)";
    }
}
