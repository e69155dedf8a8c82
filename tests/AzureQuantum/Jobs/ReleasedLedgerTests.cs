using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Tests.AzureQuantum.Fakes;
using TrotterLcu.Tests.Export;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

/// <summary>
/// Release 0.1.0 wrote these ledgers. It was stopped after the service had created the fourth job, but
/// before it heard so.
/// </summary>
public class ReleasedLedgerTests : AzureSession
{
    private const int Created = 4;

    private static readonly string Released = Repository.PathOf("tests/Fixtures/Released");

    [Theory]
    [InlineData("ledger-auto-half-sent.json")]
    [InlineData("ledger-ncc-half-sent.json")]
    public void AHalfSentLedgerContinuesUnderTheSameCommand(string name)
    {
        File.Copy(Path.Combine(Released, name), LedgerPath);
        Ledger before = Ledger.Read(LedgerPath);
        foreach ((LedgerJob job, ManifestCircuit circuit) in before.Jobs.Zip(before.Manifest.Circuits).Take(Created))
        {
            // What these jobs return does not matter here, so a circuit of the right width stands in for each.
            var standIn = new QirCircuit(1, circuit.Bits, [], [.. Enumerable.Range(0, circuit.Bits)]);
            Service.Jobs[job.Id.ToString()] = new FakeJob(Service.Jobs.Count, before.Target.Id, standIn, circuit.Shots);
        }

        string command = (string)
            JsonNode.Parse(File.ReadAllText(Path.Combine(Released, "ledger-commands.json")))![name]!;
        Assert.Equal(before.Jobs.Count - Created, (int)Json(command)["submission"]!["jobs"]!);

        // The service got the remaining jobs under their recorded ids, with the very QIR that the release
        // would have sent.
        Assert.Equal(before.Jobs.Select(job => job.Id.ToString()), Service.Jobs.Keys);
        Assert.Equal(
            before.Manifest.Circuits.Skip(Created).Select(circuit => circuit.Sha256),
            Service.Jobs.Values.Skip(Created).Select(job => job.Sha256)
        );

        JsonNode collected = Json("collect");
        Assert.Equal(before.Manifest.Circuits.Sum(circuit => circuit.Shots), (long)collected["shots"]!["used"]!);
        Assert.Equal(before.Manifest.Points[0].Plan.LcuOneNorm, (double)collected["points"]![0]!["plan"]!["mu"]!);
    }

    [Fact]
    public void AFinishedLedgerStillOpens()
    {
        File.Copy(Path.Combine(Released, "ledger-0.1.0.json"), LedgerPath);
        Coarse.AssertTrue(Json("collect"));
        AssertFails(2, $"collect --out \"{LedgerPath}\"", "is the ledger");
        AssertFails(2, $"collect --ledger \"{Path.Combine(Released, "manifest-0.1.0.json")}\"", "is not a ledger");
    }
}
