namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// All that turns the stages' amplitudes into an energy, beside each stage's time and plan. Manifests hold it under
/// these keys: add to them, with a default, but never rename or remove one.
/// </summary>
/// <param name="Centre">With the radius, the first guess.</param>
/// <param name="Mean">The start state's mean energy, where it is known.</param>
internal sealed record EnergyDesign(
    double Overlap,
    double Confidence,
    double Centre,
    double Radius,
    double? Mean,
    EnergyDesign.Stage[] Stages
)
{
    public static EnergyDesign Of(EnergyPlan plan) =>
        new(
            plan.Options.Overlap,
            plan.Options.Confidence,
            plan.FirstGuess.Centre,
            plan.FirstGuess.Radius,
            plan.FirstGuess.Mean,
            [.. plan.Stages.Select(stage => new Stage(stage.ShotsPerPart, stage.Design.FailureChance))]
        );

    /// <summary>Whether the figures are in range, as they may not be in a file that was edited.</summary>
    public bool IsConsistent() =>
        this is { Overlap: > PhaseWindow.LeastOverlap and <= 1, Confidence: > 0 and < 1, Radius: >= 0 }
        && Stages.All(stage => stage is { ShotsPerPart: > 0, FailureChance: > 0 and < 1 });

    internal sealed record Stage(long ShotsPerPart, double FailureChance);
}
