using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Output;

/// <summary>A run as CSV: one row per time and observable, with the JSON's names.</summary>
internal static class CsvReport
{
    public static string Run(RunResult result) => string.Concat(
        result.Points.SelectMany(point => point.Observables.Select(o => Row(result, point, o)))
            .Prepend("time,name,estimate,standardError,biasBound,shots,exact,method,order,circuit,segments,mu,errorBound,rotations,cnots,seed,schema\n"));

    private static string Row(RunResult result, TimePoint point, ObservableEstimate o) => string.Create(
        CultureInfo.InvariantCulture,
        $"{point.Time},{Text(o.Name)},{o.Estimate},{o.StandardError},{o.BiasBound},{o.Shots},{o.Exact},{point.Plan.Method},{point.Plan.Order},{point.Plan.Circuit.Name()},"
        + $"{point.Plan.Segments},{point.Plan.LcuOneNorm},{point.Plan.ErrorBound},{point.Plan.Rotations},{point.Plan.Cnots},{result.Seed},{JsonReport.Schema}\n");

    // A spreadsheet would run a cell such as "-Z0" as a formula; a leading apostrophe keeps it text.
    private static string Text(string text) =>
        $"\"{(text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
