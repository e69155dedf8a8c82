using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// What a plan's shots take on a fault-tolerant machine. Nothing is simulated, so any size works. Immutable.
/// </summary>
public sealed class ResourceEstimate
{
    private readonly double shots;
    private readonly Machine machine;
    private readonly Lazy<ShotExcerpt> excerpt;
    private readonly Lazy<PhysicalCost> physical;

    /// <summary>Counts the gates. The QDK's estimator, which can take seconds, waits until it is needed.</summary>
    /// <param name="shots">How many the totals are for, such as <see cref="ShotBudget.Total"/>.</param>
    /// <param name="cancellation">Also stops the estimator's first run, for <see cref="Physical"/>.</param>
    public ResourceEstimate(
        Plan plan,
        StartState start,
        double shots,
        ResourceOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(options);
        if (!double.IsFinite(shots) || shots < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(shots), shots, "The shots must be finite and not negative.");
        }

        this.shots = shots;
        machine = options.Machine;
        CircuitFamily circuits = plan.Circuits;
        GateCount preparation = GateCounter.Preparation(start, circuits.Router);
        Synthesis = Synthesis.Of(plan.Summary) ?? options.Synthesis;
        Logical = new LogicalCost(circuits, Synthesis, cancellation);
        Preparation = new GateTotals(preparation, Synthesis);
        Totals = new GateTotals(shots * (preparation + GateCounter.Mean(circuits)), Synthesis);
        excerpt = new(() => ShotExcerpt.Of(circuits, preparation, Logical.GeneralRotationDepth.Mean, cancellation));
        physical = new(() => QdkEstimator.Estimate(excerpt.Value, machine, cancellation));
    }

    /// <summary>What the T gates are counted by: the plan's own, if it is for T gates.</summary>
    public Synthesis Synthesis { get; }

    /// <summary>The evolution of one shot.</summary>
    public LogicalCost Logical { get; }

    /// <summary>The start state of one shot. A product state takes none of these gates.</summary>
    public GateTotals Preparation { get; }

    /// <summary>One whole shot.</summary>
    /// <exception cref="InputException">The QDK finds no machine that meets the error budget.</exception>
    public PhysicalCost Physical => physical.Value;

    /// <summary>The gates of all shots, with their start states.</summary>
    public GateTotals Totals { get; }

    /// <summary>All shots, one after another on one machine.</summary>
    public double RuntimeSeconds => shots * Physical.RuntimeSeconds;

    /// <summary>Counts the gates, and runs the QDK's estimator at once.</summary>
    /// <param name="shots">How many the totals are for, such as <see cref="ShotBudget.Total"/>.</param>
    /// <exception cref="InputException">The QDK finds no machine that meets the error budget.</exception>
    public static ResourceEstimate Of(
        Plan plan,
        StartState start,
        double shots,
        ResourceOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var estimate = new ResourceEstimate(plan, start, shots, options ?? new(), cancellation);
        _ = estimate.Physical;
        return estimate;
    }

    /// <summary>
    /// The machines that trade qubits for time, by rising qubits. Each is faster than all before it. Fewer T factories
    /// make a machine smaller, and make it wait for them.
    /// </summary>
    /// <exception cref="InputException">The QDK finds no machine that meets the error budget.</exception>
    public IReadOnlyList<PhysicalCost> Frontier(CancellationToken cancellation = default) =>
        QdkEstimator.Frontier(excerpt.Value, machine, cancellation);
}
