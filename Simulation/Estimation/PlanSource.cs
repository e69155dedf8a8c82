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
    public Dictionary<Range, PlannedCircuits>? Remembered { get; init; }

    /// <summary>The circuits for one of a series of times or, as a trajectory, for several.</summary>
    /// <param name="recorded">
    /// Stored plans for these times, or none. If their recipes still build them, nothing is searched.
    /// </param>
    public PlannedCircuits Plan(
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

    private PlannedCircuits Make(
        IReadOnlyList<double> series,
        Range range,
        PlanSummary[] recorded,
        CancellationToken cancellation
    )
    {
        if (planner is null)
        {
            return PlannedCircuits.Of(given![range.Start]);
        }

        double[] times = [.. series.Take(range)];
        if (times is [double time])
        {
            return PlannedCircuits.Of(RebuiltOrNew(planner, time, recorded.FirstOrDefault(), cancellation));
        }

        bool hasRecipes = recorded.Count(plan => plan.Recipe is not null) == times.Length;
        TrajectoryPlan? rebuilt = hasRecipes ? planner.RebuildTrajectory(times, recorded, cancellation) : null;
        return PlannedCircuits.Of(rebuilt ?? planner.PlanTrajectory(times, cancellation));
    }

    /// <summary>The plan of a stored recipe, or the one that the search finds when there is no usable recipe.</summary>
    public static Plan RebuiltOrNew(Planner planner, double time, PlanSummary? recorded, CancellationToken cancellation)
    {
        Plan? rebuilt = recorded?.Recipe is null ? null : planner.Rebuild(time, recorded, cancellation);
        return rebuilt ?? planner.Plan(time, cancellation);
    }
}
