using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>--shard: which share of the shots this process takes.</summary>
internal sealed class ShardOption(Usage usage, Terminal terminal)
{
    private const string Placeholder = "{shard}";

    public Setting<string?> Setting { get; } =
        usage.Running.Text(
            "--shard I/N|auto",
            "Take share I, counted from 0, of the shots. auto reads it from Slurm or mpirun. "
                + $"{Placeholder} in a file name becomes I."
        );

    private bool IsAuto => "auto".Equals(Setting.Value, StringComparison.OrdinalIgnoreCase);

    public Shard Read()
    {
        if (Setting.Value is not string text)
        {
            return default;
        }

        (long index, long count) = IsAuto ? new Launcher(terminal.Variable).Place() : Fraction(text);
        if (index >= count || count > Shard.MaxCount)
        {
            throw Malformed($"{index}/{count}");
        }

        return new Shard((int)index, (int)count);
    }

    /// <summary>The path that an option names for this shard.</summary>
    public string? Place(Setting<string?> option)
    {
        if (option.Value is not string path)
        {
            return null;
        }

        Shard shard = Read();
        bool hasPlaceholder = path.Contains(Placeholder, StringComparison.Ordinal);
        if (hasPlaceholder && !Setting.IsGiven)
        {
            throw new InputException($"{option.Name} has {Placeholder}, which needs --shard.");
        }

        if (!hasPlaceholder && IsAuto && shard.Count > 1)
        {
            throw new InputException(
                $"All {shard.Count} shards would write the same {option.Name}. Put {Placeholder} in its name."
            );
        }

        return path.Replace(Placeholder, shard.Index.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    private static (long Index, long Count) Fraction(string text)
    {
        if (
            text.Split('/') is [string above, string below]
            && IsWhole(above, out long index)
            && IsWhole(below, out long count)
        )
        {
            return (index, count);
        }

        throw Malformed(text);
    }

    private static bool IsWhole(string text, out long value) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    private static InputException Malformed(string text) =>
        new(
            $"--shard is '{text}', but must be auto, or I/N "
                + $"with I from 0 to N − 1 and N at most {Shard.MaxCount}, such as 0/8."
        );
}
