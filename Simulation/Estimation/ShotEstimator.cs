using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Takes the shots of one plan for all groups of terms, up to a number of shots or to a precision. Stored shots that
/// another plan took are kept as closed batches, and count towards both.
/// </summary>
internal sealed class ShotEstimator
{
    // Enough to judge the spread, so that stopping at a precision does not favour a lucky start.
    private const long PilotShots = 1000;

    // Aiming a little past the precision usually saves another round.
    private const double Margin = 1.02;

    // When outcomes are rare the error falls as 1/N, not 1/√N, so a large jump is taken in parts.
    private const double LargestJump = 1000;

    private const long FirstRound = 16;
    private const long RoundGrowth = 4;

    private readonly IReadOnlyList<Observable> observables;
    private readonly RunOptions options;

    // For each leg, each observable's identity term at that time.
    private readonly double[][] identities;
    private readonly List<GroupShots> groups = [];

    // For each observable, where its sums are.
    private readonly List<(int Group, int Sum)>[] places;
    private readonly bool isComputedOutright;

    // For each leg, the point with all but what the shots give, and the batches of other plans.
    private readonly TimePoint[] blank;
    private readonly TimePoint[][] closed;

    /// <param name="index">The place of the plan's first time in the request.</param>
    /// <param name="stored">What an earlier run found at each leg; or nothing.</param>
    public ShotEstimator(
        TrajectoryPlan plan,
        RunRequest request,
        int index,
        ulong runSeed,
        TimePoint[] blank,
        TimePoint[] stored
    )
    {
        observables = request.Observables;
        options = request.Options;
        identities = [.. plan.Times.Select(time => request.Sums.Select(sum => sum.At(time).Identity).ToArray())];
        this.blank = blank;
        int open = Continuation.WereTakenBy(plan, stored) ? 1 : 0;
        closed = [.. blank.Select((_, leg) => ClosedBatches(stored.ElementAtOrDefault(leg), open))];

        // Each batch has streams of its own. No group has a negative index.
        ulong seed = RandomStream.Derive(runSeed, index);
        seed = closed[0].Length == 0 ? seed : RandomStream.Derive(seed, -closed[0].Length);
        TimeShots shots = request.ShotsAt(index);
        places = [.. observables.Select(_ => new List<(int, int)>())];
        foreach (MeasurementGroup terms in MeasurementGroup.Of(observables, options.Readout))
        {
            foreach ((int sum, int owner) in terms.Owners.Index())
            {
                places[owner].Add((groups.Count, sum));
            }

            ulong groupSeed = RandomStream.Derive(seed, groups.Count);
            PauliSum[][] sums = [.. plan.Times.Select(time => terms.At(time).Sums)];
            var experiment = new Experiment(plan.Legs[0], request.Start, terms.Basis, sums[0], groupSeed)
            {
                LaterSums = terms.Sums.Any(sum => sum.IsDriven) ? sums[1..] : [],
                LaterLegs = plan.Legs[1..],
                Noise = options.Noise,
            };
            groups.Add(new GroupShots(experiment, plan.Summaries, options) { Damping = shots.Damping });
        }

        EvolvesEachShot = options.Noise > 0 || plan.Legs.Any(leg => leg.IsSampled);
        bool hasSpread = EvolvesEachShot || plan.Legs.Any(leg => leg.HasRounds) || closed[0].Length > 0;
        isComputedOutright = options.Readout == Readout.Expectation && !hasSpread;
        Goal = options.Precision is null ? shots.Count : Math.Max(PilotShots, stored.FirstOrDefault()?.Goal ?? 0);
        CountClosedShots();
        if (open > 0)
        {
            Restore(stored);
        }
    }

    /// <summary>The shots per group that are being taken, over all shards.</summary>
    public long Goal { get; private set; }

    /// <summary>False when all shots have the same gates, which a simulator then evolves once for each group.</summary>
    public bool EvolvesEachShot { get; }

    public int GroupCount => groups.Count;

    /// <summary>Whether every group has a shot.</summary>
    public bool HasEstimates => groups.All(group => group.Taken > 0);

    /// <summary>The shots that this shard has, in all groups together.</summary>
    public double Taken => groups.Sum(group => (double)group.Taken);

    /// <summary>The shots that this shard is to have, in all groups together.</summary>
    public double Wanted => (double)Share * groups.Count;

    private long Share => isComputedOutright ? 1 : options.Shard.ShareOf(Goal);

    /// <exception cref="InputException">The precision needs more shots than can be taken.</exception>
    public void Run(Action afterBatch, CancellationToken cancellation)
    {
        ReachGoal(afterBatch, cancellation);
        while (options.Precision is double precision && LargestError() > precision)
        {
            double excess = LargestError() / precision;
            double needed = Math.Ceiling(Margin * Goal * excess * excess);
            if (needed > RunOptions.MostShots)
            {
                throw new InputException(
                    Invariant($"`Precision` {precision} would take about {needed:0.0e0} shots. ")
                        + "Ask for less, or use `Readout` mean."
                );
            }

            Goal = (long)Math.Min(needed, LargestJump * Goal);
            ReachGoal(afterBatch, cancellation);
        }
    }

    /// <summary>The estimates so far, at each of the plan's times. It may be called from another thread.</summary>
    public TimePoint[] Points()
    {
        (GroupSamples[] Sums, Tally[] Weights)[][] read = [.. groups.Select(group => group.Read())];
        Samples SamplesOf(int leg, int owner)
        {
            GroupSamples[] tallies = [.. places[owner].Select(place => read[place.Group][leg].Sums[place.Sum])];
            var samples = new Samples(identities[leg][owner], tallies);
            return isComputedOutright ? new Samples(samples.Estimate(lcuOneNorm: 1), []) : samples;
        }

        TimePoint PointAt(TimePoint point, int leg)
        {
            TimePoint open = point.Sampled([.. observables.Select((_, owner) => SamplesOf(leg, owner))]) with
            {
                Weights = [.. read.SelectMany(group => group[leg].Weights)],
                Goal = Goal,
            };
            bool addsNothing = open.AllShots == 0 && closed[leg].Length > 0;
            TimePoint pooled = TimePoint.Of(addsNothing ? closed[leg] : [.. closed[leg], open]);
            return pooled.WithReferences(point) with { Goal = Goal };
        }

        return [.. blank.Select(PointAt)];
    }

    private static TimePoint[] ClosedBatches(TimePoint? stored, int open) =>
        [.. stored?.Batches.SkipLast(open).Where(batch => batch.AllShots > 0) ?? []];

    private IEnumerable<(int Group, int Sum, Tally Tally)> TalliesOf(TimePoint batch) =>
        places
            .Zip(batch.Samples)
            .SelectMany(owner =>
                owner.First.Zip(owner.Second.Groups, (place, samples) => (place.Group, place.Sum, samples.Tally))
            );

    // A batch's last shot is that of its longest tally, at any leg.
    private void CountClosedShots()
    {
        for (int batch = 0; batch < closed[0].Length; batch++)
        {
            foreach (var group in closed.SelectMany(leg => TalliesOf(leg[batch])).GroupBy(found => found.Group))
            {
                groups[group.Key].Closed += group.Max(found => found.Tally.Count);
            }
        }
    }

    private void Restore(TimePoint[] stored)
    {
        foreach ((int leg, TimePoint batch) in stored.Select(point => point.Batches[^1]).Index())
        {
            foreach ((int group, int sum, Tally tally) in TalliesOf(batch))
            {
                groups[group].Restore(leg, sum, tally);
            }

            foreach ((GroupShots group, Tally weights) in groups.Zip(batch.Weights))
            {
                group.RestoreWeights(leg, weights);
            }
        }
    }

    private double LargestError() => Points().Max(point => point.Observables.Max(found => found.StandardError));

    // Groups take turns in growing rounds, so that an interrupted run has shots for all of them.
    private void ReachGoal(Action afterBatch, CancellationToken cancellation)
    {
        long round = groups.Count > 1 && EvolvesEachShot ? FirstRound : Share;
        while (groups.Any(group => group.Taken < Share))
        {
            foreach (GroupShots group in groups)
            {
                group.Extend(Math.Min(round, Share), options.Shard.FirstOf(Goal), afterBatch, cancellation);
            }

            round *= RoundGrowth;
        }

        foreach (GroupShots group in groups)
        {
            group.FindCertainValues(cancellation);
        }
    }
}
