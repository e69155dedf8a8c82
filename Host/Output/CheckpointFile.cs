using System.Diagnostics;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>The file from which a killed run continues. No other command can use it until this is disposed.</summary>
internal sealed class CheckpointFile : IDisposable
{
    private const double SecondsBetweenSaves = 2;

    // A process that was just killed may need a moment to let go.
    private static readonly TimeSpan PauseForLock = TimeSpan.FromMilliseconds(10);

    private readonly Lock saving = new();
    private readonly IDisposable held;
    private readonly Terminal terminal;
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private bool isFailing;
    private bool isClosed;

    /// <exception cref="InputException">The path cannot be written, or another command is using it.</exception>
    public CheckpointFile(string path, Terminal terminal)
    {
        Path = new ResultFile(path).Path;
        held = FileLock.Hold(path, "The checkpoint", PauseForLock, terminal.Cancellation);
        this.terminal = terminal;
    }

    public string Path { get; }

    /// <summary>Whether there was a file to read.</summary>
    public bool IsContinued { get; private set; }

    /// <summary>What the file holds, or null if there is none yet.</summary>
    public T? Read<T>(Func<string, T> read)
        where T : class
    {
        IsContinued = File.Exists(RealFile.PathOf(Path));
        return IsContinued ? read(Path) : null;
    }

    /// <summary>Saves every few seconds. A disk that fills up is reported, but does not end the run.</summary>
    /// <param name="snapshot">Gives what writes the shots so far to a path, or null if there are none.</param>
    public void SaveIfDue(Func<Action<string>?> snapshot)
    {
        if (sinceSave.Elapsed.TotalSeconds < SecondsBetweenSaves)
        {
            return;
        }

        // After an interruption the run's own thread may still come here, with older shots than the last save had.
        using Lock.Scope alone = saving.EnterScope();
        try
        {
            if (isClosed || snapshot() is not Action<string> save)
            {
                return;
            }

            save(Path);
            isFailing = false;
        }
        catch (IOException failure)
        {
            if (!isFailing)
            {
                terminal.Warn($"{failure.Message} The run goes on, and will try again.");
            }

            isFailing = true;
        }

        sinceSave.Restart();
    }

    public void SaveLast(Action<string> save)
    {
        using Lock.Scope alone = saving.EnterScope();
        isClosed = true;
        save(Path);
    }

    public void Dispose()
    {
        using Lock.Scope alone = saving.EnterScope();
        isClosed = true;
        held.Dispose();
    }
}
