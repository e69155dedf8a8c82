using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>A run's values that take no shots. Those of a plan are given by leg, and then by observable.</summary>
internal sealed class ComputedValues(RunRequest request, CancellationToken cancellation)
{
    private readonly Lazy<ExactEvolution> exact = new(() =>
        new ExactEvolution(request.Hamiltonian, request.Start, request.Options.Threads, cancellation)
    );

    /// <summary>A rough estimate of how long exact evolution takes from the time that was asked for last.</summary>
    public double ExactSeconds(double time) => exact.Value.SecondsTo(time) / request.Options.Threads;

    /// <summary>The true values. The state steps on from the time that was asked for last.</summary>
    public double[] Exact(double time, Action<double> progress)
    {
        exact.Value.AdvanceTo(time, progress, cancellation);
        return [.. request.Sums.Select(sum => exact.Value.Expectation(sum, cancellation))];
    }

    /// <summary>The limits of infinitely many shots.</summary>
    public double[][] Limits(PlannedCircuits plan, Action<double> progress) =>
        Means(plan, plan.Legs, plan.Summaries.Max(summary => summary.Degree), progress);

    /// <summary>The values under the plan's formula alone, or null if that leaves some of H's terms out.</summary>
    public double[][]? WithoutCompensation(PlannedCircuits plan, Action<double> progress)
    {
        if (plan.Summary.Order == 0 || plan.Summary.TrotterTerms is not null)
        {
            return null;
        }

        CircuitFamily[] plain = [.. plan.Legs.Select(leg => leg with { Compensation = null, Block = null })];
        return Means(plan, plain, degree: 0, progress);
    }

    private double[][] Means(
        PlannedCircuits plan,
        IReadOnlyList<CircuitFamily> legs,
        int degree,
        Action<double> progress
    ) =>
        MeanEvolution.Expectations(
            legs,
            degree,
            request.Start,
            leg => [.. request.Sums.Select(sum => sum.At(plan.Times[leg]))],
            request.Options.Threads,
            progress,
            cancellation
        );
}
