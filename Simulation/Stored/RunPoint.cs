using System.Text.Json.Serialization;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Stored;

/// <summary>
/// A <see cref="TimePoint"/> under its JSON keys. Add to them, with a default, but never rename or remove one.
/// </summary>
/// <param name="ShotsAsked">Per group, over all shards.</param>
internal sealed record RunPoint(double Time, StoredPlan Plan, long ShotsAsked, RunPoint.Value[] Observables)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Tally[]? Weights { get; init; }

    /// <summary>When several plans took the shots, their mean overhead.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ShotOverhead { get; init; }

    /// <summary>When several plans took the shots, those of each. The other keys then hold them all together.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RunPoint[]? Batches { get; init; }

    /// <summary>In a run on light cones, each observable's own plan and shots. The other keys sum them up.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RunPoint[]? Cones { get; init; }

    public static RunPoint Of(TimePoint point)
    {
        Value[] values = [.. point.Observables.Zip(point.Samples, Value.Of)];
        var stored = new RunPoint(point.Time, StoredPlan.Of(point.Plan), point.Goal, values);
        if (point.Cones.Count > 0)
        {
            return stored with { Cones = [.. point.Cones.Select(Of)] };
        }

        if (point.HasSeveralPlans)
        {
            return stored with { ShotOverhead = point.ShotOverhead, Batches = [.. point.Batches.Select(Of)] };
        }

        return stored with
        {
            Weights = point.Weights.Count > 0 ? [.. point.Weights] : null,
        };
    }

    public TimePoint ToTimePoint(Readout readout)
    {
        if (Cones is [_, ..])
        {
            return TimePoint.OfCones([.. Cones.Select(cone => cone.ToTimePoint(readout))]);
        }

        PlanSummary plan = Plan.Summary();
        double usualRareChance = readout == Readout.Shots ? 1 : ErrorBars.RareChance(plan);
        return new TimePoint(Time, plan, [.. Observables.Select(value => value.ToEstimate())])
        {
            Goal = ShotsAsked,
            Samples = [.. Observables.Select(value => value.ToSamples(usualRareChance))],
            Weights = Weights ?? [],
            Pooled = [.. Batches?.Select(batch => batch.ToTimePoint(readout)) ?? []],
        };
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
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? PlainTrotter = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? ConeQubits = null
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
                found.PlainTrotter,
                found.ConeQubits
            );

        public ObservableEstimate ToEstimate() =>
            new(Name, Estimate, StandardError, BiasBound, Shots, Groups, HoeffdingShots, Exact)
            {
                PlainTrotter = PlainTrotter,
                ConeQubits = ConeQubits,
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
