using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Spectra;

namespace TrotterLcu.Costing.Resources;

/// <summary>What all the shots of an energy or a spectrum take on a fault-tolerant machine. Immutable.</summary>
public sealed class EnergyCost
{
    private EnergyCost(GateTotals preparation, GateTotals totals, PhysicalCost deepest, double runtimeSeconds)
    {
        Preparation = preparation;
        Totals = totals;
        Deepest = deepest;
        RuntimeSeconds = runtimeSeconds;
    }

    /// <summary>That of the deepest stage. Where the plans are for T gates, each stage has its own accuracy.</summary>
    public Synthesis Synthesis { get; private init; } = Synthesis.Default;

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
        return OfShots(
            plan.Problem.Start,
            plan.Stages.Select(stage => (stage.Plan, (double)stage.Shots)),
            options,
            cancellation
        );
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
        return OfShots(plan.Problem.Start, plan.Plans.Zip(plan.AllShots), options, cancellation);
    }

    private static EnergyCost OfShots(
        StartState start,
        IEnumerable<(Plan Plan, double Shots)> planned,
        ResourceOptions? options,
        CancellationToken cancellation
    )
    {
        options ??= new ResourceOptions();
        GateCount preparation = GateCounter.Preparation(start);
        StageShots[] stages =
        [
            .. planned.Select(stage => new StageShots(
                stage.Plan,
                stage.Shots,
                preparation + GateCounter.Mean(stage.Plan.Circuits),
                Synthesis.Of(stage.Plan.Summary) ?? options.Synthesis
            )),
        ];

        StageShots deepest = stages.MaxBy(shots => shots.Steps)!;
        PhysicalCost physical = QdkEstimator.Estimate(
            deepest.Plan.Circuits,
            preparation,
            options.Machine,
            cancellation: cancellation
        );

        GateCount allGates = GateCount.Sum(stages.Select(shots => shots.Count * shots.Gates));
        double allTGates = stages.Sum(shots => shots.Count * shots.TGates);
        double allSteps = stages.Sum(shots => shots.Count * shots.Steps);
        return new EnergyCost(
            new GateTotals(preparation, deepest.Synthesis),
            new GateTotals(allGates, allTGates),
            physical,
            physical.RuntimeSeconds * allSteps / deepest.Steps
        )
        {
            Synthesis = deepest.Synthesis,
        };
    }

    /// <param name="Gates">Those of one shot, with its start state.</param>
    private sealed record StageShots(Plan Plan, double Count, GateCount Gates, Synthesis Synthesis)
    {
        public double TGates => Synthesis.TGates(Gates);

        // A shot also takes one step to measure, so none is of no length.
        public double Steps => 1 + TGates;
    }
}
