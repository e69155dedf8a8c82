using System.Text.Json.Nodes;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;
using static TrotterLcu.Host.Output.TextReport;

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

    public JsonNode? Json() => JsonReport.List(rows.Select(row => row.Json()));

    public void Describe(Page page)
    {
        if (rows.Length == 0)
        {
            return;
        }

        string[] columns = ["schedule", "terms", "one-norm", "until t", "least", "greatest"];
        page.Table("Drives, with bounds on each schedule from t = 0", columns, rows.Select(row => row.Cells()));
        if (rows.Any(row => row.End is null))
        {
            page.Line("Give --time to see the range of an expression.");
        }
    }

    public Chart Chart()
    {
        if (rows.Length == 0)
        {
            throw new InputException("--plot draws schedules, but H has none.");
        }

        Chart.Series Curve(Row row, int hue)
        {
            double end = row.End ?? throw new InputException("--plot needs a --time to draw up to.");

            // The last point lies just inside, since a jump at the end has no effect.
            double[] times = [.. Enumerable.Range(0, CurvePoints).Select(k => end * k / CurvePoints)];
            double[] values = Array.ConvertAll(times, row.Drive.Schedule.At);
            return new Chart.Series(row.Drive.Schedule.Name, hue, Plots.Chart.Style.Line, times, values);
        }

        return new Chart("Schedules", "time t", "value", Logarithmic: false, [.. rows.Select(Curve)]);
    }

    private sealed record Row(Drive Drive, double? End, (double Low, double High)? Range)
    {
        public JsonObject Json() =>
            new()
            {
                ["schedule"] = Drive.Schedule.Name,
                ["period"] = Drive.Schedule.Period,
                ["terms"] = Drive.Operator.Terms.Length,
                ["oneNorm"] = Drive.Operator.OneNorm,
                ["time"] = End,
                ["least"] = Range?.Low,
                ["greatest"] = Range?.High,
            };

        public string[] Cells()
        {
            static string Shown(double? number) => number is double known ? Number(known) : "";
            double?[] figures = [Drive.Operator.Terms.Length, Drive.Operator.OneNorm, End, Range?.Low, Range?.High];
            return [Drive.Schedule.Name, .. figures.Select(Shown)];
        }
    }
}
