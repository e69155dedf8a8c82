using System.Diagnostics;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Host.Output;

/// <summary>The file from which a killed phase estimation continues.</summary>
internal sealed class EnergyCheckpointFile
{
    private const double SecondsBetweenSaves = 2;

    private readonly string path;
    private readonly Terminal terminal;
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private readonly Lock saving = new();
    private bool hasWarned;

    /// <exception cref="InputException">The path cannot be written, or holds something else.</exception>
    public EnergyCheckpointFile(string path, Terminal terminal)
    {
        this.path = new ResultFile(path).Path;
        this.terminal = terminal;
        if (File.Exists(path))
        {
            Earlier = EnergyCheckpoint.Read(path);
            terminal.Note([$"Continuing from '{path}'."]);
        }
    }

    /// <summary>What the file held.</summary>
    public EnergyCheckpoint? Earlier { get; }

    public void SaveIfDue(EnergyRun run)
    {
        if (sinceSave.Elapsed.TotalSeconds >= SecondsBetweenSaves)
        {
            Save(run);
        }
    }

    /// <summary>A disk that fills up is reported once, and does not end the run or lose its result.</summary>
    public void Save(EnergyRun run)
    {
        // After Ctrl-C the run's own thread may still be saving.
        using Lock.Scope alone = saving.EnterScope();
        try
        {
            run.Checkpoint().Save(path);
            hasWarned = false;
        }
        catch (IOException failure)
        {
            if (!hasWarned)
            {
                terminal.Warn([failure.Message]);
            }

            hasWarned = true;
        }

        sinceSave.Restart();
    }
}
