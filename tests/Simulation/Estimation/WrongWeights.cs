using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Tests.Simulation.Estimation;

/// <summary>A sampler that multiplies some segments' weights by a factor which its plan knows nothing of.</summary>
internal sealed class WrongWeights(ICompensation honest, double chance, double factor) : ICompensation
{
    public static Plan In(Plan plan, double chance, double factor)
    {
        Stretch honest = plan.Circuits.Stretches.Single();
        CircuitFamily circuits = plan.Circuits with
        {
            Stretches = [honest with { Compensation = new WrongWeights(honest.Compensation!, chance, factor) }],
        };
        return new Plan(plan.Hamiltonian, plan.Time, plan.Options, new(circuits, plan.Summary));
    }

    public void Draw(ref RandomStream random, SegmentDraw draw)
    {
        honest.Draw(ref random, draw);
        if (random.NextDouble() < chance)
        {
            draw.Weight *= factor;
        }
    }

    public Action<Complex[]> Mean(IStateSpace space) => honest.Mean(space);
}
