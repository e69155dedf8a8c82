using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// The file of a <see cref="StoredRun"/>. The names are its keys: add to them, with a default, but never rename or
/// remove one.
/// </summary>
internal sealed record RunDocument(
    int Schema,
    string Version,
    ProblemFigures Problem,
    string Fingerprint,
    ulong Seed,
    string State,
    string Backend,
    string Readout,
    double HoeffdingAccuracy,
    bool Partial,
    ShardSet Shards,
    RunPoint[] Points,
    string[] Notes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JsonObject? PlanOptions = null,
    bool Trajectory = false,
    double Noise = 0,
    string[]? Warnings = null
)
{
    public static RunDocument Of(RunHeader header, RunResult result) =>
        new(
            SealedJson.SchemaFor(result.Points),
            StoredJson.Version,
            header.Problem,
            header.Fingerprint.Value,
            header.Seed,
            header.State,
            header.Backend,
            header.Readout.ToString().ToLowerInvariant(),
            result.HoeffdingAccuracy,
            result.IsPartial,
            header.Shards,
            [.. result.Points.Select(RunPoint.Of)],
            [.. result.Notes],
            header.PlanOptions.Value,
            header.Trajectory,
            header.Noise,
            [.. result.Warnings]
        );

    /// <param name="path">The file that it was read from, if any.</param>
    public StoredRun ToRun(string? path)
    {
        Readout readout = Enum.Parse<Readout>(Readout, ignoreCase: true);
        RunHeader header = new(
            Problem,
            new(Fingerprint),
            new(PlanOptions),
            Seed,
            State,
            Backend,
            readout,
            Trajectory,
            Noise,
            Shards
        );
        TimePoint[] points = [.. Points.Select(point => point.ToTimePoint(readout))];
        return new StoredRun(header, new(Seed, HoeffdingAccuracy, points, Notes) { IsPartial = Partial }, path);
    }
}
