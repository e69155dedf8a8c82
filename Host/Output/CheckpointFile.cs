using System.Diagnostics;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>The file from which a killed run continues.</summary>
internal sealed class CheckpointFile
{
    private const double SecondsBetweenSaves = 2;

    private readonly ResultFile file;
    private readonly StoredRun header;
    private readonly Terminal terminal;
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private bool failing;

    /// <param name="header">The problem and the shard of this run.</param>
    /// <exception cref="InputException">The path cannot be written, or holds something other than this run.</exception>
    public CheckpointFile(string path, StoredRun header, RunOptions options, Terminal terminal)
    {
        (file, this.header, this.terminal) = (new ResultFile(path), header, terminal);
        if (!File.Exists(path))
        {
            return;
        }

        StoredRun stored = StoredRun.Read(path, "--checkpoint");
        string? difference = stored.DifferenceFrom(header with { Seed = options.Seed ?? stored.Seed })
            ?? (
                !stored.Shards.Included.SequenceEqual(header.Shards.Included)
                    ? $"another shard ({string.Join(", ", stored.Shards.Included)})"
                : stored.Shards.Count > 1
                && stored.Points.Any(point => point.ShotsAsked != (options.Shots ?? RunOptions.DefaultShots))
                    ? "another number of --shots, on which each shard's share depends"
                : null
            );
        Earlier = difference is null
            ? stored.Result()
            : throw new InputException(
                $"--checkpoint '{path}' is of {difference}, and was left as it is. Repeat its options, or name another file."
            );
        terminal.Note([$"Continuing from '{path}'."]);
    }

    /// <summary>What the file held.</summary>
    public RunResult? Earlier { get; }

    /// <summary>Saves every few seconds. A disk that fills up is reported, but does not end the run.</summary>
    public void SaveIfDue(Func<RunResult> soFar)
    {
        if (sinceSave.Elapsed.TotalSeconds < SecondsBetweenSaves)
        {
            return;
        }

        try
        {
            Save(soFar());
            failing = false;
        }
        catch (IOException failure)
        {
            terminal.Warn(failing ? [] : [$"{failure.Message} The run goes on, and will try again."]);
            failing = true;
        }

        sinceSave.Restart();
    }

    public void Save(RunResult result) => file.Write(StoredJson.Write(header.Holding(result).ToJson()));
}
