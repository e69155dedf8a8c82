using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Resources;

/// <summary>
/// What a plan's shots take on a fault-tolerant machine. Nothing is simulated, so any size works. Immutable.
/// </summary>
public sealed class ResourceEstimate
{
    internal ResourceEstimate(LogicalEstimate counts, PhysicalCost physical, double shots)
    {
        Logical = counts.Logical;
        Preparation = counts.Preparation;
        Totals = counts.Totals;
        Physical = physical;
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
        options ??= new ResourceOptions();
        var counts = new LogicalEstimate(plan, start, shots, options.Synthesis, cancellation);
        return counts.On(options.Machine, cancellation);
    }
}
