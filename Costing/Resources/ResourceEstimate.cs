using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// What a plan's shots take on a fault-tolerant machine. Nothing is simulated, so any size works. Immutable.
/// </summary>
public sealed class ResourceEstimate
{
    private ResourceEstimate(
        LogicalCost logical,
        GateTotals preparation,
        PhysicalCost physical,
        GateTotals totals,
        double shots
    )
    {
        Logical = logical;
        Preparation = preparation;
        Physical = physical;
        Totals = totals;
        RuntimeSeconds = shots * physical.RuntimeSeconds;
    }

    /// <summary>The evolution of one shot.</summary>
    public LogicalCost Logical { get; }

    /// <summary>The start state of one shot. A product state takes none of these gates.</summary>
    public GateTotals Preparation { get; }

    /// <summary>One whole shot.</summary>
    public PhysicalCost Physical { get; }

    /// <summary>The gates of all shots, with their start states.</summary>
    public GateTotals Totals { get; }

    /// <summary>All shots, one after another on one machine.</summary>
    public double RuntimeSeconds { get; }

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
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(start);
        if (!double.IsFinite(shots) || shots < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(shots), shots, "The shots must be finite and not negative.");
        }

        options ??= new ResourceOptions();
        GateCount preparation = GateCounter.Preparation(start);
        GateCount wholeShot = preparation + GateCounter.Mean(plan.Circuits);
        return new ResourceEstimate(
            new LogicalCost(plan.Circuits, options.Synthesis, cancellation),
            new GateTotals(preparation, options.Synthesis),
            QdkEstimator.Estimate(plan.Circuits, preparation, options.Machine, cancellation),
            new GateTotals(shots * wholeShot, options.Synthesis),
            shots
        );
    }
}
