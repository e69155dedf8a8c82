using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Resources;

/// <summary>The part of a <see cref="ResourceEstimate"/> that needs no machine, and so no QDK. Immutable.</summary>
public sealed class LogicalEstimate
{
    private readonly CircuitFamily circuits;
    private readonly GateCount preparation;
    private readonly double shots;

    /// <param name="shots">How many the totals are for, such as <see cref="ShotBudget.Total"/>.</param>
    public LogicalEstimate(
        Plan plan,
        StartState start,
        double shots,
        Synthesis synthesis,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(synthesis);
        if (!double.IsFinite(shots) || shots < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(shots), shots, "The shots must be finite and not negative.");
        }

        this.shots = shots;
        Synthesis = synthesis = Synthesis.Of(plan.Summary) ?? synthesis;
        circuits = plan.Circuits;
        preparation = GateCounter.Preparation(start, circuits.Router);
        Logical = new LogicalCost(circuits, synthesis, cancellation);
        Preparation = new GateTotals(preparation, synthesis);
        Totals = new GateTotals(shots * (preparation + GateCounter.Mean(circuits)), synthesis);
    }

    /// <summary>What the T gates are counted by: the plan's own, if it is for T gates.</summary>
    public Synthesis Synthesis { get; }

    /// <summary>The evolution of one shot.</summary>
    public LogicalCost Logical { get; }

    /// <summary>The start state of one shot. A product state takes none of these gates.</summary>
    public GateTotals Preparation { get; }

    /// <summary>The gates of all shots, with their start states.</summary>
    public GateTotals Totals { get; }

    /// <summary>Runs the QDK's estimator, which can take seconds.</summary>
    /// <exception cref="InputException">The QDK finds no machine that meets the error budget.</exception>
    public ResourceEstimate On(Machine machine, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(machine);
        double depth = Logical.GeneralRotationDepth.Mean;
        PhysicalCost physical = QdkEstimator.Estimate(circuits, preparation, machine, depth, cancellation);
        return new ResourceEstimate(this, physical, shots);
    }

    /// <summary>
    /// The machines that trade qubits for time, by rising qubits. Each is faster than all before it. Fewer T factories
    /// make a machine smaller, and make it wait for them.
    /// </summary>
    /// <exception cref="InputException">The QDK finds no machine that meets the error budget.</exception>
    public IReadOnlyList<PhysicalCost> FrontierOn(Machine machine, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(machine);
        ShotExcerpt excerpt = ShotExcerpt.Of(circuits, preparation, Logical.GeneralRotationDepth.Mean, cancellation);
        return QdkEstimator.Frontier(excerpt, machine, cancellation);
    }
}
