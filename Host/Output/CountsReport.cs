using System.Text.Json.Nodes;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>Estimates from counts, in the shape of a run's result, with an account of the shots.</summary>
/// <param name="source">Where the counts came from: a target, or "counts" for a file.</param>
/// <param name="jobs">How many ended in each way, when the counts are from jobs.</param>
internal sealed class CountsReport(
    Manifest manifest,
    CountedResult result,
    string source,
    IReadOnlyDictionary<string, int>? jobs = null
)
{
    public void Write(Destination destination, Terminal terminal)
    {
        terminal.Note(result.Notes);
        terminal.Warn(result.Warnings);
        destination.Write(Json, Tables, Csv);
    }

    private static JsonObject Json(CountedPoint point) =>
        new()
        {
            ["time"] = point.Time,
            ["plan"] = StoredJson.Of(point.Plan),
            ["observables"] = JsonReport.List(point.Observables),
        };

    private static string[] Row(CountedPoint point, CountedEstimate estimate) =>
        [
            Number(point.Time),
            estimate.Name,
            Measured(estimate.Estimate, estimate.StandardError),
            Bound(estimate.BiasBound),
            Count(estimate.Circuits),
            Count(estimate.Shots),
        ];

    // Hoeffding's count does not hold for shots that share a circuit, and the CSV has no column for it.
    private static ObservableEstimate AsInARun(CountedEstimate counted) =>
        new(
            counted.Name,
            counted.Estimate,
            counted.StandardError,
            counted.BiasBound,
            counted.Shots,
            counted.Groups,
            HoeffdingShots: 0,
            Exact: null
        );

    private JsonObject Json()
    {
        JsonObject json = CircuitsReport.Document(manifest);
        json["backend"] = source;
        json["readout"] = "shots";
        json["shots"] = JsonReport.Of(result.Shots);
        json["points"] = new JsonArray([.. result.Points.Select(Json)]);
        json["notes"] = JsonReport.Sentences(result.Notes);
        json["warnings"] = JsonReport.Sentences(result.Warnings);
        if (jobs is not null)
        {
            json["jobs"] = JsonReport.Of(jobs);
        }

        return json;
    }

    private string Csv()
    {
        static TimePoint Point(CountedPoint point) =>
            new(point.Time, point.Plan, [.. point.Observables.Select(AsInARun)]);
        return RunReport.Csv(result.Points.Select(Point), manifest.Seed, isPartial: result.Shots.MissingCircuits > 0);
    }

    private void Tables(Page page)
    {
        string title = $"Estimates ({source}, seed {manifest.Seed}; neither error covers a device's noise)";
        page.Table(
            result.Warnings.Count > 0 ? $"{title}, NOT to be trusted: see the warning" : title,
            ["time", "observable", "estimate ± standard error", "bias bound", "circuits", "shots"],
            result.Points.SelectMany(point => point.Observables, Row),
            keyColumns: 2
        );

        ShotAccount shots = result.Shots;
        double[] account = [shots.Requested, shots.Used, shots.Lost, shots.Failed, shots.MissingCircuits];
        page.Table(
            "Shots",
            ["asked for", "used", "lost", "failed", "circuits with none"],
            [Array.ConvertAll(account, Count)]
        );
        if (jobs is not null)
        {
            JobsReport.Statuses(page, "Jobs", jobs);
        }
    }
}
