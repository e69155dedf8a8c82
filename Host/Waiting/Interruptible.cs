namespace TrotterLcu.Host.Waiting;

/// <summary>Runs work that should stop when it is cancelled, but does not wait long for it to do so.</summary>
internal static class Interruptible
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.8);

    /// <exception cref="OperationCanceledException">The work was cancelled. It may still be running.</exception>
    public static void Run(Action work, CancellationToken cancellation)
    {
        Task task = Task.Factory.StartNew(
            work,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        WaitHandle ended = ((IAsyncResult)task).AsyncWaitHandle;
        WaitHandle.WaitAny([ended, cancellation.WaitHandle]);
        if (!ended.WaitOne(Patience))
        {
            throw new OperationCanceledException(cancellation);
        }

        task.GetAwaiter().GetResult();
    }
}
