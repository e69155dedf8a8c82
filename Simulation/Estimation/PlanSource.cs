using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Where a run's plans come from: a planner, or the one plan that the user has made already.</summary>
internal sealed class PlanSource
{
    private readonly Planner? planner;
    private readonly Plan? given;

    public PlanSource(PauliSum hamiltonian, PlanOptions options)
    {
        planner = new Planner(hamiltonian, options);
        Hamiltonian = hamiltonian;
        Options = options;
        MayNeedNoAncilla = planner.MayNeedNoAncilla;
    }

    public PlanSource(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        given = plan;
        Hamiltonian = plan.Hamiltonian;
        Options = plan.Options;
        MayNeedNoAncilla = !plan.Summary.Circuit.Shape().ControlsDraws;
    }

    public PauliSum Hamiltonian { get; }

    public PlanOptions Options { get; }

    public bool MayNeedNoAncilla { get; }

    public Plan Plan(double time, CancellationToken cancellation) => given ?? planner!.Plan(time, cancellation);

    /// <remarks>A plan that was given has one time, so it is never asked for a trajectory.</remarks>
    public TrajectoryPlan Trajectory(IReadOnlyList<double> times, CancellationToken cancellation) =>
        planner!.PlanTrajectory(times, cancellation);

    /// <summary>The plan that a stored run used, or null if it cannot come from here.</summary>
    public Plan? Rebuild(double time, PlanSummary recorded, CancellationToken cancellation)
    {
        if (given is null)
        {
            return planner!.Rebuild(time, recorded, cancellation);
        }

        return given.Summary.Matches(recorded) ? given : null;
    }
}
