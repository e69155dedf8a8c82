using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using TrotterLcu.Sampling.Planning;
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
    RunDocument.Point[] Points,
    string[] Notes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JsonObject? PlanOptions = null,
    bool Trajectory = false,
    double Noise = 0
)
{
    public static RunDocument Of(RunHeader header, RunResult result) =>
        new(
            StoredJson.Schema,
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
            [.. result.Points.Select(Point.Of)],
            [.. result.Notes],
            header.PlanOptions.Value,
            header.Trajectory,
            header.Noise
        );

    public RunHeader ToHeader() =>
        new()
        {
            Problem = Problem,
            Fingerprint = new(Fingerprint),
            PlanOptions = new(PlanOptions),
            Seed = Seed,
            State = State,
            Backend = Backend,
            Readout = Enum.Parse<Readout>(Readout, ignoreCase: true),
            Trajectory = Trajectory,
            Noise = Noise,
            Shards = Shards,
        };

    public RunResult ToResult(Readout readout) =>
        new(Seed, HoeffdingAccuracy, [.. Points.Select(point => point.ToTimePoint(readout))], Notes)
        {
            IsPartial = Partial,
        };

    /// <param name="ShotsAsked">Per group, over all shards.</param>
    internal sealed record Point(double Time, StoredPlan Plan, long ShotsAsked, Value[] Observables)
    {
        public static Point Of(TimePoint point) =>
            new(point.Time, StoredPlan.Of(point.Plan), point.Goal, [.. point.Observables.Zip(point.Samples, Value.Of)]);

        public TimePoint ToTimePoint(Readout readout)
        {
            PlanSummary plan = Plan.Summary();
            double usualRareChance = readout == Estimation.Readout.Shots ? 1 : ErrorBars.RareChance(plan);
            return new TimePoint(Time, plan, [.. Observables.Select(value => value.ToEstimate())])
            {
                Goal = ShotsAsked,
                Samples = [.. Observables.Select(value => value.ToSamples(usualRareChance))],
            };
        }
    }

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
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Exact = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? PlainTrotter = null
    )
    {
        public static Value Of(ObservableEstimate found, Samples samples) =>
            new(
                found.Name,
                found.Estimate,
                found.StandardError,
                found.BiasBound,
                found.Shots,
                found.Groups,
                found.HoeffdingShots,
                samples.Known,
                [.. samples.Groups.Select(GroupTally.Of)],
                found.Exact,
                found.PlainTrotter
            );

        public ObservableEstimate ToEstimate() =>
            new(Name, Estimate, StandardError, BiasBound, Shots, Groups, HoeffdingShots, Exact)
            {
                PlainTrotter = PlainTrotter,
            };

        public Samples ToSamples(double usualRareChance) =>
            new(Known, [.. Tallies.Select(tally => tally.ToSamples(usualRareChance))]);
    }

    /// <param name="RareChance">Absent from the files of release 0.1.0.</param>
    internal sealed record GroupTally(
        double OneNorm,
        long Shots,
        double Mean,
        double Squares,
        double? RareChance = null
    )
    {
        public static GroupTally Of(GroupSamples group) =>
            new(group.OneNorm, group.Tally.Count, group.Tally.Mean, group.Tally.Squares, group.RareChance);

        public GroupSamples ToSamples(double usualRareChance) =>
            new(OneNorm, new Tally(Shots, Mean, Squares), RareChance ?? usualRareChance);
    }
}
