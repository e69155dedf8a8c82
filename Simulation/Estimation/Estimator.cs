using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Plans, samples, simulates and estimates observables after exp(−iHt).</summary>
public sealed class Estimator
{
    private readonly PlanSource plans;
    private readonly RunOptions options;

    /// <exception cref="InputException">An option is out of range, or the options exclude each other.</exception>
    public Estimator(PauliSum hamiltonian, PlanOptions planOptions, RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        plans = new PlanSource(hamiltonian, planOptions);
        options.Check();
        this.options = options;
    }

    /// <summary>Estimates the observables at each time. To keep a partial result, use <see cref="Prepare"/>.</summary>
    /// <param name="progress">Takes the share of the work that is done, from 0 to 1.</param>
    /// <exception cref="InputException">
    /// The problem does not fit together, or is beyond the memory or the planner.
    /// </exception>
    public RunResult Run(
        ProductState start,
        IReadOnlyList<double> times,
        IReadOnlyList<Observable> observables,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    ) => Prepare(start, times, observables).Execute(report => progress?.Invoke(report.Share), cancellation);

    /// <summary>
    /// Checks a problem and sets up its run, which can be watched, interrupted, stored and continued.
    /// </summary>
    /// <param name="earlier">A stored run of the same problem, whose shots are kept and whose seed is used.</param>
    /// <exception cref="InputException">
    /// The problem does not fit together or the memory, or is not the stored one.
    /// </exception>
    public EstimationRun Prepare(
        StartState start,
        IReadOnlyList<double> times,
        IReadOnlyList<Observable> observables,
        StoredRun? earlier = null
    ) => new(new RunRequest(plans, start, times, observables, options), earlier);

    /// <summary>
    /// As <see cref="Prepare"/>, but each observable runs on its own light cone, so the system may have any size. Each
    /// cut shares ε with its plan, and is part of its observable's bias bound.
    /// </summary>
    /// <exception cref="InputException">
    /// The problem does not fit together, a cone does not fit the memory, or the stored run is another.
    /// </exception>
    public EstimationRun PrepareOnCones(
        StartState start,
        IReadOnlyList<double> times,
        IReadOnlyList<Observable> observables,
        StoredRun? earlier = null,
        CancellationToken cancellation = default
    ) => new(new RunRequest(plans, start, times, observables, options, onCones: true), earlier, cancellation);
}
