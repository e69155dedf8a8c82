using TrotterLcu.Host.Output;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Waiting;

/// <summary>What a run has found at one moment.</summary>
/// <param name="Save">Writes its shots to a checkpoint's path.</param>
internal sealed record Findings(Action<string> Save, Action Report);

/// <summary>
/// Sees that no shot is lost. A run is saved every few seconds, and one that is interrupted or fails is still saved and
/// reported.
/// </summary>
/// <param name="soFar">Null while there is nothing to keep.</param>
internal sealed class ShotKeeper(Terminal terminal, CheckpointFile? checkpoint, Func<Findings?> soFar) : IDisposable
{
    private readonly IDisposable? finishing = terminal.Finishing();
    private readonly RunWatcher watcher = new(terminal, hasCheckpoint: checkpoint is not null);

    /// <summary>Until this holds, a failure may be a refusal of the checkpoint, which must stay as it is.</summary>
    public Func<bool> IsUnderWay { get; init; } = () => true;

    /// <param name="execute">Takes the shots, and reports its progress to this object.</param>
    public void Run(Action execute)
    {
        if (checkpoint is { IsContinued: true })
        {
            terminal.Note($"Continuing from '{checkpoint.Path}'.");
        }

        try
        {
            Interruptible.Run(execute, terminal.Cancellation);
        }
        catch (Exception failure) when (failure is OperationCanceledException || IsUnderWay())
        {
            Deliver();
            throw;
        }

        Deliver();
    }

    public void Watch(RunProgress progress)
    {
        watcher.Show(progress);
        if (progress.Stage == RunStage.Sampling || IsUnderWay())
        {
            checkpoint?.SaveIfDue(() => soFar()?.Save);
        }
    }

    /// <summary>For a run that reports only the share of its shots that are done.</summary>
    /// <param name="seconds">How long all of them should take.</param>
    public Action<double> WatchShots(double seconds)
    {
        watcher.AnnounceIfLong(seconds, RunStage.Sampling);
        watcher.ShowShots(0);
        return share =>
        {
            watcher.ShowShots(share);
            checkpoint?.SaveIfDue(() => soFar()?.Save);
        };
    }

    public void Dispose()
    {
        watcher.Dispose();
        finishing?.Dispose();
    }

    private void Deliver()
    {
        watcher.Dispose();
        if (soFar() is not Findings found)
        {
            return;
        }

        try
        {
            checkpoint?.SaveLast(found.Save);
        }
        finally
        {
            found.Report();
        }
    }
}
