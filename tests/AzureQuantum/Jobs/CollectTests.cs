using System.Text.Json.Nodes;
using TrotterLcu.Tests.Export;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

public class CollectTests : AzureSession
{
    [Fact]
    public void LostFailedAndMissingShotsAreCountedApart()
    {
        Service.OnCreate = job =>
        {
            job.Statuses = new(["Waiting", "Recalibrating", "Finishing", job.Index == 0 ? "Succeeded" : "Completed"]);
            job.Spoil =
                job.Index != 1
                    ? null
                    : shots =>
                    {
                        (shots[0], shots[1999], shots[1000]) = (
                            new JsonArray("-"),
                            new JsonArray("Loss"),
                            JsonNode.Parse("""{"Error": {"Code": "0x1", "Name": "Sample"}}""")
                        );
                        shots.RemoveRange(500, 8);
                    };
        };
        Json($"submit {ThreeJobs}");
        Assert.Matches(
            "(?s)3 Recalibrating.*another number of shots.*2 shots lost a qubit and 1 failed",
            Run("collect").Error
        );

        // The counts are in the ledger now.
        Variables.Clear();
        int calls = Service.Server.Requests.Count;
        Assert.Equal(
            """{"requested":6000,"used":5989,"lost":2,"failed":1,"missingCircuits":0}""",
            CollectAndCheck()["shots"]!.ToJsonString()
        );
        Assert.Equal(calls, Service.Server.Requests.Count);
    }

    [Fact]
    public void FailedJobsAreReportedAndSentAgainOnlyWhenAsked()
    {
        const string Submit = $"submit {Coarse.Options} --method ncc --circuits 6 --target rigetti.sim.qvm --seed 1";
        Service.OnCreate = job =>
        {
            job.Statuses = new([job.Index < 2 ? "Failed" : "Completed"]);
            job.ErrorData =
                job.Index == 0
                    ? new() { ["code"] = null, ["message"] = null }
                    : new() { ["code"] = "QIRPreProcessingFailed", ["message"] = $"See {Service.Storage.Sign("log")}" };
        };
        int jobs = (int)Json(Submit)["submission"]!["jobs"]!;
        JsonNode json = Json("collect");
        Assert.Equal((2, 2), ((int)json["jobs"]!["Failed"]!, (int)json["shots"]!["missingCircuits"]!));
        Assert.Matches(
            "(?s)no reason was given.*QIRPreProcessingFailed.*--retry-failed",
            json["notes"]!.ToJsonString()
        );
        Assert.InRange((double)Coarse.Result(json)["biasBound"]!, 0.4, 10);
        Assert.Equal((0, jobs), ((int)Json(Submit)["submission"]!["jobs"]!, Service.Jobs.Count));
        Assert.Equal(
            (2, jobs + 2),
            ((int)Json(Submit + " --retry-failed")["submission"]!["jobs"]!, Service.Jobs.Count)
        );
        Assert.InRange((double)Coarse.Result(Json("collect"))["biasBound"]!, 0, 0.06);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnUnreadableOutputHoldsUpNoOtherAndIsNotPaidForAgain(bool noLink)
    {
        const string Submit = $"submit {Coarse.Options} --method ncc --circuits 6 --target rigetti.sim.qvm --seed 1";
        Service.OnCreate = job => job.Spoil = job.Index == 0 && !noLink ? shots => shots.Add("nonsense") : null;
        Service.OutputLink = (container, blob) =>
            noLink && Service.Jobs[container[4..]].Index == 0 ? "" : Service.Storage.Sign(container, blob);
        int jobs = (int)Json(Submit)["submission"]!["jobs"]!;
        JsonNode statuses = Json("collect")["jobs"]!;
        Assert.Equal((1, jobs - 1), ((int)statuses["Unreadable"]!, (int)statuses["Completed"]!));
        Assert.Equal((0, jobs), ((int)Json(Submit + " --retry-failed")["submission"]!["jobs"]!, Service.Jobs.Count));
    }

    [Fact]
    public void ExpiredUnsignedAndRevokedLinksAreReplaced()
    {
        Service.OutputLink = (container, blob) =>
            Service.Jobs[container[4..]].Index switch
            {
                0 => Service.Storage.Sign(container, blob, hours: -1),
                1 => Service.Storage.Sign(container, blob).Split('?')[0],
                _ => Service.Storage.Sign(container, blob, signature: "revoked"),
            };
        Json($"submit {ThreeJobs}");
        CollectAndCheck();
        Assert.Equal(4, Service.Storage.Server.Requests.Count(request => request.Method == "GET"));
    }

    [Fact]
    public void ASyntaxCheckersZerosAreNotData()
    {
        Json("submit --terms X0 --time 0.5 --observable Z0 --target quantinuum.sim.h2-1sc");
        AssertFails(2, "collect", "not data");
        Json("status");
        Assert.Equal(1, (int)Json("status")["jobs"]!["Completed"]!);
    }

    // With 41 shots the counts are 32 and 9, where sampling would spread by 0.13.
    [Fact]
    public void ASimulatorThatRoundsHasARoundingErrorAndNoShotNoise()
    {
        Json(
            "submit --terms X0 --time 0.5 --observable Z0 --target ionq.simulator --circuits 1 --shots-per-circuit 41"
        );
        JsonNode result = Coarse.Result(Json("collect"));
        Assert.Equal(1.0 / 41, (double)result["standardError"]!, 1e-12);
        Assert.Equal(Math.Cos(1), (double)result["estimate"]!, 2.0 / 41);
    }

    [Fact]
    public void AnOutputOfTheWrongShapeIsAFailedJob()
    {
        Service.OnCreate = job => job.Spoil = shots => shots[0] = new JsonArray(0, 1);
        Json("submit --terms X0 --time 0.5 --observable Z0 --target rigetti.sim.qvm");
        AssertFails(1, "collect", "is not 1 bit");
    }

    [Fact]
    public void CancelStopsWhatRunsAndKeepsWhatFinished()
    {
        Service.OnCreate = job => job.Statuses = new([job.Index == 0 ? "Completed" : "Executing"]);
        Json(
            "submit --terms X0 --time 0.5 --observable Z0 --target rigetti.sim.qvm "
                + "--circuits 3 --shots-per-circuit 10000"
        );
        Assert.Equal(10_000, (int)Json("collect --partial")["shots"]!["used"]!);
        Assert.Equal(2, (int)Json("cancel")["jobs"]!["CancellationRequested"]!);
        JsonNode json = Json("collect");
        Assert.Equal("""{"Cancelled":2,"Completed":1}""", json["jobs"]!.ToJsonString());
        Assert.Equal(Math.Cos(1), (double)Coarse.Result(json)["estimate"]!, 4 * Math.Sin(1) / Math.Sqrt(10_000));
    }

    [Fact]
    public void ASeriesKeepsItsFinishedTimesWhenAnotherFails()
    {
        Service.OnCreate = job => job.Statuses = new([job.Index == 1 ? "Failed" : "Completed"]);
        const string Submit =
            "submit --terms X0 --time 0.25:0.75:0.25 --observable Z0 --circuits 20 --target rigetti.sim.qvm";
        Json(Submit);
        JsonNode partial = Json("collect");
        Assert.Equal([0.25, 0.75], partial["points"]!.AsArray().Select(point => (double)point!["time"]!));
        Assert.Contains("no estimate for t = 0.5", partial["notes"]!.ToJsonString());

        Assert.Equal(1, (int)Json($"{Submit} --retry-failed")["submission"]!["jobs"]!);
        JsonArray points = Json("collect")["points"]!.AsArray();
        Assert.Equal(3, points.Count);
        Assert.All(points, point =>
            Assert.Equal(
                Math.Cos(2 * (double)point!["time"]!),
                (double)point["observables"]![0]!["estimate"]!,
                4 / Math.Sqrt(2000)
            )
        );
    }
}
