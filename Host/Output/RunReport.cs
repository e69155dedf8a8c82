using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;
using static System.FormattableString;
using static TrotterLcu.Host.Output.PlanReport;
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

    public static void Write(StoredRun run, Destination destination, Terminal terminal)
    {
        RunResult result = run.Result;
        terminal.Note(result.Notes);
        terminal.Warn(result.Warnings);
        bool lacksShots = result.IsPartial || run.Shards.Count < run.ShardCount;
        destination.Write(
            run.ToJson,
            page => Tables(page, run, destination),
            () => Csv(result.Points, result.Seed, lacksShots)
        );
    }

    /// <summary>One row per time and observable, with the JSON's names.</summary>
    public static string Csv(IEnumerable<TimePoint> points, ulong seed, bool isPartial) =>
        CsvHeader + string.Concat(Values(points).Select(value => CsvRow(value, seed, isPartial)));

    private static Value[] Values(IEnumerable<TimePoint> points) =>
        [.. points.SelectMany(point => point.Observables, (point, found) => new Value(point, found))];

    private static void Tables(Page page, StoredRun run, Destination destination)
    {
        IReadOnlyList<TimePoint> points = run.Result.Points;
        Value[] values = Values(points);
        bool hasPlans = run.Backend != "exact";
        bool isLongSeries = points.Count > 1 && values.Length > MostRowsBesideFile;
        Problem(page, run.Problem);
        if (destination is { File.Path: string path, Details: false } && isLongSeries)
        {
            Summary(page, run, values, path);
        }
        else if (hasPlans || points.Any(point => point.Plan.LightCone is not null))
        {
            Estimates(page, run, values, details: hasPlans && destination.Details);
        }
        else
        {
            static string[] Cells(Value value) =>
                [Number(value.Point.Time), value.Found.Name, Warranted(value.Found.Estimate, 0)];
            string title = run.Result.IsPartial ? "PARTIAL exact values" : "Exact values";
            page.Table(title, ["time", "observable", "value"], values.Select(Cells), keyColumns: 2);
        }

        if (hasPlans && points.Count > 0)
        {
            TimedPlan[] plans = destination.Details ? AllPlans(page, points) : LongestPlan(page, points);
            Rounds(page, plans);
            TGates(page, plans);
        }
    }

    private static void Summary(Page page, StoredRun run, Value[] values, string path)
    {
        string[] row =
        [
            Count(run.Result.Points.Count),
            Count(run.Result.Points[0].Observables.Count),
            Number(values.Max(value => value.Found.StandardError), "G2"),
            Bound(values.Max(value => value.Found.BiasBound)),
        ];
        page.Table(Title(run), ["times", "observables", "largest standard error", "largest bias bound"], [row]);
        page.Line($"  All {Count(values.Length)} values go to {path}. --details prints them too.");
    }

    private static void Estimates(Page page, StoredRun run, Value[] values, bool details)
    {
        bool hasShots = values.Any(value => value.Found.Shots > 0);
        string?[] Cells(Value value) =>
            [
                Number(value.Point.Time),
                value.Found.Name,
                EstimateCell(value.Found),
                Bound(value.Found.BiasBound),
                value.Found.ConeQubits is int kept ? Count(kept) : null,
                run.Backend == "exact" ? null : ExactCell(value.Found),
                hasShots ? ShotsCell(value.Found) : null,
                details ? Marked(value.Point.Plan, Count(value.Found.HoeffdingShots)) : null,
            ];

        string estimate = hasShots ? "estimate ± standard error" : "estimate";
        string hoeffding = $"Hoeffding shots for ±{Number(run.Result.HoeffdingAccuracy)}";
        string[] columns = ["time", "observable", estimate, "bias bound", "qubits kept", "exact", "shots", hoeffding];
        page.Table(Title(run), columns, values.Select(Cells), keyColumns: 2);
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
    private static string? ExactCell(ObservableEstimate found)
    {
        if (found.Exact is not double value)
        {
            return null;
        }

        const double FourDigits = 1e-3;
        double warranted = Math.Min(found.StandardError, FourDigits * Math.Max(1, Math.Abs(value)));
        return found.StandardError > 0 ? Warranted(value, warranted) : Number(value, "G10");
    }

    private static string ShotsCell(ObservableEstimate found) =>
        found.Groups > 1 ? $"{found.Groups} × {Count(found.Shots)}" : Count(found.Shots);

    private static TimedPlan[] LongestPlan(Page page, IReadOnlyList<TimePoint> points)
    {
        TimePoint point = points.MaxBy(point => Math.Abs(point.Time))!;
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
        page.Table(
            $"Plan for t = {Number(point.Time)} (gates are means per shot; --details shows more)",
            ["method", "order", "circuit", "segments", "rotations", "CNOTs", "shot overhead"],
            [row]
        );
        TimedPlan[] shown = [new(point.Time, plan)];
        Remarks(page, shown);
        return shown;
    }

    private static TimedPlan[] AllPlans(Page page, IReadOnlyList<TimePoint> points)
    {
        TimedPlan[] shown = [.. points.Select(point => new TimedPlan(point.Time, point.Plan))];
        Series(page, "Plan", shown);
        return shown;
    }

    private static string CsvRow(Value value, ulong seed, bool isPartial)
    {
        (TimePoint point, ObservableEstimate found) = value;
        PlanSummary plan = point.Plan;
        string[] parts =
        [
            Invariant($"{point.Time},{CsvText(found.Name)}"),
            Invariant($"{found.Estimate},{found.StandardError},{found.BiasBound},{found.Shots},{found.Exact}"),
            Invariant($"{plan.Method},{plan.Order},{plan.Circuit.Name()},{plan.Segments}"),
            Invariant($"{plan.LcuOneNorm},{plan.ErrorBound},{plan.Rotations},{plan.Cnots}"),
            Invariant($"{seed},{JsonReport.Schema}"),
            isPartial ? "true" : "false",
        ];
        return string.Join(',', parts) + "\n";
    }

    // A spreadsheet would run a cell such as "-Z0" as a formula; a leading apostrophe keeps it text.
    private static string CsvText(string text)
    {
        string guard = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "";
        return $"\"{guard}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private sealed record Value(TimePoint Point, ObservableEstimate Found);
}
