using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Takes the shots of one plan for all groups of terms, up to a number of shots or to a precision.</summary>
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

    private readonly IReadOnlyList<PlanSummary> legs;
    private readonly IReadOnlyList<Observable> observables;
    private readonly RunOptions options;
    private readonly List<GroupShots> groups = [];

    // For each observable, where its sums are.
    private readonly List<(GroupShots Group, int Sum)>[] places;
    private readonly bool isComputedOutright;

    public ShotEstimator(PlannedCircuits plan, RunRequest request, ulong seed)
    {
        observables = request.Observables;
        options = request.Options;
        legs = plan.Summaries;
        places = [.. observables.Select(_ => new List<(GroupShots, int)>())];
        foreach (MeasurementGroup terms in MeasurementGroup.Of(observables, options.Readout))
        {
            ulong groupSeed = RandomStream.Derive(seed, groups.Count);
            var experiment = new Experiment(plan.Legs[0], request.Start, terms.Basis, terms.Sums, groupSeed)
            {
                LaterLegs = [.. plan.Legs.Skip(1)],
                Noise = options.Noise,
            };
            groups.Add(new GroupShots(experiment, legs, options));
            foreach ((int sum, int owner) in terms.Owners.Index())
            {
                places[owner].Add((groups[^1], sum));
            }
        }

        EvolvesEachShot = options.Noise > 0 || plan.Legs.Any(leg => leg.Compensation is not null);
        bool canFail = plan.Legs.Any(leg => leg.Block is not null);
        isComputedOutright = options.Readout == Readout.Expectation && !EvolvesEachShot && !canFail;
        Goal = options.Precision is null ? options.Shots ?? RunOptions.DefaultShots : PilotShots;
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

    /// <summary>Takes up the tallies of an earlier run of the same circuits at one of their times.</summary>
    public void Restore(int leg, TimePoint earlier)
    {
        if (options.Precision is not null)
        {
            Goal = Math.Max(PilotShots, earlier.Goal);
        }

        foreach ((int owner, Samples samples) in earlier.Samples.Index())
        {
            foreach (((GroupShots group, int sum), GroupSamples stored) in places[owner].Zip(samples.Groups))
            {
                group.Restore(leg, sum, stored.Tally);
            }
        }
    }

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

    /// <summary>Each observable's samples so far, at one of the plan's times.</summary>
    public Samples[] Samples(int leg) =>
        [.. Enumerable.Range(0, observables.Count).Select(owner => SamplesOf(leg, owner))];

    private Samples SamplesOf(int leg, int owner)
    {
        GroupSamples[] tallies = [.. places[owner].Select(place => place.Group.Samples(leg, place.Sum))];
        var samples = new Samples(observables[owner].Operator.Identity, tallies);
        return isComputedOutright ? new Samples(samples.Estimate(lcuOneNorm: 1), []) : samples;
    }

    private double LargestError() =>
        legs.Index().Max(leg => Samples(leg.Index).Max(samples => samples.StandardError(leg.Item.LcuOneNorm)));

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
