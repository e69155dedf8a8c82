using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>The result of run or merge, as JSON, tables and CSV.</summary>
internal static class RunReport
{
    public static void Write(Destination destination, StoredRun run) =>
        destination.Write(
            destination.NeedsJson ? run.ToJson() : [],
            writer => Tables(writer, run),
            () => Csv(run.Result() with { IsPartial = run.Partial || run.Shards.Included.Length < run.Shards.Count })
        );

    /// <summary>One row per time and observable, with the JSON's names.</summary>
    public static string Csv(RunResult result) =>
        string.Concat(
            result
                .Points.SelectMany(point => point.Observables.Select(o => Row(result, point, o)))
                .Prepend(
                    "time,name,estimate,standardError,biasBound,shots,exact,method,order,circuit,segments,mu,errorBound,rotations,cnots,seed,schema,partial\n"
                )
        );

    private static void Tables(TextWriter writer, StoredRun run)
    {
        Problem(writer, run.Problem);
        IReadOnlyList<TimePoint> points = run.Result().Points;
        Table(
            writer,
            "Plan (gates are means per shot)",
            ["time", .. PlanColumns],
            points.Select(point => (string[])[Number(point.Time), .. PlanRow(point.Plan)])
        );
        Rounds(writer, [.. points.Select(point => (point.Time, point.Plan))]);
        string[] exact = points.Any(point => point.Observables[0].Exact is not null) ? ["exact"] : [];
        string shards =
            run.Shards.Count == 1 ? ""
            : run.Shards.Included is [int one] ? $", shard {one} of {run.Shards.Count}"
            : $", {run.Shards.Included.Length} of {run.Shards.Count} shards";
        Table(
            writer,
            $"{(run.Partial ? "PARTIAL estimates" : "Estimates")} ({run.Backend}, readout {run.Readout}, seed {run.Seed}{shards})",
            [
                "time",
                "observable",
                "estimate",
                "standard error",
                "bias bound",
                .. exact,
                "shots",
                $"Hoeffding shots for ±{Number(run.HoeffdingAccuracy)}",
            ],
            points.SelectMany(point =>
                point.Observables.Select(o =>
                    (string[])
                        [
                            Number(point.Time),
                            o.Name,
                            Number(o.Estimate, "G9"),
                            Number(o.StandardError, "G3"),
                            Bound(o.BiasBound),
                            .. exact.Select(_ => o.Exact is double value ? Number(value, "G12") : ""),
                            o.Groups > 1 ? $"{o.Groups} × {Count(o.Shots)}" : Count(o.Shots),
                            Count(o.HoeffdingShots),
                        ]
                )
            )
        );
    }

    private static string Row(RunResult result, TimePoint point, ObservableEstimate o) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{point.Time},{Text(o.Name)},{o.Estimate},{o.StandardError},{o.BiasBound},{o.Shots},{o.Exact},{point.Plan.Method},{point.Plan.Order},{point.Plan.Circuit.Name()},"
                + $"{point.Plan.Segments},{point.Plan.LcuOneNorm},{point.Plan.ErrorBound},{point.Plan.Rotations},{point.Plan.Cnots},{result.Seed},{JsonReport.Schema},{(result.IsPartial ? "true" : "false")}\n"
        );

    // A spreadsheet would run a cell such as "-Z0" as a formula; a leading apostrophe keeps it text.
    private static string Text(string text) =>
        $"\"{(text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
