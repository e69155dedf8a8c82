namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// Segments that are alike: the same fixed gates, each time with a fresh draw from the same sampler. A circuit whose
/// angles or samplers change along the way has a stretch for each change.
/// </summary>
/// <param name="Schedule">The formula's gates, and how often they repeat.</param>
/// <param name="Compensation">Null when no gate is random.</param>
internal sealed record Stretch(TrotterSchedule Schedule, ICompensation? Compensation)
{
    /// <summary>What follows each segment of a coherent circuit.</summary>
    public BlockEncoding? Block { get; init; }
}
