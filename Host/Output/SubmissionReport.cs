using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Simulation.Stored;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>What a submission sends, what it costs, and the error to expect.</summary>
/// <param name="Rehearsal">The result of simulating the circuits, if that was done.</param>
/// <param name="Noise">The chance that a two-qubit gate fails, if the user gave one.</param>
internal sealed record SubmissionReport(Submission Submission, Quote Quote, CountedResult? Rehearsal, double? Noise)
{
    private Manifest Manifest => Quote.Manifest!;

    private long Shots => Quote.Jobs.Sum(job => job.Shots);

    public void Tables(Page page)
    {
        CircuitsReport.Write(page, Manifest, "jobs", Rehearsal);
        if (Noise is double noise)
        {
            string[] Row(ManifestPoint point) => [Number(point.Time), Number(point.FaultFreeChance(noise), "G3")];
            page.Table(
                $"If each two-qubit gate fails with the chance {Number(noise)} (the bias bound does not cover noise)",
                ["time", "chance of a shot with no fault"],
                Manifest.Points.Select(Row)
            );
        }

        page.Paragraph(
            $"To send to {Submission.Target.Id}: {Quote.Jobs.Count} of {Manifest.Circuits.Count} jobs, "
                + $"{Count(Shots)} shots. Price: {Quote.Price}."
        );
    }

    public JsonObject Json(bool dryRun)
    {
        JsonObject json = CircuitsReport.Document(Manifest);
        if (Manifest.Points is [ManifestPoint only])
        {
            json["time"] = only.Time;
            json["plan"] = StoredJson.Of(only.Plan);
        }

        json["points"] = new JsonArray([.. Manifest.Points.Select(Point)]);
        json["submission"] = new JsonObject
        {
            ["target"] = Submission.Target.Id,
            ["profile"] = Manifest.Profile.Name(),
            ["parameters"] = Submission.Parameters.ToJson(),
            ["dryRun"] = dryRun,
            ["jobs"] = Quote.Jobs.Count,
            ["shots"] = Shots,
            ["price"] = Quote.Price.ToString(),
            ["priceAmount"] = Quote.Price.Amount,
            ["priceUnit"] = Quote.Price.Unit,
            ["noise"] = Noise,
            ["faultFreeChance"] = Manifest.Points.Min(FaultFreeChance),
            ["observables"] = Errors(),
            ["circuits"] = JsonReport.List(Quote.Jobs),
        };
        return json;
    }

    private JsonObject Point(ManifestPoint point) =>
        new()
        {
            ["time"] = point.Time,
            ["plan"] = StoredJson.Of(point.Plan),
            ["faultFreeChance"] = FaultFreeChance(point),
        };

    private double? FaultFreeChance(ManifestPoint point) => Noise is double noise ? point.FaultFreeChance(noise) : null;

    private JsonArray Errors()
    {
        double[]? simulated = CircuitsReport.StandardErrors(Rehearsal);
        JsonObject Json(ExpectedError error, int index) =>
            new()
            {
                ["time"] = error.Time,
                ["name"] = error.Name,
                ["standardError"] = simulated?[index],
                ["standardDeviationBound"] = error.IsBound ? error.StandardDeviation : null,
                ["standardDeviationEstimate"] = error.IsBound ? null : error.StandardDeviation,
                ["biasBound"] = error.BiasBound,
            };
        return [.. ExpectedError.Of(Manifest).Select(Json)];
    }
}
