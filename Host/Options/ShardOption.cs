using System.CommandLine;
using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>--shard: which share of the shots this process takes.</summary>
internal sealed class ShardOption(Func<string, string?> variable)
{
    private const string Placeholder = "{shard}";
    private const int MostShards = 1_000_000;

    // A batch script's own process has SLURM_PROCID and SLURM_NTASKS too, so only the size of a step shows srun.
    private static readonly (string Rank, string Size)[] Launchers =
    [
        ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        ("PMI_RANK", "PMI_SIZE"),
        ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
    ];

    public Option<string> Value { get; } =
        new("--shard")
        {
            HelpName = "I/N|auto",
            Description =
                $"Take share I, from 0, of the --shots. auto reads it from Slurm or mpirun. {Placeholder} in a file name becomes I.",
        };

    public Shard Read(ParseResult parsed, RunOptions options)
    {
        if (parsed.GetValue(Value) is not string text)
        {
            return Shard.Whole;
        }

        (long index, long count) =
            IsAuto(parsed) ? Detect()
            : text.Split('/') is [string i, string n] ? (Whole(i) ?? -1, Whole(n) ?? 0)
            : default;
        string? fault =
            index < 0 || index >= count || count > MostShards
                ? $"--shard is '{(IsAuto(parsed) ? $"{index}/{count}" : text)}', but must be auto, or I/N with I from 0 to N − 1 and N at most {MostShards}, such as 0/8."
            : options.Seed is null ? "--shard needs a --seed, the same for every shard, such as --seed 1."
            : options.Precision is not null || options.Readout == Readout.Mean
                ? "--shard divides a number of --shots, so it cannot go with --precision or --readout mean."
            : (options.Shots ?? RunOptions.DefaultShots) < count
                ? $"--shots counts the shots of all {count} shards together, so it must be at least {count}."
            : null;
        return fault is null ? new Shard((int)index, (int)count) : throw new InputException(fault);
    }

    /// <summary>The path that an option names for this shard.</summary>
    public string? Place(ParseResult parsed, Shard shard, Option<string> option) =>
        parsed.GetValue(option) switch
        {
            string path when path.Contains(Placeholder, StringComparison.Ordinal) => parsed.GetValue(Value) is null
                ? throw new InputException($"{option.Name} has {Placeholder}, which needs --shard.")
                : path.Replace(
                    Placeholder,
                    shard.Index.ToString(CultureInfo.InvariantCulture),
                    StringComparison.Ordinal
                ),
            not null when IsAuto(parsed) && shard.Count > 1 => throw new InputException(
                $"All {shard.Count} shards would write the same {option.Name}. Put {Placeholder} in its name."
            ),
            var path => path,
        };

    private static int? Whole(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private bool IsAuto(ParseResult parsed) =>
        "auto".Equals(parsed.GetValue(Value), StringComparison.OrdinalIgnoreCase);

    // Each task of an array may itself launch several processes.
    private (long Index, long Count) Detect()
    {
        (string? rank, string? size) = Launchers.FirstOrDefault(launcher => variable(launcher.Size) is not null);
        (long Index, long Count) process = rank is null ? (0, 1) : (Number(rank), Number(size!));
        if (variable("SLURM_ARRAY_TASK_ID") is null)
        {
            return rank is not null
                ? process
                : throw new InputException(
                    "--shard auto found no Slurm array, srun or mpirun. Run it under one of them, or give --shard I/N."
                );
        }

        (long task, long first, long tasks) = (
            Number("SLURM_ARRAY_TASK_ID"),
            Number("SLURM_ARRAY_TASK_MIN"),
            Number("SLURM_ARRAY_TASK_COUNT")
        );
        return first <= 1 && Number("SLURM_ARRAY_TASK_MAX") == first + tasks - 1
            ? (((task - first) * process.Count) + process.Index, tasks * process.Count)
            : throw new InputException(
                "--shard auto needs an array that counts from 0 or 1 with no gaps. To run some shards again, give --shard $SLURM_ARRAY_TASK_ID/N."
            );
    }

    private int Number(string name) =>
        Whole(variable(name))
        ?? throw new InputException(
            $"--shard auto needs a whole number in the variable {name}, but found '{variable(name)}'."
        );
}
