using System.Diagnostics;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Takes and tallies the shots of one group of terms. Values are tallied in the order of their shots, so neither
/// threads nor a pause change the result. The tallies may be read from another thread.
/// </summary>
/// <param name="legs">The plan's figures at each time that a shot is read.</param>
internal sealed class GroupShots(Experiment experiment, IReadOnlyList<PlanSummary> legs, RunOptions options)
{
    // Batches are doubled until one takes this long or holds this many values.
    private const double ShortestBatchSeconds = 0.1;
    private const int MostValuesPerBatch = 1 << 20;

    private readonly Lock gate = new();

    // In the order of a shot's values: by leg, and then by sum.
    private readonly Tally[] tallies = new Tally[legs.Count * experiment.Sums.Count];

    // The circuit's exact expectations, once they were needed to tell whether a value is certain.
    private double[]? expectations;

    public long Taken => tallies[0].Count;

    public void Restore(int leg, int sum, Tally tally) => tallies[Place(leg, sum)] = tally;

    public GroupSamples Samples(int leg, int sum)
    {
        int place = Place(leg, sum);
        double oneNorm = experiment.Sums[sum].OneNorm;
        lock (gate)
        {
            bool isKnown = expectations is not null && UnusualCircuitChance(leg) == 0;
            bool isCertain = isKnown && tallies[place].IsAlways(expectations![place], oneNorm);
            return new GroupSamples(oneNorm, tallies[place], isCertain ? 0 : RareChance(leg));
        }
    }

    /// <summary>Takes shots until there are so many.</summary>
    /// <param name="firstShot">The index, among the shots of all shards, of this shard's first.</param>
    public void Extend(long shots, long firstShot, Action afterBatch, CancellationToken cancellation)
    {
        if (Taken >= shots)
        {
            return;
        }

        using IShotRunner runner = options.CreateRunner(experiment);
        int batchSize = runner.BatchSize;
        double[] values = [];
        while (Taken < shots)
        {
            // A runner can only start at a multiple of its alignment, so a few shots may be run again and skipped.
            long next = firstShot + Taken;
            int skipped = (int)(next % runner.Alignment);
            int count = (int)Math.Min(batchSize, shots - Taken + skipped);
            if (values.Length < count * tallies.Length)
            {
                values = new double[count * tallies.Length];
            }

            long started = Stopwatch.GetTimestamp();
            runner.Run(next - skipped, count, values, cancellation);
            Add(values.AsSpan(skipped * tallies.Length, (count - skipped) * tallies.Length));
            bool wasShort = Stopwatch.GetElapsedTime(started).TotalSeconds < ShortestBatchSeconds;
            if (wasShort && (long)batchSize * tallies.Length < MostValuesPerBatch)
            {
                batchSize *= 2;
            }

            afterBatch();
        }
    }

    /// <summary>
    /// Measured shots that all agree may be certain, or may have missed a rare outcome. For a circuit with nothing
    /// random in it, the simulator can tell which.
    /// </summary>
    public void FindCertainValues(CancellationToken cancellation)
    {
        bool isFixed = Enumerable.Range(0, legs.Count).Any(leg => UnusualCircuitChance(leg) == 0);
        bool isSimulated = options.CustomBackend is null;
        if (!isFixed || !isSimulated || experiment.Basis is null || expectations is not null || !SomeShotsAllAgree())
        {
            return;
        }

        double[] values = new double[tallies.Length];
        using IShotRunner runner = new FullStateBackend().Prepare(experiment with { Basis = null }, options.Threads);
        runner.Run(0, 1, values, cancellation);
        expectations = values;
    }

    private bool SomeShotsAllAgree() =>
        tallies
            .Index()
            .Any(entry =>
                entry.Item.IsAlways(entry.Item.Mean, experiment.Sums[entry.Index % experiment.Sums.Count].OneNorm)
            );

    private double RareChance(int leg) => experiment.Basis is null ? UnusualCircuitChance(leg) : 1;

    // The chance of a fault is at most the noise times the number of two-qubit gates.
    private double UnusualCircuitChance(int leg) =>
        Math.Min(1, ErrorBars.RareChance(legs[leg]) + (options.Noise * legs[leg].Cnots));

    private int Place(int leg, int sum) => (leg * experiment.Sums.Count) + sum;

    private void Add(ReadOnlySpan<double> values)
    {
        lock (gate)
        {
            for (int start = 0; start < values.Length; start += tallies.Length)
            {
                for (int place = 0; place < tallies.Length; place++)
                {
                    tallies[place].Add(values[start + place]);
                }
            }
        }
    }
}
