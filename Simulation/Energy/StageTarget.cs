namespace TrotterLcu.Simulation.Energy;

/// <summary>What one stage must achieve, before its circuits are planned.</summary>
/// <param name="Angle">α, the most that its phase may be off.</param>
/// <param name="FailureChance">Its share of 1 − confidence.</param>
internal sealed record StageTarget(double Time, double Angle, double FailureChance)
{
    /// <summary>
    /// The shots that it takes at least, at no shot overhead, so that its amplitude can disprove the overlap.
    /// </summary>
    public double CheckShots { get; init; }

    /// <summary>The share of the last stage's cost that those shots may take.</summary>
    public double CheckShare { get; init; }
}
