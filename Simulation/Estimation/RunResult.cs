using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>The estimates at each time, and the seed that repeats them.</summary>
/// <param name="HoeffdingAccuracy">The accuracy that the Hoeffding counts are for: the precision if one was set, else ε.</param>
/// <param name="Notes">What the user should know about the plans, each said once.</param>
public sealed record RunResult(ulong Seed, double HoeffdingAccuracy, IReadOnlyList<TimePoint> Points, IReadOnlyList<string> Notes);

public sealed record TimePoint(double Time, PlanSummary Plan, IReadOnlyList<ObservableEstimate> Observables);

/// <param name="StandardError">An estimate of the statistical error, from the spread of the shots.</param>
/// <param name="BiasBound">A proven bound on the distance from the true value to the limit of infinitely many shots.</param>
/// <param name="Shots">Shots taken in each of the observable's <paramref name="Groups"/>.</param>
/// <param name="HoeffdingShots">Shots per group that are proven enough with probability 95% (arXiv:2212.04566, eq:Obound).</param>
public sealed record ObservableEstimate(
    string Name, double Estimate, double StandardError, double BiasBound, long Shots, int Groups, double HoeffdingShots, double? Exact);
