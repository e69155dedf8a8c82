using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class ExportCommandTests : IDisposable
{
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("qsharp")]
    [InlineData("qasm")]
    [InlineData("qasm2")]
    [InlineData("braket")]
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
    [InlineData("qasm", "coherent")]
    [InlineData("qasm2", "reset")]
    public void CountsFromElsewhereGiveTheTrueValue(string format, string circuit) =>
        Coarse.AssertTrue(
            Tally(
                $"{Coarse.Options} --method ncc --circuit {circuit} --format {format} "
                    + "--circuits 1200 --shots-per-circuit 2"
            )
        );

    [Fact]
    public void CountsOfAPhasedCircuitGiveTheTrueValue() => PhasedProblem.AssertTrue(Tally(PhasedProblem.Options));

    // Qubits 1 and 2 are not measured, and the QDK's simulator refuses to release a qubit that is not |0⟩.
    [Fact]
    public void QSharpRunsWithUnmeasuredQubitsAndCompilesForHardware()
    {
        JsonNode result = Coarse.Result(
            Tally("--model ising --qubits 3 --time 0.5 --observable Z0 --format qsharp --circuits 12")
        );
        Ket state = Dense.Evolution(Models.Ising(3), 0.5) * Dense.State("000");
        double truth = Dense.Expectation(Dense.Pauli(PauliString.On(0, 'Z'), 3), state);
        Assert.Equal(truth, (double)result["estimate"]!, 3 * (double)result["standardError"]!);
        Assert.Equal(1200, (int)result["shots"]!);

        using var engine = new QdkEngine(1);
        string qir = Qdk.Qir(engine, "c.qs", File.ReadAllText(folder["out/circuit-0000.qs"]), "base");
        ManifestCircuit recorded = Manifest.Read(folder["out/manifest.json"]).Circuits[0];
        Assert.Equal((recorded.Qubits, recorded.Gates), (QirReader.Read(qir).Qubits, QirReader.Read(qir).Gates));
    }

    [Fact]
    public void ASeriesIsTalliedAtEachTime()
    {
        string options = Coarse.Options.Replace("--time 0.35", "--time -0.35:0.35:0.35");
        JsonArray points = Tally($"{options} --method ncc --circuits 1000 --shots-per-circuit 10")["points"]!.AsArray();
        Assert.Equal([-0.35, 0, 0.35], points.Select(point => (double)point!["time"]!));
        foreach (JsonNode? point in points)
        {
            Ket state = Dense.Evolution(Coarse.Hamiltonian, (double)point!["time"]!) * Dense.State("++");
            JsonNode result = point["observables"]![0]!;
            double tolerance = (3.5 * (double)result["standardError"]!) + (double)result["biasBound"]!;
            Assert.Equal(Dense.Expectation(Coarse.Observable, state), (double)result["estimate"]!, tolerance);
            Assert.InRange(tolerance, 0, Math.Abs(Coarse.Truth - Coarse.PlainTrotter) / 1.5);
        }
    }

    [Theory]
    [InlineData("--amplitude", "II", "II")]
    [InlineData("--observable Z0 --correlate X1", "ZI", "IX")]
    public void AnEntangledStartAndAnAncillasQuestionAreExported(string question, string late, string early)
    {
        const string Terms = "0.9 + 0.8 X0 Y1 + 0.6 Z0 - 0.5 X1";
        string problem = $"--terms \"{Terms}\" --state ghz --time 0.7 --method trotter {question}";
        JsonArray parts = Tally($"{problem} --circuits 1 --shots-per-circuit 20000")["points"]![0]![
            "observables"
        ]!.AsArray();

        Ket ghz = (Dense.State("00") + Dense.State("11")) / Math.Sqrt(2);
        Operator evolution = Dense.Exp(Dense.Sum(PauliSum.Parse(Terms), 2) * new Complex(0, -0.7));
        Operator asked =
            Dense.Pauli(PauliString.FromLabel(late), 2) * evolution * Dense.Pauli(PauliString.FromLabel(early), 2);
        Ket bra = question == "--amplitude" ? ghz : evolution * ghz;
        Complex truth = bra.ConjugateDotProduct(asked * ghz);
        Assert.Equal(truth.Real, (double)parts[0]!["estimate"]!, 4 / Math.Sqrt(20_000));
        Assert.Equal(truth.Imaginary, (double)parts[1]!["estimate"]!, 4 / Math.Sqrt(20_000));
        Assert.InRange(truth.Magnitude, 0.2, 1);
    }

    // A seed draws the same circuits here as in a run, so only the shots' noise parts the two.
    [Theory]
    [InlineData("dyson", 1)]
    [InlineData("cluster", 2)]
    public void SignsAndWeightsAreThoseOfARun(string method, int schema)
    {
        string options =
            $"--terms \"X0 X1 + Z0\" --state ++ --time 0.6 --observable Z0 --order 1 --segments 1 --method {method} "
            + "--circuit ancilla-free";
        JsonNode tallied = Tally($"{options} --circuits 70 --shots-per-circuit 1500");
        JsonNode run = CommandLine.Json($"run {options} --readout expectation --shots 70 --seed 1");
        Manifest manifest = Manifest.Read(folder["out/manifest.json"]);
        double shotNoise = Math.Sqrt(manifest.Circuits.Sum(circuit => circuit.Weight * circuit.Weight / circuit.Shots));
        Assert.Equal(
            (double)Coarse.Result(run)["estimate"]!,
            (double)Coarse.Result(tallied)["estimate"]!,
            4 * shotNoise
        );
        Assert.Contains(manifest.Circuits, circuit => circuit.Sign == -1);
        Assert.Equal(schema, (int)manifest.ToJson()["schema"]!);

        // The formula that the manual gives for other tools, from each circuit's weight and sign.
        JsonNode counts = JsonNode.Parse(File.ReadAllText(folder["counts.json"]))!;
        double Mean(ManifestCircuit circuit) =>
            1 - (2 * ((double?)counts[circuit.Name + ".ll"]!["1"] ?? 0) / circuit.Shots);
        double byHand = manifest.Circuits.Sum(circuit => circuit.Weight * circuit.Sign * Mean(circuit));
        Assert.Equal(byHand, (double)Coarse.Result(tallied)["estimate"]!, 1e-12);
    }

    [Fact]
    public void GroupsAndTheIdentityAddUp()
    {
        JsonNode json = Tally(
            "--terms \"X0 + 0.5 Z2\" --state 01+ --time 0.5 --observable \"2 + Z0 - 3 Y0 Z1\" "
                + "--observable \"Y2 + Z1\" --circuits 1 --shots-per-circuit 20000"
        );
        double[] truths = [2 + Math.Cos(1) - (3 * Math.Sin(1)), Math.Sin(0.5) - 1];
        JsonArray results = json["points"]![0]!["observables"]!.AsArray();
        Assert.Equal(truths.Length, results.Count);
        foreach ((JsonNode? result, double value) in results.Zip(truths))
        {
            Assert.InRange((double)result!["standardError"]!, 0.001, 0.02);
            Assert.Equal(value, (double)result["estimate"]!, 4 * (double)result["standardError"]!);
        }
    }

    [Fact]
    public void TermsAreGroupedBeyond64Qubits()
    {
        JsonNode json = Tally(
            "--terms X99 --time 0.5 --observable \"Z99 Z3 + 0.5 Y99 Z70 + 0.25 Z70\" "
                + "--circuits 1 --shots-per-circuit 1000 --format qasm"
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

    [Theory]
    [InlineData("--method dyson --circuit reset --profile base", "adaptive_ri")]
    [InlineData("--format qasm --profile base", "--format qir")]
    [InlineData("--method dyson --circuits 1", "at least 2")]
    [InlineData("--format qsharp --gates helios", "--format qir")]
    [InlineData("--circuits 0", "--circuits")]
    [InlineData("--shots-per-circuit -1", "--shots-per-circuit")]
    public void ARefusedExportLeavesNothing(string options, string cause)
    {
        CommandLine.AssertRefused($"export {Coarse.Options} {options} --out \"{folder["out"]}\"", cause);
        Assert.False(Path.Exists(folder["out"]));
    }

    [Fact]
    public void AFolderWithFilesIsLeftAlone()
    {
        File.WriteAllText(folder["mine.txt"], "");
        CommandLine.AssertRefused($"export {Coarse.Options} --out \"{folder[""]}\"", "not empty");
        Assert.Single(Directory.GetFiles(folder[""]));
    }

    // Each file runs alone: Q# and OpenQASM on the QDK, and QIR, which the QDK cannot run, on our simulator.
    private JsonNode Tally(string options)
    {
        JsonNode manifest = CommandLine.Json($"export {options} --seed 1 --out \"{folder["out"]}\"");
        using var engine = new QdkEngine(1);
        var counts = new JsonObject();
        foreach (JsonNode? circuit in manifest["circuits"]!.AsArray())
        {
            string path = Directory.GetFiles(folder["out"], $"{circuit!["name"]}.*").Single();
            string name = Path.GetFileName(path);
            string text = File.ReadAllText(path);
            long shots = (long)circuit["shots"]!;
            if (Path.GetExtension(name) == ".ll")
            {
                ShotCounts simulated = Rehearsal.Run(QirReader.Read(text), shots, new RandomStream(7, counts.Count));
                counts[name] = JsonSerializer.SerializeToNode(simulated.Counts);
            }
            else
            {
                counts[name] = Qdk.Counts(engine, name, text, shots);
            }
        }

        File.WriteAllText(folder["counts.json"], counts.ToJsonString());
        return CommandLine.Json(
            $"tally --manifest \"{folder["out/manifest.json"]}\" --counts \"{folder["counts.json"]}\""
        );
    }
}
