using System.Runtime.InteropServices;
using System.Text;
using TrotterLcu.Host;

Console.OutputEncoding = new UTF8Encoding(false);
using var interrupted = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    // The first Ctrl-C stops the work in good order; a second one ends the process.
    press.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
};

// A scheduler may send this more than once, and follows it with SIGKILL in any case.
using var terminated = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
{
    signal.Cancel = true;
    interrupted.Cancel();
});
return Application.Run(args, new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected, interrupted.Token));
