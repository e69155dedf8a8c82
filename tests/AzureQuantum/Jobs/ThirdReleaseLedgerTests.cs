using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.AzureQuantum.Fakes;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

/// <summary>
/// Ledgers that release 0.3.0 left half sent. The mixed one was begun by 0.2.0 under another plan, and has the counts
/// of the jobs that were sent.
/// </summary>
public class ThirdReleaseLedgerTests : AzureSession
{
    [Theory]
    [InlineData("ledger")]
    [InlineData("ledger-mixed")]
    public void AHalfSentLedgerSendsItsOwnProgramsOnce(string name)
    {
        Ledger before = Restore(name);
        ManifestCircuit[] unsent = [.. before.Manifest.Circuits.Where((_, index) => before.Jobs[index].IsUnsent)];
        Assert.InRange(unsent.Length, 1, before.Jobs.Count - 1);

        int running = Service.Jobs.Count;
        Json(ThirdRelease.Command(name));
        Assert.Equal(
            unsent.Select(circuit => circuit.Sha256),
            Service.Jobs.Values.Skip(running).Select(job => job.Sha256)
        );
        Assert.Equal(before.Jobs.Select(job => job.Id), Ledger.Read(LedgerPath).Jobs.Select(job => job.Id));

        JsonNode collected = Json("collect");
        Assert.Equal(before.Manifest.Circuits.Sum(circuit => circuit.Shots), (long)collected["shots"]!["used"]!);
        ThirdRelease.AssertHolds(
            ThirdRelease.Json(name)["circuits"],
            JsonNode.Parse(File.ReadAllText(LedgerPath))!["circuits"]
        );

        Operator evolution = Dense.Evolution(PauliSum.Parse("X0 X1 + Z0 + 0.7 Y1"), 0.6);
        double truth = Dense.Expectation(Dense.Pauli(PauliString.On(1, 'X'), 2), evolution * Dense.State("++"));
        JsonNode result = collected["points"]![0]!["observables"]![1]!;
        Assert.Equal(truth, (double)result["estimate"]!, 3 * (double)result["standardError"]!);
    }

    // Puts back the ledger, its programs, and the jobs that the service had not finished.
    private Ledger Restore(string name)
    {
        string programs = Directory.CreateDirectory(LedgerPath + ".programs").FullName;
        File.Copy(ThirdRelease.PathOf(name), LedgerPath);
        foreach (string program in Directory.GetFiles(ThirdRelease.PathOf(name) + ".programs"))
        {
            File.Copy(program, Path.Combine(programs, Path.GetFileName(program)));
        }

        Ledger ledger = Ledger.Read(LedgerPath);
        foreach ((LedgerJob job, ManifestCircuit circuit) in ledger.Jobs.Zip(ledger.Manifest.Circuits))
        {
            if (job.IsRunning)
            {
                QirCircuit qir = QirReader.Read(File.ReadAllText(Path.Combine(programs, $"{circuit.Sha256}.ll")));
                Service.Jobs[job.Id.ToString()] = new FakeJob(Service.Jobs.Count, ledger.Target.Id, qir, circuit.Shots);
            }
        }

        return ledger;
    }
}
