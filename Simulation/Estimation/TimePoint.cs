using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>The plan and the estimates at one time.</summary>
/// <param name="Plan">
/// When the shots come from several plans, the one with the largest μ. Of several light cones,
/// that of the largest.
/// </param>
public sealed record TimePoint(double Time, PlanSummary Plan, IReadOnlyList<ObservableEstimate> Observables)
{
    /// <summary>The plan's shot overhead. When the shots come from several plans, its mean over the shots.</summary>
    public double ShotOverhead =>
        HasSeveralPlans && AllShots > 0
            ? Pooled.Sum(batch => batch.AllShots * batch.Plan.ShotOverhead) / Pooled.Sum(batch => batch.AllShots)
            : Plan.ShotOverhead;

    /// <summary>One for each observable.</summary>
    internal IReadOnlyList<Samples> Samples { get; init; } = [];

    /// <summary>
    /// The sizes of the circuits' weights, relative to μ², for each group of terms. Empty where nothing is drawn, or
    /// the readout does not show them.
    /// </summary>
    internal IReadOnlyList<Tally> Weights { get; init; } = [];

    /// <summary>The shots per group that the run was taking, over all shards.</summary>
    internal long Goal { get; init; }

    /// <summary>The shots, with one point for each plan that took some, in the order taken.</summary>
    internal IReadOnlyList<TimePoint> Batches => HasSeveralPlans ? Pooled : [this];

    internal bool HasSeveralPlans => Pooled.Count > 0;

    /// <summary>The shots of all tallies together.</summary>
    internal double AllShots => Samples.Sum(samples => samples.Groups.Sum(group => (double)group.Tally.Count));

    /// <summary>Whether its values were computed, and so need no shots.</summary>
    internal bool IsComputed => Samples.All(samples => samples.Groups.Length == 0);

    /// <summary>The batches when there are several; otherwise empty.</summary>
    internal IReadOnlyList<TimePoint> Pooled { get; init; } = [];

    /// <summary>In a run on light cones, each observable's own point, which holds its shots; otherwise empty.</summary>
    internal IReadOnlyList<TimePoint> Cones { get; init; } = [];

    /// <summary>The points that hold the shots.</summary>
    internal IReadOnlyList<TimePoint> Parts => Cones.Count > 0 ? Cones : [this];

    /// <summary>The point that lists the estimates of these cones, each of one observable.</summary>
    internal static TimePoint OfCones(IReadOnlyList<TimePoint> cones)
    {
        TimePoint largest = cones.MaxBy(cone => cone.Plan.LightCone?.Qubits)!;
        ObservableEstimate[] estimates =
        [
            .. cones.Select(cone => cone.Observables[0] with { ConeQubits = cone.Plan.LightCone?.Qubits }),
        ];
        return new TimePoint(largest.Time, largest.Plan, estimates)
        {
            Samples = [.. estimates.Select(found => new Samples(found.Estimate, []))],
            Goal = cones[0].Goal,
            Cones = cones,
        };
    }

    /// <summary>The point that holds these batches, each of one plan.</summary>
    internal static TimePoint Of(IReadOnlyList<TimePoint> batches) =>
        batches is [TimePoint only] ? only : batches.Aggregate((all, next) => all.With(next)) with { Pooled = batches };

    /// <summary>With the estimates, standard errors and shots that these samples give.</summary>
    internal TimePoint Sampled(IReadOnlyList<Samples> samples) =>
        this with
        {
            Samples = samples,
            Observables = [.. Observables.Zip(samples, Estimated)],
        };

    /// <summary>With the values that another point has beside its estimates.</summary>
    internal TimePoint WithReferences(TimePoint other)
    {
        bool isSamePlan = Plan.Matches(other.Plan);
        IEnumerable<ObservableEstimate> observables = Observables.Zip(other.Observables, (own, others) =>
            own with
            {
                Exact = others.Exact,
                PlainTrotter = isSamePlan ? others.PlainTrotter : own.PlainTrotter,
            }
        );
        return this with { Observables = [.. observables] };
    }

    /// <summary>
    /// The shots of both points together. Their plans may differ: each shot keeps its own weight, so the pooled mean
    /// lies between the two limits, and the larger bias bound holds for it.
    /// </summary>
    internal TimePoint With(TimePoint other)
    {
        // Values are kept relative to the larger μ², so that they stay within their range.
        if (other.Plan.LcuOneNorm > Plan.LcuOneNorm)
        {
            return other.With(this);
        }

        double weightRatio = Math.Pow(other.Plan.LcuOneNorm / Plan.LcuOneNorm, 2);
        IEnumerable<ObservableEstimate> bounded = Observables.Zip(other.Observables, (own, others) =>
            own with
            {
                BiasBound = Math.Max(own.BiasBound, others.BiasBound),
            }
        );
        Tally weights = Tally.Of(Weights.Concat(other.Weights));
        TimePoint both = this with
        {
            Plan = Plan with { OverheadIsEstimated = Plan.OverheadIsEstimated || other.Plan.OverheadIsEstimated },
            Goal = Math.Max(Goal, other.Goal),
            Observables = [.. bounded],
            Weights = weights.Count > 0 ? [weights] : [],
        };
        return both.Sampled([.. Samples.Zip(other.Samples, (own, others) => own.With(others.Scaled(weightRatio)))]);
    }

    private ObservableEstimate Estimated(ObservableEstimate observable, Samples samples)
    {
        ObservableEstimate found = observable with
        {
            Estimate = samples.Estimate(Plan.LcuOneNorm),
            StandardError = samples.StandardError(Plan.LcuOneNorm),
            Shots = samples.Shots,
            Groups = samples.Groups.Length,
        };
        return found.WithinRange(samples.Known, samples.Groups.Sum(group => group.OneNorm));
    }
}
