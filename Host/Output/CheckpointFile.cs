using System.Diagnostics;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>The file from which a killed run continues.</summary>
internal sealed class CheckpointFile
{
    private const double SecondsBetweenSaves = 2;

    private readonly Lock saving = new();
    private readonly ResultFile file;
    private readonly Terminal terminal;
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private bool isFailing;

    /// <exception cref="InputException">The path cannot be written, or holds something other than a run.</exception>
    public CheckpointFile(string path, Terminal terminal)
    {
        file = new ResultFile(path);
        this.terminal = terminal;
        Earlier = File.Exists(path) ? StoredRun.Read(path) : null;
    }

    public string Path => file.Path;

    /// <summary>What the file held.</summary>
    public StoredRun? Earlier { get; }

    /// <summary>Saves every few seconds. A disk that fills up is reported, but does not end the run.</summary>
    public void SaveIfDue(Func<StoredRun> soFar)
    {
        if (sinceSave.Elapsed.TotalSeconds < SecondsBetweenSaves)
        {
            return;
        }

        StoredRun run = soFar();
        if (run.Result.Points.Count == 0)
        {
            return;
        }

        try
        {
            Save(run);
            isFailing = false;
        }
        catch (IOException failure)
        {
            if (!isFailing)
            {
                terminal.Warn([$"{failure.Message} The run goes on, and will try again."]);
            }

            isFailing = true;
        }

        sinceSave.Restart();
    }

    public void Save(StoredRun run)
    {
        // After an interruption the last save can meet one that the run itself is still making.
        lock (saving)
        {
            run.Save(file.Path);
        }
    }
}
