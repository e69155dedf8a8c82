using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Spectra;

namespace TrotterLcu.Costing.Resources;

/// <summary>What all the shots of an energy or a spectrum take on a fault-tolerant machine. Immutable.</summary>
public sealed class EnergyCost
{
    private EnergyCost(
        StartState start,
        (Plan Plan, double Shots, GateCount Gates)[] planned,
        ResourceOptions options,
        CancellationToken cancellation
    )
    {
        GateCount preparation = GateCounter.Preparation(start, planned[0].Plan.Circuits.Router);
        Stage StageOf((Plan Plan, double Shots, GateCount Gates) stage)
        {
            GateCount gates = preparation + stage.Gates;
            return new Stage(stage.Plan, stage.Shots, gates, Synthesis.Of(stage.Plan.Summary) ?? options.Synthesis);
        }

        Stage[] stages = [.. planned.Select(StageOf)];
        Stage deepest = stages.MaxBy(stage => stage.Steps)!;
        GateCount allGates = GateCount.Sum(stages.Select(stage => stage.Shots * stage.Gates));
        Synthesis = deepest.Synthesis;
        Preparation = new GateTotals(preparation, Synthesis);
        Totals = new GateTotals(allGates, stages.Sum(stage => stage.Shots * stage.TGates));
        Deepest = QdkEstimator.Estimate(deepest.Plan.Circuits, preparation, options.Machine, cancellation);
        RuntimeSeconds = Deepest.RuntimeSeconds * stages.Sum(stage => stage.Shots * stage.Steps) / deepest.Steps;
    }

    /// <summary>That of the deepest stage. Where the plans are for T gates, each stage has its own accuracy.</summary>
    public Synthesis Synthesis { get; }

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
        var stages = plan.Stages.Select(stage =>
            (stage.Plan, (double)stage.Shots, GateCounter.Mean(stage.Plan.Circuits))
        );
        return new EnergyCost(plan.Problem.Start, [.. stages], options ?? new(), cancellation);
    }

    /// <summary>The same for a spectrum, whose times count as its stages.</summary>
    /// <inheritdoc cref="Of"/>
    public static EnergyCost OfSpectrum(
        SpectrumPlan plan,
        ResourceOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        var stages = plan.Plans.Zip(plan.AllShots, plan.Gates);
        return new EnergyCost(plan.Problem.Start, [.. stages], options ?? new(), cancellation);
    }

    /// <param name="Gates">Those of one shot, with its start state.</param>
    private sealed record Stage(Plan Plan, double Shots, GateCount Gates, Synthesis Synthesis)
    {
        public double TGates => Synthesis.TGates(Gates);

        // A shot also takes one step to measure, so none is of no length.
        public double Steps => 1 + TGates;
    }
}
