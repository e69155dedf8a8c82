using System.Text.Json;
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

    public void Tables(TextWriter writer)
    {
        CircuitsReport.Write(writer, Manifest, "jobs", Rehearsal);
        if (Noise is double noise)
        {
            Table(
                writer,
                $"If each two-qubit gate fails with the chance {Number(noise)} (the bias bound does not cover noise)",
                ["time", "chance of a shot with no fault"],
                Manifest.Points.Select(point =>
                    new[] { Number(point.Time), Number(point.FaultFreeChance(noise), "G3") }
                )
            );
        }

        writer.WriteLine();
        writer.WriteLine(
            $"To send to {Submission.Target.Id}: {Quote.Jobs.Count} of {Manifest.Circuits.Count} jobs, "
                + $"{Count(Shots)} shots. "
                + $"Price: {Quote.Price}."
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
            ["faultFreeChance"] = Noise is double noise
                ? Manifest.Points.Min(point => point.FaultFreeChance(noise))
                : null,
            ["observables"] = Errors(),
            ["circuits"] = JsonSerializer.SerializeToNode(Quote.Jobs, StoredJson.Options),
        };
        return json;
    }

    private JsonObject Point(ManifestPoint point) =>
        new()
        {
            ["time"] = point.Time,
            ["plan"] = StoredJson.Of(point.Plan),
            ["faultFreeChance"] = Noise is double noise ? point.FaultFreeChance(noise) : null,
        };

    private JsonArray Errors()
    {
        double[]? simulated = CircuitsReport.StandardErrors(Rehearsal);
        JsonArray errors = [];
        foreach ((int index, ExpectedError error) in ExpectedError.Of(Manifest).Index())
        {
            errors.Add(
                new JsonObject
                {
                    ["time"] = error.Time,
                    ["name"] = error.Name,
                    ["standardError"] = simulated?[index],
                    ["standardDeviationBound"] = error.IsBound ? error.StandardDeviation : null,
                    ["standardDeviationEstimate"] = error.IsBound ? null : error.StandardDeviation,
                    ["biasBound"] = error.BiasBound,
                }
            );
        }

        return errors;
    }
}
