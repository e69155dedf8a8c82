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

    /// <summary>The circuits for one of a series of times or, as a trajectory, for several.</summary>
    public PlannedCircuits Plan(IReadOnlyList<double> series, Range range, CancellationToken cancellation)
    {
        if (given is not null)
        {
            return PlannedCircuits.Of(given[range.Start]);
        }

        double[] times = [.. series.Take(range)];
        return times is [double time]
            ? PlannedCircuits.Of(planner!.Plan(time, cancellation))
            : PlannedCircuits.Of(planner!.PlanTrajectory(times, cancellation));
    }
}
