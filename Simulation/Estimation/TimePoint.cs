using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>The plan and the estimates at one time.</summary>
public sealed record TimePoint(double Time, PlanSummary Plan, IReadOnlyList<ObservableEstimate> Observables)
{
    /// <summary>One for each observable.</summary>
    internal IReadOnlyList<Samples> Samples { get; init; } = [];

    /// <summary>The shots per group that the run was taking, over all shards.</summary>
    internal long Goal { get; init; }

    /// <summary>With the estimates, standard errors and shots that these samples give.</summary>
    internal TimePoint Sampled(IReadOnlyList<Samples> samples) =>
        this with
        {
            Samples = samples,
            Observables = [.. Observables.Zip(samples, Estimated)],
        };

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
        Samples[] pooled = [.. Samples.Zip(other.Samples, (own, others) => own.With(others.Scaled(weightRatio)))];
        return (this with { Observables = [.. bounded] }).Sampled(pooled);
    }

    private ObservableEstimate Estimated(ObservableEstimate observable, Samples samples)
    {
        double estimate = samples.Estimate(Plan.LcuOneNorm);
        double biasBound = observable.BiasBound;
        if (samples.Groups.Length > 0)
        {
            double oneNorm = samples.Groups.Sum(group => group.OneNorm);
            (estimate, biasBound) = ErrorBars.WithinRange(estimate, biasBound, samples.Known, oneNorm);
        }

        return observable with
        {
            Estimate = estimate,
            StandardError = samples.StandardError(Plan.LcuOneNorm),
            BiasBound = biasBound,
            Shots = samples.Shots,
            Groups = samples.Groups.Length,
        };
    }
}
