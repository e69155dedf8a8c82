using System.CommandLine;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>How to take the shots.</summary>
internal sealed class RunningOptions
{
    private static readonly RunOptions Defaults = new();

    private readonly Option<string> backend = new("--backend")
    {
        HelpName = string.Join('|', BackendList.All.Select(b => b.Name)),
        Description = $"What runs the circuits. Default: {Defaults.Backend}.",
    };
    private readonly Option<Readout?> readout = StrictOption.Choice<Readout>(
        "--readout",
        "Measured outcomes (the default), each circuit's exact expectation, or the limit of infinitely many shots."
    );
    private readonly Option<long?> shots = StrictOption.Number<long>(
        "--shots",
        "N",
        $"Shots per group of terms measured together. Default: {RunOptions.DefaultShots}."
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
        "Default: one per processor. Results do not depend on it."
    );
    private readonly Option<bool> exact = new("--exact")
    {
        Description = "Add the true value, by Chebyshev evolution.",
    };

    public void AddTo(Command command) =>
        Array.ForEach<Option>([backend, readout, shots, precision, seed, threads, exact], command.Add);

    public RunOptions Read(ParseResult parsed) =>
        new()
        {
            Backend = parsed.GetValue(backend)?.ToLowerInvariant() ?? Defaults.Backend,
            Readout = parsed.GetValue(readout) ?? Defaults.Readout,
            Shots = parsed.GetValue(shots),
            Precision = parsed.GetValue(precision),
            Seed = parsed.GetValue(seed),
            Threads = parsed.GetValue(threads) ?? Defaults.Threads,
            Exact = parsed.GetValue(exact),
        };
}
