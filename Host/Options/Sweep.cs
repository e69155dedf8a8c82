namespace TrotterLcu.Host.Options;

/// <summary>The problems that a comparison runs through.</summary>
/// <param name="Varied">Null for a single comparison.</param>
/// <param name="Repeated">
/// What differs between the first half of the points and the second; null for one series.
/// </param>
internal sealed record Sweep(SweepAxis? Varied, SweepAxis? Repeated, SweepPoint[] Points)
{
    public int PointsPerSeries => Repeated is null ? Points.Length : Points.Length / 2;

    public static string Name(SweepAxis axis) => axis.ToString().ToLowerInvariant();
}
