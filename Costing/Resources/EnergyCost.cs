using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Costing.Resources;

/// <summary>What all the stages of phase estimation take on a fault-tolerant machine. Immutable.</summary>
public sealed class EnergyCost
{
    private EnergyCost(GateTotals preparation, GateTotals totals, PhysicalCost deepest, double runtimeSeconds)
    {
        Preparation = preparation;
        Totals = totals;
        Deepest = deepest;
        RuntimeSeconds = runtimeSeconds;
    }

    /// <summary>The start state of one shot. A product state takes none of these gates.</summary>
    public GateTotals Preparation { get; }

    /// <summary>The gates of all shots of all stages, with their start states.</summary>
    public GateTotals Totals { get; }

    /// <summary>One shot of the stage with the most T gates, which sets the size of the machine.</summary>
    public PhysicalCost Deepest { get; }

    /// <summary>
    /// All shots, one after another on that machine. A shallower shot is taken to be shorter as its T gates are fewer.
    /// </summary>
    public double RuntimeSeconds { get; }

    /// <exception cref="InputException">The QDK finds no machine that meets the error budget.</exception>
    public static EnergyCost Of(
        EnergyPlan plan,
        ResourceOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        options ??= new ResourceOptions();
        Synthesis synthesis = options.Synthesis;
        GateCount preparation = GateCounter.Preparation(plan.Problem.Start);
        (EnergyStage Stage, GateCount Shot)[] stages =
        [
            .. plan.Stages.Select(stage => (stage, preparation + GateCounter.Mean(stage.Plan.Circuits))),
        ];

        // A shot also takes one step to measure, so none is of no length.
        double Steps(GateCount shot) => 1 + synthesis.TGates(shot);
        (EnergyStage deepest, GateCount deepestShot) = stages.MaxBy(stage => Steps(stage.Shot));
        PhysicalCost physical = QdkEstimator.Estimate(
            deepest.Plan.Circuits,
            preparation,
            options.Machine,
            cancellation: cancellation
        );

        GateCount allGates = GateCount.Sum(stages.Select(stage => stage.Stage.Shots * stage.Shot));
        double allSteps = stages.Sum(stage => stage.Stage.Shots * Steps(stage.Shot));
        return new EnergyCost(
            new GateTotals(preparation, synthesis),
            new GateTotals(allGates, synthesis),
            physical,
            physical.RuntimeSeconds * allSteps / Steps(deepestShot)
        );
    }
}
