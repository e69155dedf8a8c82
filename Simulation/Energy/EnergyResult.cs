using System.Numerics;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// The eigenvalue on which the start state has the assumed weight. It need not be the lowest. Immutable.
/// </summary>
public sealed class EnergyResult
{
    /// <param name="amplitudes">Of the plan's first stages, or of all; at least one.</param>
    /// <param name="aboutShots">What the checks of the circuits' weights and of rounding have found.</param>
    /// <param name="meanEnergy">That of the start state, if it is known.</param>
    internal EnergyResult(
        EnergyPlan plan,
        IReadOnlyList<Complex> amplitudes,
        IReadOnlyList<string> aboutShots,
        double? meanEnergy
    )
    {
        static PhaseChain.Measured Measured(EnergyStage stage, Complex amplitude) => new(stage.Bound, amplitude);

        PhaseChain.Measured[] stages = [.. plan.Stages.Zip(amplitudes, Measured)];
        var chain = new PhaseChain(EnergyDesign.Of(plan) with { Mean = meanEnergy }, stages, aboutShots);
        Stages = [.. chain.Estimates.Select((energy, k) => new StageResult(plan.Stages[k], amplitudes[k], energy))];
        IsRefuted = chain.IsRefuted;
        Warnings = chain.Warnings;
        IsPartial = stages.Length < plan.Stages.Count;
    }

    public double Estimate => Stages[^1].Estimate;

    /// <summary>Holds with the plan's confidence, if the start state has the plan's overlap.</summary>
    public double ErrorBound => Stages[^1].Stage.ErrorBound;

    /// <summary>The stages that are done, the shortest first.</summary>
    public IReadOnlyList<StageResult> Stages { get; }

    /// <summary>
    /// Whether later stages are missing. The estimate is then valid, with a larger bound than was asked for.
    /// </summary>
    public bool IsPartial { get; }

    /// <summary>
    /// Whether the data speak against what the bound assumes: the overlap, or the circuits' weights. The bound then has
    /// no confidence. False does not prove the overlap.
    /// </summary>
    public bool IsRefuted { get; }

    /// <summary>How the data refute the bound, if they do, and whether they show a lower eigenvalue.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
