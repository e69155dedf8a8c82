namespace TrotterLcu.Host.Options;

/// <summary>The problems that a comparison runs through.</summary>
/// <param name="Varied">Null for a single comparison.</param>
/// <param name="Repeated">
/// What differs between the first half of the points and the second; null for one series.
/// </param>
/// <param name="Points">
/// What each problem sets. The rest comes from the other options, and a missing time is the number of qubits.
/// </param>
internal sealed record Sweep(SweepAxis? Varied, SweepAxis? Repeated, Dictionary<SweepAxis, double>[] Points)
{
    public int PointsPerSeries => Repeated is null ? Points.Length : Points.Length / 2;
}
