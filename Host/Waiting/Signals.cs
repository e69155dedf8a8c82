using System.Runtime.InteropServices;

namespace TrotterLcu.Host.Waiting;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancellation. Work that does not notice it in time, such as a call into the Q#
/// compiler, is ended with the process.
/// </summary>
internal sealed class Signals : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Recheck = TimeSpan.FromSeconds(0.25);

    private readonly CancellationTokenSource interrupted = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly TextWriter error;
    private int postponements;

    public Signals(TextWriter error)
    {
        this.error = error;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Receive),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Receive),
        ];
    }

    public CancellationToken Interrupted => interrupted.Token;

    /// <summary>Keeps the process alive until the result is disposed.</summary>
    public IDisposable Postpone()
    {
        Interlocked.Increment(ref postponements);
        return new Postponement(this);
    }

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in registrations)
        {
            registration.Dispose();
        }

        interrupted.Dispose();
    }

    private void Receive(PosixSignalContext signal)
    {
        // A second Ctrl-C ends the process at once. A scheduler may repeat SIGTERM, and follows it with SIGKILL.
        bool isFirst = !interrupted.IsCancellationRequested;
        signal.Cancel = isFirst || signal.Signal == PosixSignal.SIGTERM;
        if (isFirst)
        {
            new Thread(EndProcessSoon) { IsBackground = true }.Start();
            interrupted.Cancel();
        }
    }

    private void EndProcessSoon()
    {
        Thread.Sleep(Patience);
        while (Volatile.Read(ref postponements) > 0)
        {
            Thread.Sleep(Recheck);
        }

        // A command that has just finished its last write gets a moment to end by itself.
        Thread.Sleep(Recheck);
        error.WriteLine("Interrupted.");
        Environment.Exit(Application.Interrupted);
    }

    private sealed class Postponement(Signals owner) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref owner.postponements);
    }
}
