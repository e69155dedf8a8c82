using System.Diagnostics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Takes and tallies the shots of one group of terms. Values are tallied in the order of their shots, so neither
/// threads nor a pause change the result. <see cref="Read"/> may be called from another thread.
/// </summary>
internal sealed class GroupShots
{
    // Batches are doubled until one takes this long or holds this many values.
    private const double ShortestBatchSeconds = 0.1;
    private const int MostValuesPerBatch = 1 << 20;

    // On fewer qubits, pruning a shot would take longer than the shots that it saves.
    private const int FewestQubitsToRelieve = 10;

    private readonly Experiment experiment;
    private readonly double startCnots;
    private readonly IReadOnlyList<PlanSummary> legs;
    private readonly RunOptions options;

    // How many of the experiment's sums are the observables'. One more may follow, which shows the weights.
    private readonly int sums;

    // In the order of a shot's values: by leg, and then by sum. A batch replaces the array whole, so that a reader
    // never sees some tallies with the batch and others without.
    private volatile Tally[] tallies;

    // The shots of this plan that every observable's tally has. Null while there is none.
    private long? open;

    // The circuit's exact expectations, once they were needed to tell whether a value is certain.
    private double[]? expectations;

    /// <param name="legs">The plan's figures at each time that a shot is read.</param>
    public GroupShots(Experiment experiment, IReadOnlyList<PlanSummary> legs, RunOptions options)
    {
        sums = experiment.Sums.Count;
        if (experiment.Basis is PauliString basis && experiment.Legs.Any(leg => leg.IsSampled))
        {
            // A single measured Pauli gives the circuit's weight, up to its sign.
            var probe = new PauliSum([new PauliTerm(1, basis)]);
            experiment = experiment with
            {
                Sums = [.. experiment.Sums, probe],
                LaterSums = [.. experiment.LaterSums.Select(PauliSum[] (ofLeg) => [.. ofLeg, probe])],
            };
        }

        this.experiment = experiment;

        // Only noise needs the start's gates, and a large vector of amplitudes has none.
        startCnots =
            options.Noise > 0 ? GateCounter.Preparation(experiment.State, experiment.Circuits.Router).Cnots : 0;
        this.legs = legs;
        this.options = options;
        tallies = new Tally[experiment.ValuesPerShot];
    }

    public Func<double, double>? Damping { get; init; }

    /// <summary>The shots that other plans took. They count, and this plan's shots follow them.</summary>
    public long Closed { get; set; }

    /// <summary>The shots so far, the closed ones included.</summary>
    public long Taken => Closed + (open ?? 0);

    /// <summary>Takes up a stored tally. In a file of release 0.2.0, some may be a batch ahead of the others.</summary>
    public void Restore(int leg, int sum, Tally tally)
    {
        tallies[Place(leg, sum)] = tally;
        open = Math.Min(open ?? long.MaxValue, tally.Count);
    }

    public void RestoreWeights(int leg, Tally weights)
    {
        if (experiment.Sums.Count > sums)
        {
            tallies[Place(leg, sums)] = weights;
        }
    }

    /// <summary>This plan's shots at one moment, for each leg.</summary>
    public (GroupSamples[] Sums, Tally[] Weights)[] Read()
    {
        Tally[] now = tallies;
        GroupSamples SamplesOf(int leg, int sum)
        {
            int place = Place(leg, sum);
            double oneNorm = experiment.SumsOf(leg)[sum].OneNorm;
            bool isKnown = expectations is not null && UnusualCircuitChance(leg) == 0;
            bool isCertain = isKnown && now[place].IsAlways(expectations![place], oneNorm);
            return new GroupSamples(oneNorm, now[place], isCertain ? 0 : RareChance(leg));
        }

        GroupSamples[] Sums(int leg) => [.. Enumerable.Range(0, sums).Select(sum => SamplesOf(leg, sum))];
        return [.. legs.Select((_, leg) => (Sums(leg), now[Place(leg, sums)..Place(leg + 1, 0)]))];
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
        int width = tallies.Length;
        double[] values = [];
        for (long taken = Taken; taken < shots; taken = Taken)
        {
            cancellation.ThrowIfCancellationRequested();

            // A runner can only start at a multiple of its alignment, so a few shots may be run again and skipped.
            long next = firstShot + taken;
            int skipped = (int)(next % runner.Alignment);
            int count = (int)Math.Min(batchSize, shots - taken + skipped);
            if (values.Length < count * width)
            {
                values = new double[count * width];
            }

            long started = Stopwatch.GetTimestamp();
            runner.Run(next - skipped, count, values, cancellation);
            Relieve(next - skipped, count, values, cancellation);
            Add(values.AsSpan(skipped * width, (count - skipped) * width));
            bool wasShort = Stopwatch.GetElapsedTime(started).TotalSeconds < ShortestBatchSeconds;
            if (wasShort && (long)batchSize * width < MostValuesPerBatch)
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

        // Single precision cannot tell a certain value from a nearly certain one, and a state in double may not fit.
        bool isSimulated = options.CustomBackend is null && !options.SinglePrecision;
        if (!isFixed || !isSimulated || experiment.Basis is null || expectations is not null || !SomeShotsAllAgree())
        {
            return;
        }

        double[] values = new double[tallies.Length];
        using IShotRunner runner = new FullStateBackend().Prepare(experiment with { Basis = null }, options.Threads);
        runner.Run(0, 1, values, cancellation);
        expectations = values;
    }

    // Takes the events that cannot reach the observables out of the shots' weights. The sum that shows the weights
    // keeps them, since it is held to the plan's overhead.
    private void Relieve(long firstShot, int count, double[] values, CancellationToken cancellation)
    {
        if (experiment.Legs is not [{ Observed: not null, IsSampled: true, Qubits: >= FewestQubitsToRelieve } circuits])
        {
            return;
        }

        void RelieveShot(int shot)
        {
            double relief = circuits
                .Pruned(new RandomStream(experiment.Seed, firstShot + shot), experiment.Basis)
                .Relief;
            foreach (ref double value in values.AsSpan(shot * experiment.ValuesPerShot, sums))
            {
                value *= relief;
            }
        }

        Workers.ForEach(Enumerable.Range(0, count), options.Threads, RelieveShot, cancellation);
    }

    private bool SomeShotsAllAgree() =>
        Read()
            .SelectMany(leg => leg.Sums)
            .Any(sum => sum.Tally.Count > 0 && sum.Tally.IsAlways(sum.Tally.Mean, sum.OneNorm));

    private double RareChance(int leg) => experiment.Basis is null ? UnusualCircuitChance(leg) : 1;

    // The chance of a fault is at most the noise times the number of two-qubit gates, the start's included.
    private double UnusualCircuitChance(int leg) =>
        Math.Min(1, ErrorBars.RareChance(legs[leg]) + (options.Noise * (startCnots + legs[leg].Cnots)));

    private int Place(int leg, int sum) => (leg * experiment.Sums.Count) + sum;

    private void Add(ReadOnlySpan<double> values)
    {
        Tally[] next = [.. tallies];
        int width = experiment.Sums.Count;
        long shot = open ?? 0;
        for (int start = 0; start < values.Length; start += next.Length, shot++)
        {
            for (int first = 0; first < next.Length; first += width)
            {
                AddLeg(shot, values.Slice(start + first, width), next.AsSpan(first, width));
            }
        }

        tallies = next;
        open = shot;
    }

    private void AddLeg(long shot, ReadOnlySpan<double> values, Span<Tally> ofLeg)
    {
        for (int sum = 0; sum < values.Length; sum++)
        {
            if (ofLeg[sum].Count <= shot)
            {
                double value = values[sum];
                ofLeg[sum].Add(sum == sums ? Math.Abs(value) : Damping?.Invoke(value) ?? value);
            }
        }
    }
}
