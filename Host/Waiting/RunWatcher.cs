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
        AnnounceIfLong(progress.SecondsLeft ?? 0, progress.Stage);
    }

    public void ShowShots(double share)
    {
        activity.Doing = "Taking shots";
        activity.Share = share;
    }

    public void Dispose() => activity.Dispose();

    public void AnnounceIfLong(double seconds, RunStage stage)
    {
        if (seconds < nextAnnouncement)
        {
            return;
        }

        nextAnnouncement = WorthCorrecting * seconds;
        string message = $"This will take roughly {TextReport.Duration(seconds)}.";
        if (stage == RunStage.Sampling)
        {
            message += " Ctrl-C prints the estimates so far.";
            message += hasCheckpoint ? "" : " With --checkpoint FILE the run could be continued later.";
        }

        terminal.Note(message);
    }
}
