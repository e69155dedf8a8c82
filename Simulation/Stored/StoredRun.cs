using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// A result or a checkpoint; they are one format. The names are the keys of a stored file: add to them, with a default,
/// but never rename or remove one.
/// </summary>
/// <param name="Fingerprint">Equal for runs of the same problem.</param>
internal sealed record StoredRun(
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
    StoredRun.ShardSet Shards,
    StoredRun.Point[] Points,
    string[] Notes
)
{
    private const string Checksum = "checksum";

    /// <param name="option">What named the file, for messages.</param>
    public static StoredRun Read(string path, string option)
    {
        const string Expected = "a result or a checkpoint of run or merge";
        JsonObject document = StoredJson.Read<JsonObject>(path, option, Expected, json =>
            json["schema"]?.ToJsonString() == $"{StoredJson.Schema}" && json.ContainsKey(Checksum)
        );
        try
        {
            return document[Checksum]?.ToString() == Digest.OfContent(document, except: Checksum)
                ? document.Deserialize<StoredRun>(StoredJson.Options)!
                : throw new InputException(
                    $"{option} '{path}' is damaged or was edited: its values do not match its checksum. It was left as it is."
                );
        }
        catch (JsonException failure)
        {
            throw new InputException($"{option} '{path}' is not {Expected}.", failure);
        }
    }

    /// <summary>Why this is no part of the same run as another, judging by all but the points; null if it is.</summary>
    public string? DifferenceFrom(StoredRun other) =>
        Fingerprint != other.Fingerprint
            ? "another problem (Hamiltonian, state, times, observables, backend or readout)"
        : Seed != other.Seed ? $"another seed ({Seed}, not {other.Seed})"
        : Shards.Count != other.Shards.Count ? $"another number of shards ({Shards.Count}, not {other.Shards.Count})"
        : null;

    /// <summary>This problem and these shards, with another result.</summary>
    public StoredRun Holding(RunResult result) =>
        this with
        {
            Seed = result.Seed,
            HoeffdingAccuracy = result.HoeffdingAccuracy,
            Partial = result.IsPartial,
            Notes = [.. result.Notes],
            Points =
            [
                .. result.Points.Select(point => new Point(
                    point.Time,
                    StoredPlan.Of(point.Plan),
                    point.Goal,
                    [
                        .. point.Observables.Zip(point.Samples, (o, samples) =>
                            new Value(
                                o.Name,
                                o.Estimate,
                                o.StandardError,
                                o.BiasBound,
                                o.Shots,
                                o.Groups,
                                o.HoeffdingShots,
                                samples.Known,
                                [
                                    .. samples.Groups.Select(group => new GroupTally(
                                        group.OneNorm,
                                        group.Tally.Count,
                                        group.Tally.Mean,
                                        group.Tally.Squares
                                    )),
                                ],
                                o.Exact
                            )
                        ),
                    ]
                )),
            ],
        };

    public RunResult Result() =>
        new(
            Seed,
            HoeffdingAccuracy,
            [
                .. Points.Select(point => new TimePoint(
                    point.Time,
                    point.Plan.Summary(),
                    [
                        .. point.Observables.Select(o => new ObservableEstimate(
                            o.Name,
                            o.Estimate,
                            o.StandardError,
                            o.BiasBound,
                            o.Shots,
                            o.Groups,
                            o.HoeffdingShots,
                            o.Exact
                        )),
                    ]
                )
                {
                    Goal = point.ShotsAsked,
                    Samples =
                    [
                        .. point.Observables.Select(o => new Samples(
                            o.Known,
                            [
                                .. o.Tallies.Select(group =>
                                    (group.OneNorm, new Tally(group.Shots, group.Mean, group.Squares))
                                ),
                            ]
                        )),
                    ],
                }),
            ],
            Notes
        )
        {
            IsPartial = Partial,
        };

    public JsonObject ToJson()
    {
        JsonObject document = JsonSerializer.SerializeToNode(this, StoredJson.Options)!.AsObject();
        document[Checksum] = Digest.OfContent(document, except: Checksum);
        return document;
    }

    /// <summary>The shares, of <paramref name="Count"/> in all, whose shots are held.</summary>
    internal sealed record ShardSet(int Count, int[] Included)
    {
        /// <summary>Null for one process's own result, which is not expected to hold the others.</summary>
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public int[]? Missing { get; init; }
    }

    /// <param name="ShotsAsked">Per group, over all shards.</param>
    internal sealed record Point(double Time, StoredPlan Plan, long ShotsAsked, Value[] Observables);

    internal sealed record Value(
        string Name,
        double Estimate,
        double StandardError,
        double BiasBound,
        long Shots,
        int Groups,
        double HoeffdingShots,
        double Known,
        GroupTally[] Tallies,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Exact = null
    );

    internal sealed record GroupTally(double OneNorm, long Shots, double Mean, double Squares);
}
