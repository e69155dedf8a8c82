using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.AzureQuantum.Fakes;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

/// <summary>
/// Earlier releases wrote these ledgers. Each was stopped after the service had created the fourth job, but before it
/// heard so.
/// </summary>
public class ReleasedLedgerTests : AzureSession
{
    private const int Created = 4;
    private const string Cluster = "0.2.0/ledger-cluster.json";

    private static readonly string Released = Repository.PathOf("tests/Fixtures/Released");

    [Theory]
    [InlineData("ledger-auto-half-sent.json")]
    [InlineData("ledger-ncc-half-sent.json")]
    [InlineData("0.2.0/ledger-series.json")]
    public void AHalfSentLedgerKeepsItsJobsAndPaysOnlyForTheRest(string name)
    {
        string command = Restore(name);
        Ledger before = Ledger.Read(LedgerPath);
        long shots = before.Manifest.Circuits.Sum(circuit => circuit.Shots);
        JsonNode sent = Json(command)["submission"]!;
        Assert.Equal(before.Manifest.Circuits.Skip(Created).Sum(circuit => circuit.Shots), (long)sent["shots"]!);
        Assert.Equal(shots, Service.Jobs.Values.Sum(job => job.Requested));

        Ledger after = Ledger.Read(LedgerPath);
        Assert.Equal(before.Jobs.Take(Created).Select(job => job.Id), after.Jobs.Take(Created).Select(job => job.Id));
        Assert.NotNull(after.Manifest.Points[^1].Plan.Recipe);
        Assert.Equal(DrawsOfEachCell(before), DrawsOfEachCell(after));
        Assert.Equal(0, (int)Json(command)["submission"]!["jobs"]!);

        JsonNode collected = Json("collect");
        Assert.Equal(shots, (long)collected["shots"]!["used"]!);
        Assert.InRange((double)Coarse.Result(collected)["biasBound"]!, before.Manifest.Points[0].BiasBounds[0], 0.01);
    }

    // The ledger's plan has an ancilla and varying weights. The one that continues it has neither, and another μ.
    [Fact]
    public void ALedgerContinuesUnderAnotherPlanAndThroughAnotherStop()
    {
        string command = Restore(Cluster).Replace("cluster --order 1 --segments 2", "dyson --circuit ancilla-free");
        command += " --mu 1.05";
        Service.Interfere = (request, answer) =>
            request.Method == "PUT" && Service.Jobs.Count == Created ? FakeWorkspace.Error(403, "Quota", "") : answer();
        AssertFails(1, command, "fresh draws");
        Guid[] ids = [.. Ledger.Read(LedgerPath).Jobs.Select(job => job.Id)];

        Service.Interfere = (_, answer) => answer();
        Assert.DoesNotContain("fresh draws", Run(command).Error);
        Assert.Equal(ids.Select(id => id.ToString()), Service.Jobs.Keys);
        Assert.Equal(1200, Service.Jobs.Values.Sum(job => job.Requested));

        JsonNode collected = Json("collect");
        Assert.Contains("earlier plan", collected["notes"]!.ToJsonString());
        Operator evolution = Dense.Evolution(PauliSum.Parse("X0 X1 + Z0 + 0.7 Y1"), 0.6);
        double truth = Dense.Expectation(Dense.Pauli(PauliString.On(1, 'X'), 2), evolution * Dense.State("++"));
        JsonNode result = collected["points"]![0]!["observables"]![1]!;
        Assert.Equal(truth, (double)result["estimate"]!, 2 * (double)result["standardError"]!);
        Assert.InRange((double)result["biasBound"]!, 1e-6, 0.05);

        // The manifest's own rule gives the same: X1 is the last bit, and an ancilla's bit, if any, is the first.
        Ledger ledger = Ledger.Read(LedgerPath);
        double Share(ManifestCircuit circuit, LedgerJob job)
        {
            int Sign(string bits) => bits[..circuit.AncillaBits].Append(bits[^1]).Count('1'.Equals) % 2 == 0 ? 1 : -1;
            return circuit.Weight
                * circuit.Sign
                * job.Counts!.Counts.Sum(row => Sign(row.Key) * row.Value)
                / circuit.Shots;
        }

        Assert.Equal(ledger.Manifest.Circuits.Zip(ledger.Jobs, Share).Sum(), (double)result["estimate"]!, 1e-12);
        Assert.Equal(
            Read(Cluster)["circuits"]!
                .AsArray()
                .Take(Created)
                .Select(circuit => Math.Round((double)circuit!["weight"]!, 12)),
            ledger.Manifest.Circuits.Take(Created).Select(circuit => Math.Round(circuit.Weight, 12))
        );
    }

    [Theory]
    [InlineData("0.7 Y1", "0.8 Y1", "Hamiltonian")]
    [InlineData("--state ++", "--state +0", "--state")]
    [InlineData("--observable X1", "--observable Y1", "--observable")]
    [InlineData("--time 0.6", "--time 0.7", "--time")]
    [InlineData("--circuits 12", "--circuits 13", "--circuits")]
    [InlineData("--seed 5", "--seed 6", "seed is 5")]
    public void AnotherQuestionIsRefused(string text, string changed, string cause) =>
        AssertFails(2, Restore(Cluster).Replace(text, changed), $"other options: its {cause}");

    [Fact]
    public void AFinishedLedgerStillOpens()
    {
        File.Copy(Path.Combine(Released, "ledger-0.1.0.json"), LedgerPath);
        Coarse.AssertTrue(Json("collect"));
        AssertFails(2, $"collect --out \"{LedgerPath}\"", "is the ledger");
        AssertFails(2, $"collect --ledger \"{Path.Combine(Released, "manifest-0.1.0.json")}\"", "is not a ledger");
    }

    private static IEnumerable<int> DrawsOfEachCell(Ledger ledger) =>
        ledger.Manifest.Circuits.GroupBy(c => (c.Point, c.Group), (_, cell) => cell.Sum(circuit => circuit.Draws));

    private static JsonNode Read(string name) => JsonNode.Parse(File.ReadAllText(Path.Combine(Released, name)))!;

    /// <summary>Puts the ledger and the service back as they were, and returns the command that was stopped.</summary>
    private string Restore(string name)
    {
        File.Copy(Path.Combine(Released, name), LedgerPath);
        Ledger ledger = Ledger.Read(LedgerPath);
        bool hasCounts = name.StartsWith("0.2.0", StringComparison.Ordinal);
        foreach ((LedgerJob job, ManifestCircuit circuit) in ledger.Jobs.Zip(ledger.Manifest.Circuits).Take(Created))
        {
            var standIn = new QirCircuit(1, circuit.Bits, [], [.. Enumerable.Range(0, circuit.Bits)]);
            Service.Jobs[job.Id.ToString()] = new FakeJob(Service.Jobs.Count, ledger.Target.Id, standIn, circuit.Shots)
            {
                Spoil = hasCounts
                    ? shots => Replace(shots, Read(name.Replace(".json", "-counts.json"))[circuit.Name]!)
                    : null,
            };
        }

        return (string)
            Read(hasCounts ? "0.2.0/circuit-commands.json" : "ledger-commands.json")[Path.GetFileName(name)]!;
    }

    private static void Replace(JsonArray shots, JsonNode counts)
    {
        shots.Clear();
        foreach (string bits in counts.AsObject().SelectMany(row => Enumerable.Repeat(row.Key, (int)row.Value!)))
        {
            shots.Add(new JsonArray([.. bits.Select(bit => JsonValue.Create(bit - '0'))]));
        }
    }
}
