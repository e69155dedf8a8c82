using System.Diagnostics;
using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Takes the shots of one time point. Values are tallied in the order of their shots, so neither threads nor a pause change the result.</summary>
internal sealed class ShotEstimator(
    Plan plan,
    ProductState start,
    IReadOnlyList<Observable> observables,
    RunOptions options,
    ulong seed
)
{
    // Enough to judge the spread, so that stopping at a precision does not favour a lucky start.
    private const long PilotShots = 1000,
        FirstRound = 16;
    private const int MostValuesPerCall = 1 << 20;

    private readonly (MeasurementGroup Group, Tally[] Tallies)[] groups =
    [
        .. MeasurementGroup.Of(observables, options.Readout).Select(group => (group, new Tally[group.Sums.Length])),
    ];

    private readonly bool nothingRandom =
        options.Readout == Readout.Expectation && plan.Circuits is { Compensation: null, Block: null };

    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>The shots per group that are being taken, over all shards.</summary>
    public long Goal { get; private set; } =
        options.Shots ?? (options.Precision is null ? RunOptions.DefaultShots : PilotShots);

    /// <summary>Whether every group has a shot.</summary>
    public bool HasEstimates => groups.All(group => group.Tallies[0].Count > 0);

    private long Share => nothingRandom ? 1 : Shard.ShareOf(Goal);

    /// <summary>Takes up the tallies of an earlier run of the same circuits, if there was one.</summary>
    public void Continue(TimePoint? earlier)
    {
        if (earlier is null)
        {
            return;
        }

        Goal = options.Precision is null ? Goal : Math.Max(PilotShots, earlier.Goal);
        foreach ((Samples samples, IEnumerable<(int Group, int Sum)> places) in earlier.Samples.Zip(Places()))
        {
            foreach (((int g, int k), (_, Tally tally)) in places.Zip(samples.Groups))
            {
                groups[g].Tallies[k] = tally;
            }
        }
    }

    /// <param name="advanced">Takes the share of this point's shots that is done, after each batch.</param>
    public Samples[] Run(Action<double> advanced, CancellationToken cancellation)
    {
        while (true)
        {
            // Groups take turns in growing rounds, so that an interrupted run has shots for all. A fixed circuit is evolved only once for each.
            bool inRounds = groups.Length > 1 && plan.Circuits.Compensation is not null;
            for (
                long round = inRounds ? FirstRound : Share;
                groups.Any(group => group.Tallies[0].Count < Share);
                round *= 4
            )
            {
                for (int g = 0; g < groups.Length; g++)
                {
                    Extend(
                        g,
                        Math.Min(round, Share),
                        () => advanced(groups.Sum(group => (double)group.Tallies[0].Count) / Share / groups.Length),
                        cancellation
                    );
                }
            }

            Samples[] samples = Samples();
            double ratio =
                samples.Max(s => s.StandardError(plan.Summary.LcuOneNorm))
                / (options.Precision ?? double.PositiveInfinity);
            if (ratio <= 1)
            {
                return samples;
            }

            // When all shots agree the error falls as 1/N, not 1/√N, so a large jump is taken in parts.
            double needed = Math.Ceiling(1.02 * Goal * ratio * ratio);
            Goal =
                needed <= RunOptions.MostShots
                    ? (long)Math.Min(needed, 1000.0 * Goal)
                    : throw new InputException(
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"--precision {options.Precision} would take about {needed:0.0e0} shots. Ask for less, or use --readout mean."
                        )
                    );
        }
    }

    public Samples[] Samples() =>
        [
            .. observables
                .Zip(Places(), (observable, places) =>
                    new Samples(
                        observable.Operator.Identity,
                        [
                            .. places.Select(place =>
                                (
                                    groups[place.Group].Group.Sums[place.Sum].OneNorm,
                                    groups[place.Group].Tallies[place.Sum]
                                )
                            ),
                        ]
                    )
                )
                .Select(samples => nothingRandom ? new Samples(samples.Estimate(1), []) : samples),
        ];

    // For each observable, where its sums are.
    private IEnumerable<IEnumerable<(int Group, int Sum)>> Places()
    {
        ILookup<int, (int, int)> byOwner = groups
            .SelectMany((group, g) => group.Group.Owners.Select((owner, k) => (Owner: owner, Place: (g, k))))
            .ToLookup(sum => sum.Owner, sum => sum.Place);
        return observables.Select((_, owner) => byOwner[owner]);
    }

    private void Extend(int g, long shots, Action advanced, CancellationToken cancellation)
    {
        (MeasurementGroup group, Tally[] tallies) = groups[g];
        if (tallies[0].Count >= shots)
        {
            return;
        }

        var experiment = new Experiment(plan.Circuits, start, group.Basis, group.Sums, RandomStream.Derive(seed, g));
        using IShotRunner runner = BackendList.Find(options.Backend).Prepare(experiment, options.Threads);
        long offset = Shard.FirstOf(Goal);
        int size = runner.BatchSize;
        double[] values = [];
        while (tallies[0].Count < shots)
        {
            long started = Stopwatch.GetTimestamp(),
                next = offset + tallies[0].Count;
            int repeated = (int)(next % runner.Alignment),
                count = (int)Math.Min(size, shots - tallies[0].Count + repeated);
            values = values.Length < count * tallies.Length ? new double[count * tallies.Length] : values;
            runner.Run(next - repeated, count, values, cancellation);
            for (int i = repeated * tallies.Length; i < count * tallies.Length; i++)
            {
                tallies[i % tallies.Length].Add(values[i]);
            }

            size *=
                Stopwatch.GetElapsedTime(started).TotalSeconds < 0.1 && (long)size * tallies.Length < MostValuesPerCall
                    ? 2
                    : 1;
            advanced();
        }
    }
}
