using System.Globalization;
using TrotterLcu.Sampling;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>How to run the planned circuits.</summary>
public sealed record RunOptions
{
    internal const long DefaultShots = 10_000,
        MostShots = 1_000_000_000_000_000;
    private const int MostThreads = 4096;

    public string Backend { get; init; } = "fullstate";

    public Readout Readout { get; init; }

    /// <summary>Shots per group of terms measured together; 10,000 when neither this nor <see cref="Precision"/> is set.</summary>
    public long? Shots { get; init; }

    /// <summary>Takes shots until every observable's standard error is at most this.</summary>
    public double? Precision { get; init; }

    /// <summary>Gives the same samples at any thread count. When null, one is drawn and recorded in the result.</summary>
    public ulong? Seed { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Adds each observable's true value.</summary>
    public bool Exact { get; init; }

    /// <summary>Small, so that it is easy to type and survives any JSON reader.</summary>
    internal static ulong DrawSeed() => (ulong)Random.Shared.Next();

    internal void Check()
    {
        FormattableString? fault = this switch
        {
            { Shots: not null, Precision: not null } =>
                $"--shots and --precision both set the number of shots. Give one of them.",
            { Shots: < 1 or > MostShots } => $"--shots is {Shots}, but must be from 1 to {MostShots}.",
            { Precision: not (null or (> 0 and < double.PositiveInfinity)) } =>
                $"--precision is {Precision}, but must be finite and above zero, for example 0.01.",
            { Threads: < 1 or > MostThreads } => $"--threads is {Threads}, but must be from 1 to {MostThreads}.",
            { Readout: Readout.Mean, Backend: not "fullstate" } =>
                $"--readout mean runs no circuits, so it cannot use --backend {Backend}. Use --backend fullstate, or --readout expectation.",
            _ => (FormattableString?)null,
        };
        if (fault is not null)
        {
            throw new InputException(fault.ToString(CultureInfo.InvariantCulture));
        }
    }
}
