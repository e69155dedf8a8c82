using System.Text.Json.Nodes;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Host.Output;

/// <summary>Each drive's size, and its schedule's range and curve from time 0.</summary>
internal sealed class DriveReport
{
    private const int CurvePoints = 4000;

    private readonly Row[] rows;

    /// <param name="time">
    /// Where the schedules end. Without it, each ends with its period or its table, if it has one.
    /// </param>
    public DriveReport(PauliSum hamiltonian, double? time)
    {
        double? longest = hamiltonian.Drives.Max(drive => drive.Schedule.Period ?? drive.Schedule.LastRow);
        Row RowOf(Drive drive)
        {
            double? end = time ?? drive.Schedule.Period ?? drive.Schedule.LastRow ?? longest;
            return new Row(drive, end, end is null ? null : drive.Schedule.Range(0, end.Value));
        }

        rows = [.. hamiltonian.Drives.Select(RowOf)];
    }

    public JsonArray Json() =>
        new([
            .. rows.Select(row => new JsonObject
            {
                ["schedule"] = row.Drive.Schedule.Name,
                ["period"] = row.Drive.Schedule.Period,
                ["terms"] = row.Drive.Operator.Terms.Length,
                ["oneNorm"] = row.Drive.Operator.OneNorm,
                ["time"] = row.End,
                ["least"] = row.Range?.Low,
                ["greatest"] = row.Range?.High,
            }),
        ]);

    public void Describe(TextWriter writer)
    {
        if (rows.Length == 0)
        {
            return;
        }

        static string Shown(double? number) => number is double known ? TextReport.Number(known) : "";
        TextReport.Table(
            writer,
            "Drives, with bounds on each schedule from t = 0",
            ["schedule", "terms", "one-norm", "until t", "least", "greatest"],
            rows.Select(row =>
                new[]
                {
                    row.Drive.Schedule.Name,
                    $"{row.Drive.Operator.Terms.Length}",
                    Shown(row.Drive.Operator.OneNorm),
                    Shown(row.End),
                    Shown(row.Range?.Low),
                    Shown(row.Range?.High),
                }
            )
        );
        if (rows.Any(row => row.End is null))
        {
            writer.WriteLine("Give --time to see the range of an expression.");
        }
    }

    public Chart Chart()
    {
        if (rows.Length == 0 || rows.Any(row => row.End is null))
        {
            throw new InputException(
                rows.Length == 0 ? "--plot draws schedules, but H has none." : "--plot needs a --time to draw up to."
            );
        }

        Chart.Series Curve(Row row, int hue)
        {
            // The last point lies just inside, since a jump at the end has no effect.
            double[] times = [.. Enumerable.Range(0, CurvePoints).Select(k => row.End!.Value * k / CurvePoints)];
            double[] values = Array.ConvertAll(times, row.Drive.Schedule.At);
            return new Chart.Series(row.Drive.Schedule.Name, hue, Plots.Chart.Style.Line, times, values);
        }

        return new Chart("Schedules", "time t", "value", Logarithmic: false, [.. rows.Select(Curve)]);
    }

    private sealed record Row(Drive Drive, double? End, (double Low, double High)? Range);
}
