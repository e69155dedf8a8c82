using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>The estimates at each time, and the seed that repeats them.</summary>
/// <param name="HoeffdingAccuracy">The accuracy that the Hoeffding counts are for: the precision if one was set, else ε.</param>
/// <param name="Notes">What the user should know about the plans, each said once.</param>
public sealed record RunResult(
    ulong Seed,
    double HoeffdingAccuracy,
    IReadOnlyList<TimePoint> Points,
    IReadOnlyList<string> Notes
)
{
    /// <summary>Whether shots, or whole times, are still missing. What is there is a valid estimate.</summary>
    internal bool IsPartial { get; init; }

    /// <summary>The result of all the shots of runs that share a problem, a seed and their plans, but no shot.</summary>
    internal static RunResult Merge(IReadOnlyList<RunResult> runs) =>
        runs[0] with
        {
            Points =
            [
                .. runs.SelectMany(run => run.Points.Index())
                    .GroupBy(point => point.Index, point => point.Item)
                    .Select(same => same.Aggregate((a, b) => a.With(b))),
            ],
            Notes = [.. runs.SelectMany(run => run.Notes).Distinct()],
            IsPartial = runs.Any(run => run.IsPartial),
        };
}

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
            Observables =
            [
                .. Observables.Zip(samples, (observable, s) =>
                    observable with
                    {
                        Estimate = s.Estimate(Plan.LcuOneNorm),
                        StandardError = s.StandardError(Plan.LcuOneNorm),
                        Shots = s.Shots,
                        Groups = s.Groups.Length,
                    }
                ),
            ],
        };

    internal TimePoint With(TimePoint other) => Sampled([.. Samples.Zip(other.Samples, (a, b) => a.With(b))]);
}

/// <param name="StandardError">An estimate of the statistical error, from the spread of the shots.</param>
/// <param name="BiasBound">A proven bound on the distance from the true value to the limit of infinitely many shots.</param>
/// <param name="Shots">Shots taken in each of the observable's <paramref name="Groups"/>.</param>
/// <param name="HoeffdingShots">Shots per group that are proven enough with probability 95% (arXiv:2212.04566, eq:Obound).</param>
public sealed record ObservableEstimate(
    string Name,
    double Estimate,
    double StandardError,
    double BiasBound,
    long Shots,
    int Groups,
    double HoeffdingShots,
    double? Exact
);
