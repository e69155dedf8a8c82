using TrotterLcu.Host.Output;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Waiting;

/// <summary>Keeps a run's progress on the status line, and says so once if the run will take hours.</summary>
internal sealed class RunWatcher(Terminal terminal, bool hasCheckpoint) : IDisposable
{
    private const double LongRunSeconds = 3600;

    // The first forecast comes from a rough model. One that turns out this many times too low is corrected.
    private const double WorthCorrecting = 4;

    private readonly Activity activity = new("Preparing the state", terminal.Status);
    private double nextAnnouncement = LongRunSeconds;

    public void Show(RunProgress progress)
    {
        string time = $"t = {TextReport.Number(progress.Time, "G6")}";
        activity.Doing = progress.Stage switch
        {
            RunStage.Planning => $"Planning {time}",
            RunStage.ExactEvolution => $"Evolving exactly to {time}",
            RunStage.MeanEvolution => $"Evolving the mean state to {time}",
            RunStage.Sampling => $"Taking shots at {time}",
            _ => "Finishing",
        };
        activity.Share = progress.Share;
        activity.SecondsLeft = progress.SecondsLeft;
        if (progress.SecondsLeft is double seconds && seconds >= nextAnnouncement)
        {
            nextAnnouncement = WorthCorrecting * seconds;
            Announce(seconds, progress.Stage);
        }
    }

    public void Dispose() => activity.Dispose();

    private void Announce(double seconds, RunStage stage)
    {
        string message = $"This will take roughly {TextReport.Duration(seconds)}.";
        if (stage == RunStage.Sampling)
        {
            message += " Ctrl-C prints the estimates so far.";
            message += hasCheckpoint ? "" : " With --checkpoint FILE the run could be continued later.";
        }

        terminal.Note([message]);
    }
}
