using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;
using static System.FormattableString;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>The result of run or merge, as JSON, tables and CSV. The tables give the answer first.</summary>
internal static class RunReport
{
    // When a file takes the result, a series with more rows than this is only summarised.
    private const int MostRowsBesideFile = 40;

    private const string CsvHeader =
        "time,name,estimate,standardError,biasBound,shots,exact,"
        + "method,order,circuit,segments,mu,errorBound,rotations,cnots,seed,schema,partial\n";

    /// <summary>A run in the command line's words.</summary>
    /// <param name="state">The start state as the user wrote it, or null to keep its name.</param>
    public static StoredRun Worded(StoredRun run, string? state = null) =>
        run.WithLabels(state, run.Result.Notes.Select(Flags.Translate).Distinct());

    public static void Write(Destination destination, StoredRun run)
    {
        bool lacksShots = run.Result.IsPartial || run.Shards.Count < run.ShardCount;
        destination.Write(
            destination.NeedsJson ? run.ToJson() : [],
            writer => Tables(writer, run, destination),
            () => Csv(run.Result with { IsPartial = lacksShots })
        );
    }

    /// <summary>One row per time and observable, with the JSON's names.</summary>
    public static string Csv(RunResult result) =>
        CsvHeader + string.Concat(Rows(result).Select(row => CsvRow(result, row.Point, row.Found)));

    private static IEnumerable<(TimePoint Point, ObservableEstimate Found)> Rows(RunResult result) =>
        result.Points.SelectMany(point => point.Observables.Select(found => (point, found)));

    private static void Tables(TextWriter writer, StoredRun run, Destination destination)
    {
        bool details = destination.Details;
        Problem(writer, run.Problem);
        if (destination.FilePath is string path && !details && IsLongSeries(run.Result))
        {
            Summary(writer, run, path);
            return;
        }

        if (run.Backend == "exact" && run.Result.Points.Any(point => point.Plan.LightCone is not null))
        {
            Estimates(writer, run, details: false);
            return;
        }

        if (run.Backend == "exact")
        {
            IEnumerable<string[]> values = Rows(run.Result)
                .Select(row => new[] { Number(row.Point.Time), row.Found.Name, Warranted(row.Found.Estimate, 0) });
            Table(
                writer,
                run.Result.IsPartial ? "PARTIAL exact values" : "Exact values",
                ["time", "observable", "value"],
                values,
                keyColumns: 2
            );
            return;
        }

        Estimates(writer, run, details);
        IReadOnlyList<TimePoint> points = run.Result.Points;
        if (details)
        {
            AllPlans(writer, points);
        }
        else if (points.MaxBy(point => Math.Abs(point.Time)) is TimePoint longest)
        {
            OnePlan(writer, longest);
        }
    }

    private static bool IsLongSeries(RunResult result) =>
        result.Points.Count > 1 && Rows(result).Count() > MostRowsBesideFile;

    private static void Summary(TextWriter writer, StoredRun run, string path)
    {
        IReadOnlyList<TimePoint> points = run.Result.Points;
        ObservableEstimate[] all = [.. Rows(run.Result).Select(row => row.Found)];
        string[] row =
        [
            Count(points.Count),
            Count(points[0].Observables.Count),
            Number(all.Max(found => found.StandardError), "G2"),
            Bound(all.Max(found => found.BiasBound)),
        ];
        Table(writer, Title(run), ["times", "observables", "largest standard error", "largest bias bound"], [row]);
        writer.WriteLine($"  All {Count(all.Length)} values go to {path}. --details prints them too.");
        if (run.Backend != "exact")
        {
            OnePlan(writer, points.MaxBy(point => Math.Abs(point.Time))!);
        }
    }

    private static void Estimates(TextWriter writer, StoredRun run, bool details)
    {
        (TimePoint Point, ObservableEstimate Found)[] rows = [.. Rows(run.Result)];
        bool hasShots = rows.Any(row => row.Found.Shots > 0);
        List<Column> columns =
        [
            new("time", (point, _) => Number(point.Time)),
            new("observable", (_, found) => found.Name),
            new(hasShots ? "estimate ± standard error" : "estimate", (_, found) => EstimateCell(found)),
            new("bias bound", (_, found) => Bound(found.BiasBound)),
        ];
        if (rows.Any(row => row.Found.ConeQubits is not null))
        {
            columns.Add(new("qubits kept", (_, found) => Count(found.ConeQubits ?? 0)));
        }

        if (run.Backend != "exact" && rows.Any(row => row.Found.Exact is not null))
        {
            columns.Add(new("exact", (_, found) => ExactCell(found)));
        }

        if (hasShots)
        {
            columns.Add(new("shots", (_, found) => ShotsCell(found)));
        }

        if (details)
        {
            string heading = $"Hoeffding shots for ±{Number(run.Result.HoeffdingAccuracy)}";
            columns.Add(new(heading, (point, found) => Marked(point.Plan, Count(found.HoeffdingShots))));
        }

        Table(
            writer,
            Title(run),
            [.. columns.Select(column => column.Heading)],
            rows.Select(row => columns.Select(column => column.Cell(row.Point, row.Found)).ToArray()),
            keyColumns: 2
        );
    }

    private static string Title(StoredRun run)
    {
        List<string> facts =
        [
            run.Backend,
            $"readout {run.Readout.ToString().ToLowerInvariant()}",
            $"seed {run.Result.Seed}",
        ];
        if (run.IsTrajectory)
        {
            facts.Add("trajectory");
        }

        if (run.Noise > 0)
        {
            facts.Add($"noise {Number(run.Noise)}");
        }

        if (run.ShardCount > 1)
        {
            facts.Add(
                run.Shards is [int only]
                    ? $"shard {only} of {run.ShardCount}"
                    : $"{run.Shards.Count} of {run.ShardCount} shards"
            );
        }

        if (run.Backend == "exact")
        {
            facts = ["exact evolution of each light cone"];
        }

        string title = $"{(run.Result.IsPartial ? "PARTIAL estimates" : "Estimates")} ({string.Join(", ", facts)})";
        return run.Result.Warnings.Count > 0 ? $"{title}, NOT to be trusted: see the warning" : title;
    }

    private static string EstimateCell(ObservableEstimate found)
    {
        // The true bias is usually far below its bound, so a value with no other error gets two digits beyond it.
        const double TwoDigitsBeyond = 0.01;
        return found.StandardError > 0
            ? Measured(found.Estimate, found.StandardError)
            : Warranted(found.Estimate, TwoDigitsBeyond * found.BiasBound);
    }

    // The exact value has the digits of its estimate, and keeps about four when the error bar is wide.
    private static string ExactCell(ObservableEstimate found)
    {
        if (found.Exact is not double value)
        {
            return "";
        }

        const double FourDigits = 1e-3;
        double warranted = Math.Min(found.StandardError, FourDigits * Math.Max(1, Math.Abs(value)));
        return found.StandardError > 0 ? Warranted(value, warranted) : Number(value, "G10");
    }

    private static string ShotsCell(ObservableEstimate found) =>
        found.Groups > 1 ? $"{found.Groups} × {Count(found.Shots)}" : Count(found.Shots);

    private static void OnePlan(TextWriter writer, TimePoint point)
    {
        PlanSummary plan = point.Plan;
        string[] row =
        [
            MethodName(plan),
            Count(plan.Order),
            plan.Circuit.Name(),
            Count(plan.Segments),
            Marked(plan, Count(plan.Rotations)),
            Marked(plan, Count(plan.Cnots)),
            Marked(plan, Number(point.ShotOverhead, "G4")),
        ];
        Table(
            writer,
            $"Plan for t = {Number(point.Time)} (gates are means per shot; --details shows more)",
            ["method", "order", "circuit", "segments", "rotations", "CNOTs", "shot overhead"],
            [row]
        );
        ExplainMarks(writer, [plan]);
        ConeReport.Write(writer, [plan]);
        Rounds(writer, [(point.Time, plan)]);
        TGateReport.Write(writer, [(point.Time, plan)]);
    }

    private static void AllPlans(TextWriter writer, IReadOnlyList<TimePoint> points)
    {
        IEnumerable<string[]> rows = points.Select(point => PlanRow(point.Plan).Prepend(Number(point.Time)).ToArray());
        Table(writer, "Plan (gates are means per shot)", ["time", .. PlanColumns], rows);
        ExplainMarks(writer, points.Select(point => point.Plan));
        ConeReport.Write(writer, points.Select(point => point.Plan));
        (double, PlanSummary)[] plans = [.. points.Select(point => (point.Time, point.Plan))];
        Rounds(writer, plans);
        TGateReport.Write(writer, plans);
    }

    private static string CsvRow(RunResult result, TimePoint point, ObservableEstimate found)
    {
        PlanSummary plan = point.Plan;
        string[] parts =
        [
            Invariant($"{point.Time},{CsvText(found.Name)}"),
            Invariant($"{found.Estimate},{found.StandardError},{found.BiasBound},{found.Shots},{found.Exact}"),
            Invariant($"{plan.Method},{plan.Order},{plan.Circuit.Name()},{plan.Segments}"),
            Invariant($"{plan.LcuOneNorm},{plan.ErrorBound},{plan.Rotations},{plan.Cnots}"),
            Invariant($"{result.Seed},{JsonReport.Schema}"),
            result.IsPartial ? "true" : "false",
        ];
        return string.Join(',', parts) + "\n";
    }

    // A spreadsheet would run a cell such as "-Z0" as a formula; a leading apostrophe keeps it text.
    private static string CsvText(string text)
    {
        string guard = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "";
        return $"\"{guard}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private sealed record Column(string Heading, Func<TimePoint, ObservableEstimate, string> Cell);
}
