using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Where a run's plans come from: a planner, or a list that has a plan for each time.</summary>
internal sealed class PlanSource
{
    private readonly Planner? planner;
    private readonly IReadOnlyList<Plan>? given;

    public PlanSource(PauliSum hamiltonian, PlanOptions options)
    {
        planner = new Planner(hamiltonian, options);
        Hamiltonian = hamiltonian;
        Options = options;
        MayNeedNoAncilla = planner.MayNeedNoAncilla;
    }

    /// <param name="plans">Of one Hamiltonian. The last one's options stand for all.</param>
    public PlanSource(IReadOnlyList<Plan> plans)
    {
        given = plans;
        Hamiltonian = plans[^1].Hamiltonian;
        Options = plans[^1].Options;
        MayNeedNoAncilla = !plans.Any(plan => plan.Summary.Circuit.Shape().ControlsDraws);
    }

    public PauliSum Hamiltonian { get; }

    public PlanOptions Options { get; }

    public bool MayNeedNoAncilla { get; }

    /// <summary>When set, it keeps the plans that were searched for, for further runs with the same times.</summary>
    public Dictionary<Range, TrajectoryPlan>? Remembered { get; init; }

    /// <summary>The circuits for some of a series of times, with a leg for each. That is usually one.</summary>
    /// <param name="recorded">
    /// Stored plans for these times, or none. If their recipes still build them, nothing is searched.
    /// </param>
    public TrajectoryPlan Plan(
        IReadOnlyList<double> series,
        Range range,
        PlanSummary[] recorded,
        CancellationToken cancellation
    )
    {
        if (Remembered is null || recorded.Length > 0)
        {
            return Make(series, range, recorded, cancellation);
        }

        return Remembered[range] = Remembered.GetValueOrDefault(range) ?? Make(series, range, [], cancellation);
    }

    private TrajectoryPlan Make(
        IReadOnlyList<double> series,
        Range range,
        PlanSummary[] recorded,
        CancellationToken cancellation
    )
    {
        if (planner is null)
        {
            return OneLeg(given![range.Start]);
        }

        double[] times = [.. series.Take(range)];
        if (times is [double time])
        {
            return OneLeg(RebuiltOrNew(planner, time, recorded.FirstOrDefault(), cancellation));
        }

        bool hasRecipes = recorded.Count(plan => plan.Recipe is not null) == times.Length;
        TrajectoryPlan? rebuilt = hasRecipes ? planner.RebuildTrajectory(times, recorded, cancellation) : null;
        return rebuilt ?? planner.PlanTrajectory(times, cancellation);
    }

    /// <summary>The plan of a stored recipe, or the one that the search finds when there is no usable recipe.</summary>
    public static Plan RebuiltOrNew(Planner planner, double time, PlanSummary? recorded, CancellationToken cancellation)
    {
        Plan? rebuilt = recorded?.Recipe is null ? null : planner.Rebuild(time, recorded, cancellation);
        return rebuilt ?? planner.Plan(time, cancellation);
    }

    private static TrajectoryPlan OneLeg(Plan plan) => new([plan.Time], [plan.Summary], [plan.Circuits], plan.Notes);
}
