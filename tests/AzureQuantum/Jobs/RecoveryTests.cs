using System.Diagnostics;
using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Tests.AzureQuantum.Fakes;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

/// <summary>
/// The server records a second create of one id as a violation, and the count of its jobs shows one under a new id.
/// </summary>
public class RecoveryTests : AzureSession
{
    private const string TwoJobs =
        "--terms X0 --time 0.5 --observable Z0 --observable Y0 --circuits 1 "
        + "--shots-per-circuit 2000 --target rigetti.sim.qvm";

    [Fact]
    public void ThrottlingOutagesAndLostRepliesCostNoJob()
    {
        List<TimeSpan> times = [];
        var clock = Stopwatch.StartNew();
        int others = 0;
        Service.Interfere = (request, answer) =>
        {
            if (request.Method != "PUT")
            {
                return (++others % 5) switch
                {
                    1 => new Reply(502, "<html>"),
                    2 => FakeWorkspace.Error(429, "Slow", "", "Retry-After: 0\r\n"),
                    _ => answer(),
                };
            }

            times.Add(clock.Elapsed);
            Reply After(Reply reply) => answer() is { Status: 201 } ? reply : new Reply(400);
            return times.Count switch
            {
                1 => FakeWorkspace.Error(429, "Slow", "", "Retry-After: 1\r\n"),
                2 => After(Reply.Lost),
                3 => Reply.Lost,
                4 => After(new Reply(500)),
                5 => new Reply(503),
                _ => answer(),
            };
        };
        Json($"submit {ThreeJobs}");
        CollectAndCheck();
        Assert.Equal((3, 6), (Service.Jobs.Count, times.Count));
        Assert.InRange((times[1] - times[0]).TotalSeconds, 0.99, 60);
    }

    // Calls 5 to 8 of a submit sign and create the two jobs, and the rest belong to collect.
    [Theory]
    [InlineData(5, false)]
    [InlineData(6, false)]
    [InlineData(6, true)]
    [InlineData(7, true)]
    [InlineData(8, false)]
    [InlineData(8, true)]
    [InlineData(12, true)]
    public void AfterAKillTheSameCommandsFinishWithNoDuplicate(int call, bool answered)
    {
        using var stop = new CancellationTokenSource();
        string? onDisk = null;
        Service.Interfere = (request, answer) =>
        {
            if (request.Method == "PUT" && !IsOnDisk(request.Address.Segments[^1]))
            {
                Service.Violations.Add("a job was sent before its id was on disk");
            }

            if (Service.Server.Requests.Count != call)
            {
                return answer();
            }

            // A killed process writes nothing more, so the file as it is now is put back afterwards.
            onDisk = File.ReadAllText(LedgerPath);
            if (answered)
            {
                answer();
            }

            stop.Cancel();
            return Reply.Lost;
        };
        int code = Run($"submit {TwoJobs}", cancellation: stop.Token).Code;
        Assert.Equal(130, code == 0 ? Run("collect", cancellation: stop.Token).Code : code);
        File.WriteAllText(LedgerPath, onDisk);
        int missing = 2 - Service.Jobs.Count;
        Assert.Equal(missing, (int)Json($"submit {TwoJobs}")["submission"]!["jobs"]!);
        CollectAndCheck(observables: 2);
        Assert.Equal(2, Service.Jobs.Count);
    }

    [Fact]
    public void AHalfSentLedgerIsNeitherCollectedNorChangedByAccident()
    {
        Service.Interfere = (request, answer) =>
            request.Method == "PUT" && Service.Jobs.Count == 1
                ? FakeWorkspace.Error(403, "Quota", "Used up.")
                : answer();
        AssertFails(1, $"submit {TwoJobs}", "403 (request r-8): Quota: Used up.");
        AssertFails(2, "collect", "1 of 2 jobs were never sent");
        AssertFails(2, $"submit {TwoJobs.Replace("0.5", "0.6")}", "other options");
        AssertFails(2, $"submit {TwoJobs.Replace("--terms X0", "--terms Y0")}", "other options");
        AssertFails(2, $"submit {TwoJobs.Replace("2000", "2001")}", "other options");
        AssertFails(2, $"submit {TwoJobs} --epsilon 0.1", "its --epsilon differs");
        using (new FileStream(LedgerPath + ".lock", FileMode.Create, FileAccess.ReadWrite, FileShare.None))
        {
            AssertFails(2, $"submit {TwoJobs}", "in use");
        }

        JsonNode cancelled = Json("cancel");
        Assert.Equal(
            (1, 0),
            ((int)cancelled["jobs"]!["Withdrawn"]!, (int)Json($"submit {TwoJobs}")["submission"]!["jobs"]!)
        );
    }

    [Fact]
    public void ContinuingSendsTheKeptProgramsAndSearchesForNoPlan()
    {
        const string Submit =
            "submit --model ising --qubits 3 --time 1 --observable Z0 --method ncc --circuits 3 --seed 1 "
            + "--target rigetti.sim.qvm";
        Service.Interfere = (request, answer) =>
            request.Method == "PUT" && Service.Jobs.Count == 1 ? FakeWorkspace.Error(403, "Quota", "") : answer();
        AssertFails(1, Submit, "Quota");
        Ledger stopped = Ledger.Read(LedgerPath);
        Assert.NotNull(stopped.Manifest.Points[0].Plan.Recipe);

        // No search succeeds within this budget.
        const string Starved = Submit + " --memory-budget 1e-9";
        AssertFails(2, Starved + " --dry-run", "--memory-budget");
        Service.Interfere = (_, answer) => answer();
        Json(Starved);
        Assert.Equal(stopped.Manifest.Circuits.Select(c => c.Sha256), Service.Jobs.Values.Select(job => job.Sha256));
        Json("collect");
        Assert.False(Directory.Exists(LedgerPath + ".programs"));
    }

    [Theory]
    [InlineData("--amplitude")]
    [InlineData("--qubits 2 --observable Z1 --observable energy")]
    public void AQuestionOnMoreQubitsThanItsHamiltonianIsRecognisedAgain(string question)
    {
        string submit = $"submit --terms \"X0 + 2\" --time 0.5 {question} --circuits 2 --target rigetti.sim.qvm";
        Json(submit);
        Assert.Equal(0, (int)Json(submit)["submission"]!["jobs"]!);
    }

    [Fact]
    public void AFailedJobWhoseProgramIsLostGoesAgainFromItsStorage()
    {
        Service.OnCreate = job => job.Statuses = new([job.Index == 0 ? "Failed" : "Completed"]);
        Json($"submit {TwoJobs}");
        Directory.Delete(LedgerPath + ".programs", recursive: true);
        (string address, string qir) = Service.Storage.Blobs.First();
        Service.Storage.Blobs.Remove(address);
        AssertFails(2, $"submit {TwoJobs} --retry-failed", "circuit-0000 cannot be sent again");

        Service.Storage.Blobs[address] = qir;
        Assert.Equal(1, (int)Json($"submit {TwoJobs} --retry-failed")["submission"]!["jobs"]!);
        Assert.Equal(Service.Jobs.Values.First().Sha256, Service.Jobs.Values.Last().Sha256);
        CollectAndCheck(observables: 2);
    }

    [Fact]
    public void ADamagedProgramIsNotSent()
    {
        Service.Interfere = (request, answer) =>
            request.Method == "PUT" && Service.Jobs.Count == 1 ? FakeWorkspace.Error(403, "Quota", "") : answer();
        AssertFails(1, $"submit {TwoJobs}", "Quota");
        foreach (string file in Directory.GetFiles(LedgerPath + ".programs"))
        {
            File.WriteAllText(file, "damaged");
        }

        Service.Interfere = (_, answer) => answer();
        Assert.Contains("fresh draws", Run($"submit {TwoJobs}").Error);
        CollectAndCheck(observables: 2);
        Assert.Equal(4000, Service.Jobs.Values.Sum(job => job.Requested));
    }

    [Fact]
    public void ADeletedJobIsNotPaidForAgain()
    {
        Json($"submit {TwoJobs}");
        Service.Jobs.Remove(Service.Jobs.Keys.First());
        Assert.Equal(
            (0, 1),
            (
                (int)Json($"submit {TwoJobs} --retry-failed")["submission"]!["jobs"]!,
                (int)Json("status")["jobs"]!["Deleted"]!
            )
        );
    }

    [Fact]
    public void CancelAsksAgainAfterAJobThatWasOnceNotFound()
    {
        Service.OnCreate = job => job.Statuses = new(["Executing"]);
        Json($"submit {TwoJobs}");
        (string id, FakeJob hidden) = Service.Jobs.First();
        Service.Jobs.Remove(id);
        Json("status");
        Service.Jobs[id] = hidden;
        Assert.Equal(2, (int)Json("cancel")["jobs"]!["CancellationRequested"]!);
    }

    [Fact]
    public void AJobThatCannotBeCancelledHoldsUpNoOther()
    {
        Service.OnCreate = job => job.Statuses = new(["Executing"]);
        Json($"submit {TwoJobs}");
        string stubborn = Service.Jobs.Keys.First();
        Service.Interfere = (request, answer) =>
            request.Is("POST", stubborn) ? FakeWorkspace.Error(400, "TooLate", "It has started.") : answer();
        AssertFails(1, "cancel", "1 jobs were not cancelled");
        Assert.Equal("""{"Cancelled":1,"Executing":1}""", Json("status")["jobs"]!.ToJsonString());
    }

    private bool IsOnDisk(string id) => File.Exists(LedgerPath) && File.ReadAllText(LedgerPath).Contains(id);
}
