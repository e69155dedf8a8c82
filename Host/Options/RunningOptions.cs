using TrotterLcu.Host.Output;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>What takes the shots, and where they are saved.</summary>
internal sealed class RunningOptions(Usage usage, Terminal terminal)
{
    private static readonly RunOptions Defaults = new();

    private readonly Setting<bool> exact = usage.Running.Switch(
        "--exact",
        "Add the true value, computed without circuits."
    );
    private readonly Setting<string?> backend = usage.Running.Word(
        "--backend",
        [.. RunOptions.BackendNames],
        $"What runs the circuits. For run, exact gives the true values with none. Default: {Defaults.Backend}."
    );
    private readonly Setting<bool> singlePrecision = usage.Running.Switch(
        "--single-precision",
        "Take the shots in single precision: nearly twice as fast, in half the memory."
    );
    private readonly Setting<ulong?> seed = usage.Running.Number<ulong>(
        "--seed S",
        "Repeats a run exactly. Default: drawn, and shown in the result."
    );
    private readonly Setting<int?> threads = usage.Running.Number<int>(
        "--threads N",
        "How many threads take shots. Results do not depend on it. Default: one per processor."
    );

    public Setting<string?> Checkpoint { get; } =
        usage.Running.Text(
            "--checkpoint FILE",
            "Save the run every few seconds. If the file exists, continue from it."
        );

    /// <summary>Whether the true values are wanted too. Each command finds them in its own way.</summary>
    public bool AddsExact => exact.Value;

    public RunOptions Read() =>
        new()
        {
            Backend = backend.Value ?? Defaults.Backend,
            SinglePrecision = singlePrecision.Value,
            Seed = seed.Value,
            Threads = threads.Value ?? Defaults.Threads,
        };

    public CheckpointFile? OpenCheckpoint(ShardOption? sharding = null) =>
        (sharding?.Place(Checkpoint) ?? Checkpoint.Value) is string path ? new CheckpointFile(path, terminal) : null;
}
