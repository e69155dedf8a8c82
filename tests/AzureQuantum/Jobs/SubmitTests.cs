using System.Text.Json.Nodes;
using TrotterLcu.Tests.Export;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

public class SubmitTests : AzureSession
{
    private const string Sampled = $"{Coarse.Options} --method ncc --seed 1";

    [Fact]
    public void TheWholePathFindsTheTrueValueWithTheErrorThatItForetold()
    {
        JsonNode sent =
                Json($"submit {Sampled} --circuits 1000 --shots-per-circuit 40 --target rigetti.sim.qvm")[
                    "submission"
                ]!,
            collected = Json("collect");
        Coarse.AssertTrue(collected);

        // Identical circuits share a job, up to the target's 10,000 shots.
        Assert.Equal(((int)sent["jobs"]!, 40_000), (Service.Jobs.Count, Service.Jobs.Values.Sum(job => job.Requested)));
        Assert.InRange(Service.Jobs.Count, 10, 12);
        Assert.InRange(Service.Jobs.Values.Max(job => job.Requested), 5000, 10_000);
        Assert.Equal(
            1,
            (double)sent["observables"]![0]!["standardError"]! / (double)Coarse.Result(collected)["standardError"]!,
            0.1
        );
    }

    [Fact]
    public void AnAdaptiveTargetRunsTheCoherentCircuit()
    {
        Assert.Matches(
            @"an estimated \d+",
            (string)
                Json(
                    $"submit {Coarse.Options} --method ncc --circuit coherent "
                        + "--shots-per-circuit 25 --target quantinuum.sim.h2-1e --yes"
                )["submission"]!["price"]!
        );
        Coarse.AssertTrue(Json("collect"));
        Assert.Single(Service.Jobs);
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData("", 0)]
    [InlineData("n", 0)]
    [InlineData("y", 1)]
    public void APaidTargetNeedsAYes(string? answer, int jobs)
    {
        (int code, string output, _) = Run(
            "submit --terms X0 --time 0.5 --observable Z0 --target ionq.qpu.aria-1",
            answer
        );
        Assert.Equal(
            (jobs == 0 ? 2 : 0, jobs, jobs, jobs == 1),
            (code, Service.Jobs.Count, Service.Storage.Blobs.Count, File.Exists(LedgerPath))
        );
        Assert.Matches("(?s)2-qubit gates.*standard error.*1 of 1 jobs, 10,000 shots.*97.50 USD", output);
    }

    [Fact]
    public void ADryRunSendsAndWritesNothing()
    {
        JsonNode sent = Json($"submit {ThreeJobs} --dry-run")["submission"]!;
        Assert.Equal((3, 6000), ((int)sent["jobs"]!, (int)sent["shots"]!));
        Assert.Equal(1 / Math.Sqrt(2000), (double)sent["observables"]![0]!["standardDeviationBound"]!, 1e-12);
        Assert.Empty(Service.Server.Requests.Concat(Service.Management.Requests));
        Assert.Empty(Directory.GetFiles(Folder[""]));
    }

    [Theory]
    [InlineData("--target rigetti.sim.qvm --method dyson --circuit reset", "cannot measure midway")]
    [InlineData("--target rigetti.sim.new", "has 1 qubits")]
    [InlineData("--target rigetti.sim.qvm --shots-per-circuit 10001", "at most 10000")]
    [InlineData("--target pasqal.sim.emu-tn", "not known to run QIR")]
    [InlineData("--target ionq.qpu.forte-1", "unavailable")]
    [InlineData("--target ibm_brisbane", "trotter-lcu export --format qasm")]
    [InlineData("--target ibm_brisbane --dry-run", "trotter-lcu export --format qasm")]
    [InlineData("--target rigetti.sim.qvm --noise 0.01", "needs --dry-run")]
    [InlineData("--target rigetti.sim.qvm --noise 1.5 --dry-run", "from 0 to 1")]
    [InlineData("--target ionq.qpu.gone", "quantinuum.sim.h2-1e")]
    [InlineData(
        "--target ionq.simulator --method trotter --circuits 1 --shots-per-circuit 1",
        "--shots-per-circuit 80"
    )]
    public void WhatATargetCannotRunIsRefused(string options, string cause)
    {
        AssertFails(2, $"submit {Coarse.Options} {options} --yes", cause);
        Assert.Empty(Service.Storage.Blobs);
    }

    [Fact]
    public void CircuitsWithWeightsOfTheirOwnFindTheTrueValue()
    {
        string submit =
            $"submit {Coarse.Options} --method cluster --circuit ancilla-free --seed 1 --circuits 1000 "
            + "--shots-per-circuit 10 --target rigetti.sim.qvm";
        JsonNode expected = Json(submit)["submission"]!["observables"]![0]!;
        JsonNode collected = Json("collect");
        Coarse.AssertTrue(collected);

        // The weights that were not drawn are unknown, so nothing is proven about the spread.
        Assert.Null(expected["standardDeviationBound"]);
        Assert.InRange(
            (double)Coarse.Result(collected)["standardError"]!,
            0.001,
            (double)expected["standardDeviationEstimate"]!
        );
    }

    // The workspace counts a gate that Helios lacks as a violation.
    [Fact]
    public void HeliosGetsOnlyTheGatesThatItTakes()
    {
        Json($"submit {Sampled} --circuits 1000 --shots-per-circuit 4 --target quantinuum.sim.helios-1e --yes");
        Coarse.AssertTrue(Json("collect"));
    }

    [Fact]
    public void ADryRunGivesTheChanceOfAShotWithNoFault()
    {
        // Each of the five steps has one XX rotation.
        const string DryRun =
            "submit --terms \"X0 X1 + Z0\" --time 1 --observable Z0 --method trotter --order 1 --segments 5 "
            + "--target ionq.qpu.forte-1 --noise 0.1 --dry-run";
        Assert.Equal(Math.Pow(0.9, 5), (double)Json(DryRun)["submission"]!["faultFreeChance"]!, 1e-12);
        Assert.Matches("(?s)does not cover noise.*0.59", Run(DryRun).Output);
    }

    [Fact]
    public void TheAncillaCountsTowardsATargetsQubits() =>
        AssertFails(
            2,
            "submit --terms \"X0 X1 + Z0\" --qubits 30 --time 1 --observable Z0 --method ncc --target rigetti.sim.qvm",
            "has 30 qubits, but the circuits need 31"
        );

    [Fact]
    public void TargetsComeFromEveryPage()
    {
        Dictionary<string, JsonNode> targets = Json("targets")["targets"]!
            .AsArray()
            .ToDictionary(target => (string)target!["id"]!, target => target!);
        Assert.Equal((9, 4), (targets.Count, Service.Server.Requests.Count));
        Assert.Equal(
            ("adaptive_ri", "unknown"),
            ((string)targets["quantinuum.sim.h2-1e"]["profile"]!, (string)targets["rigetti.sim.new"]["price"]!)
        );
    }

    [Fact]
    public void IdenticalShotsTakeTheFewestJobs()
    {
        JsonNode sent = Json(
            "submit --terms X0 --time 1 --observable Z0 --target ionq.qpu.forte-1 "
                + "--circuits 10 --shots-per-circuit 6000 --dry-run"
        )["submission"]!;
        Assert.Equal((6, 60_000), ((int)sent["jobs"]!, (int)sent["shots"]!));
    }
}
