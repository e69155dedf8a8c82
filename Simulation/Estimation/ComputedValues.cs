using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>A run's values that take no shots. Those of a plan are given by leg, and then by observable.</summary>
internal sealed class ComputedValues(RunRequest request)
{
    private Complex[]? exact;
    private double reached;

    /// <summary>The true values. The state steps on from the time that was asked for last.</summary>
    public double[] Exact(double time, CancellationToken cancellation)
    {
        exact ??= Amplitudes.Of(request.Start);
        ChebyshevEvolution.Evolve(exact, request.Hamiltonian, time - reached, request.Options.Threads, cancellation);
        reached = time;
        return Values(exact);
    }

    /// <summary>The limits of infinitely many shots.</summary>
    public double[][] Limits(PlannedCircuits plan, CancellationToken cancellation)
    {
        StateMemory.RequireRoom(
            request.Hamiltonian.Qubits,
            MeanEvolution.Vectors(plan.Legs[0], plan.Summary.Degree),
            "`Readout` mean"
        );
        return [Values(MeanEvolution.Evolve(plan.Legs[0], request.Start, cancellation))];
    }

    /// <summary>The values under the plan's formula alone, or null if that leaves some of H's terms out.</summary>
    public double[][]? WithoutCompensation(PlannedCircuits plan, CancellationToken cancellation)
    {
        if (plan.Summary.Order == 0 || plan.Summary.TrotterTerms is not null)
        {
            return null;
        }

        CircuitFamily plain = plan.Legs[0] with { Kind = CircuitKind.AncillaFree, Compensation = null, Block = null };
        return [Values(MeanEvolution.Evolve(plain, request.Start, cancellation))];
    }

    private double[] Values(Complex[] state) =>
        [.. request.Sums.Select(sum => Amplitudes.Expectation(sum, state, request.Options.Threads))];
}
