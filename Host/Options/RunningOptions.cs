using System.CommandLine;
using TrotterLcu.Host.Help;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>How to take the shots.</summary>
internal sealed class RunningOptions
{
    private static readonly RunOptions Defaults = new();

    private readonly Option<string> backend = StrictOption.Word(
        "--backend",
        $"What runs the circuits. exact runs none, and gives the true values. Default: {Defaults.Backend}.",
        RunOptions.BackendNames
    );
    private readonly Option<Readout?> readout = StrictOption.Choice<Readout>(
        "--readout",
        "Measured outcomes (the default), each circuit's exact expectation, or the limit of infinitely many shots."
    );
    private readonly Option<long?> shots = StrictOption.Number<long>(
        "--shots",
        "N",
        "Shots for each group of terms that are measured together. Default: 10000."
    );
    private readonly Option<double?> precision = StrictOption.Number<double>(
        "--precision",
        "P",
        "Take shots until every standard error is at most this."
    );
    private readonly Option<ulong?> seed = StrictOption.Number<ulong>(
        "--seed",
        "S",
        "Repeats a run exactly. Default: drawn, and shown in the result."
    );
    private readonly Option<int?> threads = StrictOption.Number<int>(
        "--threads",
        "N",
        "How many threads take shots. Results do not depend on it. Default: one per processor."
    );
    private readonly Option<bool> exact = new("--exact")
    {
        Description = "Add the true value, computed without circuits.",
    };
    private readonly Option<bool> singlePrecision = new("--single-precision")
    {
        Description = "Take the shots in single precision: nearly twice as fast, in half the memory.",
    };
    private readonly Option<bool> trajectory = new("--trajectory")
    {
        Description =
            "Read each circuit at every time of a series. Much quicker, but the times' errors are correlated.",
    };
    private readonly Option<double?> noise = StrictOption.Number<double>(
        "--noise",
        "P",
        "After each two-qubit gate, apply one of the 15 Pauli errors with probability P."
    );

    public void AddTo(Command command)
    {
        Heading.Running.Add(command, shots, precision, readout, trajectory, noise);
        AddBackendTo(command);
    }

    /// <summary>For a command that chooses its own shots and readout.</summary>
    public void AddBackendTo(Command command)
    {
        Heading.Running.Add(command, exact, backend, singlePrecision, seed, threads);
    }

    public RunOptions Read(ParseResult parsed) =>
        new()
        {
            Backend = parsed.GetValue(backend) ?? Defaults.Backend,
            Readout = parsed.GetValue(readout) ?? Defaults.Readout,
            Shots = parsed.GetValue(shots),
            Precision = parsed.GetValue(precision),
            Seed = parsed.GetValue(seed),
            Threads = parsed.GetValue(threads) ?? Defaults.Threads,
            Trajectory = parsed.GetValue(trajectory),
            Noise = parsed.GetValue(noise) ?? Defaults.Noise,
            SinglePrecision = parsed.GetValue(singlePrecision),
            Exact = parsed.GetValue(exact),
        };
}
