using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.FullState.Simd;
using static TrotterLcu.Sampling.InputException;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>How to run the planned circuits.</summary>
public sealed record RunOptions
{
    internal const long DefaultShots = 10_000;
    internal const long MostShots = 1_000_000_000_000_000;
    private const int MostThreads = 4096;
    private const string FullState = "fullstate";
    private const string QSharp = "qsharp";
    private const string Qir = "qir";
    private const string NoCircuits = "exact";

    // One object serves all experiments, because it keeps the circuits that it compiled last.
    private static readonly FullStateBackend InDoublePrecision = new();
    private static readonly Lazy<FullStateBackend> InSinglePrecision = new(() =>
        new FullStateBackend { Kernels = Kernels.Best.InSinglePrecision() }
    );

    /// <summary>
    /// The values of <see cref="Backend"/>. "exact" runs no circuit, and gives the true values alone.
    /// </summary>
    public static IReadOnlyList<string> BackendNames { get; } = [FullState, QSharp, Qir, NoCircuits];

    /// <summary>One of <see cref="BackendNames"/>.</summary>
    public string Backend { get; init; } = FullState;

    /// <summary>Runs the circuits in place of a built-in backend.</summary>
    public ICircuitBackend? CustomBackend { get; init; }

    public Readout Readout { get; init; }

    /// <summary>
    /// Shots per group of terms measured together; 10,000 when neither this nor <see cref="Precision"/> is set.
    /// </summary>
    public long? Shots { get; init; }

    /// <summary>Takes shots until every observable's standard error is at most this.</summary>
    public double? Precision { get; init; }

    /// <summary>
    /// Gives the same samples at any thread count. When null, one is drawn and recorded in the result.
    /// </summary>
    public ulong? Seed { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Adds each observable's true value.</summary>
    public bool Exact { get; init; }

    /// <summary>Adds each observable's value under the same circuits without their compensation.</summary>
    public bool PlainTrotter { get; init; }

    /// <summary>
    /// Plans once, for the longest time, and reads each sampled circuit at every time of a series. Each time has its
    /// own error bar and bias bound, but the errors at different times are correlated.
    /// </summary>
    public bool Trajectory { get; init; }

    /// <summary>
    /// The chance that one of the 15 two-qubit Paulis follows each two-qubit gate. No bound covers its effect.
    /// </summary>
    public double Noise { get; init; }

    /// <summary>
    /// Takes the built-in simulator's shots in single precision, which is faster and needs half the memory. Exact
    /// values stay in double precision. The result warns where the rounding nears a standard error.
    /// </summary>
    public bool SinglePrecision { get; init; }

    /// <summary>The share of the <see cref="Shots"/> to take. All shares need the same <see cref="Seed"/>.</summary>
    public Shard Shard { get; init; }

    /// <summary>The name that results record. Shots under different names are never pooled.</summary>
    internal string BackendName => CustomBackend?.Name ?? (SinglePrecision ? RoundingCheck.BackendName : Backend);

    /// <summary>The built-in simulator, in the precision that was asked for.</summary>
    internal FullStateBackend Simulator => SinglePrecision ? InSinglePrecision.Value : InDoublePrecision;

    /// <summary>Whether only the true values are asked for, with no plan and no circuit.</summary>
    internal bool IsExactOnly => Backend == NoCircuits;

    internal bool TakesShots => !IsExactOnly && Readout != Readout.Mean;

    /// <summary>Whether it leaves the shots and what they read to an energy or a spectrum, which sets them.</summary>
    internal bool LeavesShotsOpen =>
        this is { Shots: null, Precision: null, Readout: Readout.Shots, Noise: 0 }
        && !(Trajectory || Exact || PlainTrotter);

    /// <summary>Small, so that it is easy to type and survives any JSON reader.</summary>
    internal static ulong DrawSeed() => (ulong)Random.Shared.Next();

    /// <summary>Gets the chosen backend ready for an experiment.</summary>
    internal IShotRunner CreateRunner(Experiment experiment) =>
        Backend switch
        {
            QSharp => QSharpRunner.Prepare(experiment, Threads),
            Qir => QirRunner.Prepare(experiment, Threads),
            _ when CustomBackend is not null => new UserRunner(CustomBackend, experiment),
            _ => Simulator.Prepare(experiment, Threads),
        };

    /// <exception cref="InputException">An option is out of range, or the options exclude each other.</exception>
    internal void Check()
    {
        CheckRanges();
        if (SinglePrecision)
        {
            CheckSinglePrecision();
        }

        CheckBackend();
        CheckSimulation();
        if (Shard.Count > 1)
        {
            CheckShard();
        }
    }

    internal static void CheckThreads(int threads) =>
        ThrowUnless(
            threads is >= 1 and <= MostThreads,
            $"`Threads` is {threads}, but must be from 1 to {MostThreads}."
        );

    private void CheckRanges()
    {
        if (Shots is not null && Precision is not null)
        {
            throw new InputException("`Shots` and `Precision` both set the number of shots. Give one of them.");
        }

        ThrowUnless(Shots is not (< 1 or > MostShots), $"`Shots` is {Shots}, but must be from 1 to {MostShots}.");
        ThrowUnless(
            Precision is null or (> 0 and < double.PositiveInfinity),
            $"`Precision` is {Precision}, but must be finite and above zero, for example 0.01."
        );
        CheckThreads(Threads);
        ThrowUnless(Noise is >= 0 and <= 1, $"`Noise` is {Noise}, but must be a probability, for example 1e-3.");
        ThrowUnless(Enum.IsDefined(Readout), $"`Readout` is {Readout}, but must be shots, expectation or mean.");
    }

    private void CheckBackend()
    {
        if (!BackendNames.Contains(Backend))
        {
            throw new InputException(
                $"`Backend` is '{Backend}', but must be one of {string.Join(", ", BackendNames)}."
            );
        }

        if (CustomBackend is not null && Backend != FullState)
        {
            throw new InputException(
                "`Backend` and `CustomBackend` both say what runs the circuits. Give one of them."
            );
        }

        if (CustomBackend is not null && Readout != Readout.Shots)
        {
            throw new InputException(
                $"The backend '{BackendName}' gives measured outcomes, so `Readout` must be shots."
            );
        }

        if (Readout == Readout.Mean && Backend is not (FullState or NoCircuits))
        {
            throw new InputException(
                $"`Readout` mean runs no circuits, so it cannot use `Backend` {Backend}. "
                    + "Use `Backend` fullstate, or `Readout` expectation."
            );
        }
    }

    private void CheckSinglePrecision()
    {
        if (!TakesShots)
        {
            throw new InputException(
                "`SinglePrecision` is for shots, whose noise hides its rounding. `Readout` mean and `Backend` exact "
                    + "take none, and always work in double precision."
            );
        }

        if (CustomBackend is not null || Backend != FullState)
        {
            throw new InputException(
                $"The backend '{CustomBackend?.Name ?? Backend}' has no `SinglePrecision`. Use `Backend` fullstate."
            );
        }
    }

    private void CheckSimulation()
    {
        bool isFullState = CustomBackend is null && Backend == FullState;
        if (Trajectory && !isFullState && !IsExactOnly)
        {
            throw new InputException(
                $"The backend '{BackendName}' reads a circuit only at its end. `Trajectory` needs `Backend` fullstate."
            );
        }

        if (Noise > 0 && !TakesShots)
        {
            throw new InputException(
                "`Noise` is drawn shot by shot, so it cannot go with `Readout` mean or `Backend` exact."
            );
        }

        if (Noise > 0 && CustomBackend is not null)
        {
            throw new InputException($"`Noise` cannot be added to the backend '{BackendName}'. Leave it out.");
        }
    }

    private void CheckShard()
    {
        if (Seed is null)
        {
            throw new InputException("`Shard` needs a `Seed`, the same for every shard.");
        }

        if (Precision is not null || !TakesShots)
        {
            throw new InputException(
                "`Shard` divides a number of `Shots`, so it cannot go with "
                    + "`Precision`, `Readout` mean or `Backend` exact."
            );
        }

        if ((Shots ?? DefaultShots) < Shard.Count)
        {
            throw new InputException(
                $"`Shots` counts the shots of all {Shard.Count} shards together, so it must be at least {Shard.Count}."
            );
        }
    }
}
