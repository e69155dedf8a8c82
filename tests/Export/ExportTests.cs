using System.Text.Json.Nodes;
using TrotterLcu.Export;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Stored;
using TrotterLcu.Tests.Host;

namespace TrotterLcu.Tests.Export;

public sealed class ExportTests : IDisposable
{
    private const string OnQdk = """
        ([name, text, shots]) => {
            const counts = {};
            const source = { ...program([[name, text]], "unrestricted"), projectType: name.endsWith(".qasm") ? "openqasm" : "qsharp" };
            qdk.run(source, "", (event) => { const { result } = JSON.parse(event); counts[result] = (counts[result] ?? 0) + 1; }, shots);
            return counts;
        }
        """;

    private static readonly string Stored = Repository.PathOf("tests/Fixtures/Released/manifest-0.1.0.json"),
        StoredCounts = Repository.PathOf("tests/Fixtures/Released/counts-0.1.0.json");
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("qsharp")]
    [InlineData("qasm")]
    [InlineData("qir")]
    public void AnAngleIsNotHalved(string format)
    {
        JsonNode result = Coarse.Result(
            Tally($"--terms X0 --time 0.5 --observable Z0 --format {format} --circuits 10 --shots-per-circuit 100")
        );
        Assert.Equal(0.540302, (double)result["estimate"]!, 4 * Math.Sin(1) / Math.Sqrt(1000));
        Assert.Equal(Math.Sin(1) / Math.Sqrt(1000), (double)result["standardError"]!, 0.003);
        Assert.Equal(2, Directory.GetFiles(folder["out"]).Length);
    }

    [Theory]
    [InlineData("qsharp", "hadamard")]
    [InlineData("qasm", "reset")]
    [InlineData("qasm", "coherent")]
    public void CountsFromElsewhereGiveTheTrueValue(string format, string circuit) =>
        Coarse.AssertTrue(
            Tally(
                $"{Coarse.Options} --method ncc --circuit {circuit} --format {format} --circuits 1200 --shots-per-circuit 2"
            )
        );

    // A seed draws the same circuits here as in a run, so only the shots' noise parts the two.
    [Fact]
    public void SignsAndWeightsAreThoseOfARun()
    {
        const string Options =
            "--terms \"X0 X1 + Z0\" --state ++ --time 0.6 --observable Z0 --order 1 --segments 1 --method dyson --circuit ancilla-free";
        JsonNode tallied = Tally($"{Options} --circuits 8 --shots-per-circuit 7500"),
            run = CommandLine.Json($"run {Options} --readout expectation --shots 8 --seed 1");
        Assert.Equal(
            (double)Coarse.Result(run)["estimate"]!,
            (double)Coarse.Result(tallied)["estimate"]!,
            4 * Math.Pow((double)run["points"]![0]!["plan"]!["mu"]!, 2) / Math.Sqrt(60_000)
        );
        Assert.Contains("\"sign\": -1", File.ReadAllText(folder["out/manifest.json"]));
    }

    [Fact]
    public void GroupsAndTheIdentityAddUp()
    {
        JsonNode json = Tally(
            "--terms \"X0 + 0.5 Z2\" --state 01+ --time 0.5 --observable \"2 + Z0 - 3 Y0 Z1\" --observable \"Y2 + Z1\" --circuits 1 --shots-per-circuit 20000"
        );
        foreach (
            (JsonNode? result, double value) in json["points"]![0]!["observables"]!
                .AsArray()
                .Zip([2 + Math.Cos(1) - (3 * Math.Sin(1)), Math.Sin(0.5) - 1])
        )
        {
            Assert.InRange((double)result!["standardError"]!, 0.001, 0.02);
            Assert.Equal(value, (double)result["estimate"]!, 4 * (double)result["standardError"]!);
        }
    }

    [Fact]
    public void TermsAreGroupedBeyond64Qubits()
    {
        JsonNode json = Tally(
            "--terms X99 --time 0.5 --observable \"Z99 Z3 + 0.5 Y99 Z70 + 0.25 Z70\" --circuits 1 --shots-per-circuit 1000 --format qasm"
        );
        Assert.Equal(
            Math.Cos(1) - (0.5 * Math.Sin(1)) + 0.25,
            (double)Coarse.Result(json)["estimate"]!,
            4 / Math.Sqrt(1000)
        );
        Assert.Equal(
            ["Z3 Z70 Z99", "Z70 Y99"],
            JsonNode.Parse(File.ReadAllText(folder["out/manifest.json"]))!["groups"]!
                .AsArray()
                .Select(group => (string)group!["basis"]!)
        );
    }

    // The stored files are from release 0.1.0, and every later one must open them.
    [Fact]
    public void AStoredManifestStillOpensAndBitsMayComeReversed()
    {
        JsonNode json = CommandLine.Json(
            $"tally --manifest \"{Stored}\" --counts \"{StoredCounts}\" --out \"{folder["r.csv"]}\""
        );
        Coarse.AssertTrue(json);
        Assert.Contains("\"Z0 X1\"", File.ReadAllText(folder["r.csv"]));
        File.WriteAllText(
            folder["c.json"],
            new JsonObject(
                JsonNode
                    .Parse(File.ReadAllText(StoredCounts))!
                    .AsObject()
                    .Select(circuit =>
                        KeyValuePair.Create(
                            circuit.Key,
                            (JsonNode?)
                                new JsonObject(
                                    circuit
                                        .Value!.AsObject()
                                        .Select(row =>
                                            KeyValuePair.Create(
                                                string.Concat(row.Key.Reverse()),
                                                row.Value?.DeepClone()
                                            )
                                        )
                                )
                        )
                    )
            ).ToJsonString()
        );
        Assert.Equal(
            json.ToJsonString(),
            CommandLine
                .Json($"tally --manifest \"{Stored}\" --counts \"{folder["c.json"]}\" --bit-zero right")
                .ToJsonString()
        );
    }

    [Fact]
    public void TheFirstBitIsTheOneThatTheOptionSays()
    {
        CommandLine.Json($"export --terms \"Z0 + Z1\" --time 1 --observable \"Z0 + 3 Z1\" --out \"{folder["out"]}\"");
        File.WriteAllText(folder["c.json"], """{"circuit-0000.ll": {"01": 7, "1-": 2}}""");
        JsonNode Read(string order) =>
            CommandLine.Json(
                $"tally --manifest \"{folder["out/manifest.json"]}\" --counts \"{folder["c.json"]}\" {order}"
            );
        Assert.Equal(
            (-2, 2),
            ((double)Coarse.Result(Read(""))["estimate"]!, (double)Coarse.Result(Read("--bit-zero right"))["estimate"]!)
        );
        Assert.Equal(
            (10_000, 7, 2),
            ((int)Read("")["shots"]!["requested"]!, (int)Read("")["shots"]!["used"]!, (int)Read("")["shots"]!["lost"]!)
        );
    }

    [Theory]
    [InlineData("""{"circuit-0000": {"000": 1}}""", "--partial")]
    [InlineData("""{"circuit-0000": {"0000": 1}}""", "is not 3 bits")]
    [InlineData("""{"circuit-0000": {"00": 0.5}}""", "whole number")]
    [InlineData("""{"circuit-0000": {"00": -1}}""", "whole number")]
    [InlineData("""{"circuit-0000": {"00": 1e12}}""", "more than")]
    [InlineData("""{"circuit-0000": {"00": 1, "00": 2}}""", "same key")]
    [InlineData("""{"circuit-0000": 3}""", "histogram")]
    [InlineData("""{"other": {"00": 1}}""", "names no circuit")]
    [InlineData("[1", "JSON object")]
    public void BadCountsAreRefused(string counts, string cause)
    {
        File.WriteAllText(folder["c.json"], counts);
        AssertRefused($"tally --manifest \"{Stored}\" --counts \"{folder["c.json"]}\"", cause);
    }

    [Theory]
    [InlineData("\"schema\": 1", "\"schema\": 2")]
    [InlineData("\"group\": 0", "\"group\": 5")]
    [InlineData("\"groups\": [", "\"groups\": [null, ")]
    [InlineData("\"mu\"", "\"nu\"")]
    [InlineData("\"cnots\"", "\"other\"")]
    public void AChangedManifestIsRefused(string text, string changed)
    {
        File.WriteAllText(folder["m.json"], File.ReadAllText(Stored).Replace(text, changed));
        AssertRefused($"tally --manifest \"{folder["m.json"]}\" --counts \"{StoredCounts}\"", "is not a manifest");
    }

    [Theory]
    [InlineData("--method dyson --circuit reset --profile base", "adaptive_ri")]
    [InlineData("--format qasm --profile base", "--format qir")]
    [InlineData("--method dyson --circuits 1", "at least 2")]
    [InlineData("--circuits 0", "--circuits")]
    [InlineData("--shots-per-circuit -1", "--shots-per-circuit")]
    public void ARefusedExportLeavesNothing(string options, string cause)
    {
        AssertRefused($"export {Coarse.Options} {options} --out \"{folder["out"]}\"", cause);
        Assert.False(Path.Exists(folder["out"]));
    }

    [Fact]
    public void AFolderWithFilesIsLeftAlone()
    {
        File.WriteAllText(folder["mine.txt"], "");
        AssertRefused($"export {Coarse.Options} --out \"{folder[""]}\"", "not empty");
        Assert.Single(Directory.GetFiles(folder[""]));
    }

    private static void AssertRefused(string line, string cause)
    {
        (int code, string output, string error) = CommandLine.Run(line);
        Assert.Equal((2, ""), (code, output));
        Assert.Contains(cause, error);
    }

    // Each file runs alone: Q# and OpenQASM on the QDK, and QIR, which the QDK cannot run, on our simulator.
    private JsonNode Tally(string options)
    {
        JsonNode manifest = CommandLine.Json($"export {options} --seed 1 --out \"{folder["out"]}\"");
        using var engine = new QdkEngine(1);
        var counts = new JsonObject();
        foreach (JsonNode? circuit in manifest["circuits"]!.AsArray())
        {
            string path = Directory.GetFiles(folder["out"], $"{circuit!["name"]}.*").Single(),
                name = Path.GetFileName(path),
                text = File.ReadAllText(path);
            counts[name] = name.EndsWith(".ll", StringComparison.Ordinal)
                ? JsonNode.Parse(
                    StoredJson.Write(
                        Rehearsal
                            .Run(QirReader.Read(text), (long)circuit["shots"]!, new RandomStream(7, counts.Count))
                            .Counts
                    )
                )
                : engine.Call(OnQdk, new JsonArray(name, text, (long)circuit["shots"]!)).DeepClone();
        }

        File.WriteAllText(folder["counts.json"], counts.ToJsonString());
        return CommandLine.Json(
            $"tally --manifest \"{folder["out/manifest.json"]}\" --counts \"{folder["counts.json"]}\""
        );
    }
}
