using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// Keeps one planner for each set of options, since a planner reuses its work from one time to the next.
/// </summary>
internal sealed class Planners(PauliSum hamiltonian)
{
    private readonly Dictionary<PlanOptions, Planner> made = [];

    public Planner For(PlanOptions options)
    {
        if (!made.TryGetValue(options, out Planner? planner))
        {
            planner = new Planner(hamiltonian, options);
            made[options] = planner;
        }

        return planner;
    }
}
