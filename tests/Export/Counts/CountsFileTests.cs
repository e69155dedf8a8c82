using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Counts.Formats;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;
using TrotterLcu.Tests.Host;

namespace TrotterLcu.Tests.Export.Counts;

/// <summary>
/// Every sample holds the same four shots of a circuit whose bits are qubits 3, 0 and 2: three of 110 and one of 010.
/// The unmeasured qubit 1 is 0 in the first three and 1 in the last. No other order gives these counts.
/// </summary>
public sealed class CountsFileTests : IDisposable
{
    private const string Expected = "010:1 110:3";

    private static readonly Manifest Released = Manifest.Read(
        Repository.PathOf("tests/Fixtures/Released/manifests/dyson-hadamard.json")
    );

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("""{"110": 3, "010": 1}""", "left was assumed")]
    [InlineData("""{"110": 0.75, "010": 0.25}""", "manifest's numbers of shots")]
    [InlineData("""{"0x3": 3, "0x2": 1}""", "Qiskit")]
    [InlineData("""["0x3", "0x2", "0x3", "0x3"]""", "Qiskit")]
    [InlineData("""{"1001 011": 3, "0011 010": 1}""", "Qiskit")]
    [InlineData(
        """{"results": [{"header": {"name": "circuit-41"}, "data": {"counts": {"0x3": 3, "0x2": 1}}}]}""",
        "Qiskit"
    )]
    [InlineData("""{"results": [{"data": {"counts": {"011": 3.0, "010": 1.0}, "probabilities": {}}}]}""", "Qiskit")]
    [InlineData(
        """{"__type__": "Result", "__value__": {"results": [{"data": {"memory": ["0x3", "0x3", "0x2", "0x3"]}}]}}""",
        "Qiskit"
    )]
    [InlineData(
        """
            {"results": [{"header": {"creg_sizes": [["flag", 1], ["c", 3], ["meas", 4]], "memory_slots": 8},
                          "data": {"counts": {"0x97": 3, "0x34": 1}}}]}
            """,
        "Qiskit"
    )]
    [InlineData(
        """
            {"results": [{"header": {"creg_sizes": [["ancilla", 1], ["system", 2]]},
                          "data": {"counts": {"01 1": 3, "01 0": 1}}}]}
            """,
        "Qiskit"
    )]
    [InlineData(
        """
            {"results": [{"data": {"meas": {"samples": ["0x9", "0x9", "0x9", "0x3"], "num_bits": 4},
                                   "c": {"samples": ["0x3", "0x3", "0x3", "0x2"], "num_bits": 3}}}]}
            """,
        "Qiskit"
    )]
    [InlineData(
        """
            {"results": [{"data": {"z": {"samples": ["0x1", "0x1", "0x1", "0x0"], "num_bits": 1},
                                   "a": {"samples": ["0x1", "0x1", "0x1", "0x1"], "num_bits": 2}}}]}
            """,
        "Qiskit"
    )]
    [InlineData("""{"measuredQubits": [3, 0, 2], "measurements": [[1,1,0], [1,1,0], [0,1,0], [1,1,0]]}""", "Braket")]
    [InlineData("""{"measuredQubits": [0, 2, 3], "measurements": [[1,0,1], [1,0,1], [1,0,0], [1,0,1]]}""", "Braket")]
    [InlineData(
        """
            {"measuredQubits": [0, 1, 2, 3], "measurements": null, "taskMetadata": {"shots": 4},
             "measurementProbabilities": {"1001": 0.75, "1100": 0.25}}
            """,
        "Braket"
    )]
    [InlineData("""{"9": 0.75, "3": 0.25}""", "IonQ")]
    [InlineData("""{"9": 3, "3": 1}""", "IonQ")]
    [InlineData("""["9", "9", "3", "9"]""", "IonQ")]
    [InlineData("""{"histogram": {"9": 0.75, "3": 0.25}, "access_token": "x"}""", "IonQ")]
    [InlineData("""{"shots": 4, "data": {"histogram": {"9": 0.75, "3": 0.25}}}""", "IonQ")]
    [InlineData("""{"0a1b2c3d-0000-4000-8000-000000000001": {"9": 0.75, "3": 0.25}}""", "IonQ")]
    [InlineData("""{"probabilities": {"registers": {"output_all": {"1001": 0.75, "1100": 0.25}}}}""", "IonQ")]
    [InlineData("""{"histogram": {"registers": {"c": {"110": 3, "010": 1}}}}""", "IonQ")]
    [InlineData(
        """
            {"shots": [{"registers": {"c": [1,1,0]}}, {"registers": {"c": [1,1,0]}}, {"registers": {"c": [0,1,0]}},
                       {"registers": {"c": [1,1,1]}, "leakage_bits": [1]}, {"registers": {"output_all": [1,0,0,1]}}]}
            """,
        "IonQ"
    )]
    [InlineData("""{"c": ["011", "010", "011", "011"], "access_token": "x"}""", "Quantinuum")]
    [InlineData(
        """{"status": "completed", "results": {"b": ["1"], "c": ["011", "010", "011", "011"]}}""",
        "Quantinuum"
    )]
    [InlineData("""{"ro": [[1,1,0], [1,1,0], [0,1,0], [1,1,0]]}""", "Rigetti")]
    [InlineData(
        """
            {"qubits": [], "bits": [["c", [2]], ["c", [1]], ["c", [0]]],
             "shots": {"width": 3, "array": [[96], [96], [64], [96]]}}
            """,
        "pytket"
    )]
    [InlineData(
        """
            {"bits": [["c", [0]], ["c", [1]], ["c", [2]]],
             "counts": [{"outcome": {"width": 3, "array": [[192]]}, "count": 3},
                        {"outcome": {"width": 3, "array": [[64]]}, "count": 1}]}
            """,
        "pytket"
    )]
    [InlineData("""{"Histogram": ["[1, 1, 0]", 0.75, "[0, 1, 0]", 0.25]}""", "manifest's numbers of shots")]
    [InlineData("""{"Results": [{"Histogram": [], "Shots": [[1,1,0], [1,1,0], [0,1,0], [1,1,0]]}]}""", "")]
    [InlineData(
        """{"Results": [{"Histogram": [{"Outcome": [1,1,0], "Count": 3}, {"Outcome": [0,1,0], "Count": 1}]}]}""",
        ""
    )]
    [InlineData("""{"[1, 1, 0]": {"outcome": [1,1,0], "count": 3}, "[0, 1, 0]": {"count": 1}}""", "")]
    public void EachFormatIsReadInItsOwnOrder(string json, string note)
    {
        Assert.Equal([Expected], Read($$"""{"circuit-0000.qasm": {{json}} }""", circuits: 1, out _));
        Assert.Equal([Expected, Expected], Read($"[{json}, {json}]", circuits: 2, out _));
        Assert.Equal([Expected], Read(json, circuits: 1, out string notes));
        Assert.Contains(note, notes);
    }

    [Fact]
    public void ASamplersPackedShotsAreUnpacked()
    {
        string header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 2), }".PadRight(117) + "\n";
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            zlib.Write([0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header), 1, 10, 2, 0]);
        }

        static JsonObject Typed(string type, JsonNode value) => new() { ["__type__"] = type, ["__value__"] = value };
        JsonObject array = Typed("ndarray", Convert.ToBase64String(packed.ToArray()));
        var fields = new JsonObject
        {
            ["c"] = Typed("BitArray", new JsonObject { ["array"] = array, ["num_bits"] = 10 }),
        };
        JsonObject data = Typed("DataBin", new JsonObject { ["fields"] = fields });
        JsonArray pubs = [Typed("SamplerPubResult", new JsonObject { ["data"] = data })];
        File.WriteAllText(
            folder["c.json"],
            Typed("PrimitiveResult", new JsonObject { ["pub_results"] = pubs }).ToJsonString()
        );
        var wide = new Manifest(Released.Stored with { Circuits = [Released.Circuits[0] with { Bits = 10 }] });
        Assert.Equal(["0000000001", "0101000010"], CountsFile.Read(folder["c.json"], wide).Values.Single().Counts.Keys);
    }

    [Fact]
    public void ResultsAreMatchedByNameAndElseByPlace()
    {
        static string Job(params (string Name, string Outcome)[] circuits)
        {
            const string Form = """{"header": {"name": "NAME"}, "data": {"counts": {"OUTCOME": 1}}}""";
            var parts = circuits.Select(circuit =>
                Form.Replace("NAME", circuit.Name).Replace("OUTCOME", circuit.Outcome)
            );
            return $$"""{"results": [{{string.Join(',', parts)}}]}""";
        }

        Assert.Equal(
            ["010:1", "100:1"],
            Read(Job(("circuit-0001", "0x1"), ("circuit-0000", "0x2")), 2, out string notes)
        );
        Assert.DoesNotContain("manifest's order", notes);
        Assert.Equal(["100:1", "010:1"], Read(Job(("circuit-161", "0x1"), ("circuit-160", "0x2")), 2, out notes));
        Assert.Contains("manifest's order", notes);

        // A folder may hold the manifest, a folder for each task, and batches named after their first circuits.
        Directory.CreateDirectory(folder["all/circuit-0000"]);
        File.WriteAllText(folder["all/manifest.json"], Released.ToJson().ToJsonString());
        File.WriteAllText(folder["all/circuit-0000/results.json"], """{"c": ["100"]}""");
        File.WriteAllText(folder["all/job-circuit-0001.json"], Job(("a", "0x1"), ("b", "0x2")));
        Assert.Equal(["001:1", "100:1", "010:1"], Describe(CountsFile.Read(folder["all"], Circuits(3))));
        File.WriteAllText(folder["all/circuit-0002.json"], """{"000": 1}""");
        Assert.Contains(
            "repeats circuit-0002",
            Assert.Throws<InputException>(() => CountsFile.Read(folder["all"], Circuits(3))).Message
        );
    }

    [Theory]
    [InlineData("""{"3": 3, "2": 1}""", "--integers bits", 4, 0.5)]
    [InlineData("""{"3": 3, "2": 1}""", "--integers qubits", 4, -0.5)]
    [InlineData("""{"000": 0.7, "100": 0.3}""", "--shots 1000", 1000, 0.4)]
    [InlineData("""{"000": 0.7, "100": 0.3}""", "--rounded", 4, 0.5)]
    [InlineData("""{"8": 1}""", "", 4, -1)]
    [InlineData("""{"c": ["001"]}""", "--bit-zero left", 1, -1)]
    public void OptionsSayWhatTheFileDoesNot(string json, string options, int shots, double meanOfParity)
    {
        JsonNode result = Coarse.Result(CommandLine.Json($"{Tally(json, circuits: 1)} {options}"));
        double scale = Released.Points[0].MuSquared * Released.Circuits[0].Sign;
        Assert.Equal(shots, (int)result["shots"]!);
        Assert.Equal(meanOfParity, (double)result["estimate"]! / scale, 1e-12);
    }

    [Theory]
    [InlineData("""{"3": 3, "2": 1}""", 1, "--integers qubits")]
    [InlineData("""{"000": 0.7, "100": 0.3}""", 1, "cannot come from the 4 shots")]
    [InlineData("""{"000": 1.25, "100": -0.25}""", 1, "probabilities that add up to 1")]
    [InlineData("""{"0x8": 1}""", 1, "not a number of 3 bits")]
    [InlineData("""{"histogram": {"16": 1}}""", 1, "not a number of 4 bits")]
    [InlineData("""{"measuredQubits": [0, 1, 2], "measurements": [[0, 0, 0]]}""", 1, "qubit 3 is not among")]
    [InlineData("""{"measuredQubits": [3, 0, 2]}""", 1, "null stands where an object should")]
    [InlineData("""{"a": ["0"], "b": ["01"]}""", 1, "registers a, b")]
    [InlineData("""{"bits": [["c", [0]]], "shots": {}}""", 1, "lacks the bit c[1]")]
    [InlineData("""{"data": {"c": {"num_bits": 3, "array": "AAAA"}}}""", 1, "damaged")]
    [InlineData("""{"results": [{"success": false, "data": {}}]}""", 1, "--partial")]
    [InlineData("""[{"000": 1}, {"000": 1}]""", 3, "results for 2 of its 3")]
    [InlineData("""{"circuit-0000": [{"000": 1}, {"000": 1}]}""", 2, "results of 2 circuits under")]
    public void WhatCannotBeReadSafelyIsRefused(string json, int circuits, string cause) =>
        CommandLine.AssertRefused(Tally(json, circuits), cause);

    // Formats that number qubits rest on this.
    [Theory]
    [InlineData("--method ncc --observable \"Z0 X2\"")]
    [InlineData("--method trotter --observable Y1")]
    [InlineData("--method ncc --amplitude")]
    public void TheQubitBehindEachBitIsTheOneThatTheFileMeasures(string options)
    {
        CommandLine.Json(
            $"export --model ising --qubits 3 --time 0.1 {options} --circuits 2 --seed 1 "
                + $"--format qasm2 --out \"{folder["out"]}\""
        );
        Manifest manifest = Manifest.Read(folder["out/manifest.json"]);
        foreach (ManifestCircuit circuit in manifest.Circuits)
        {
            string program = File.ReadAllText(folder[$"out/{circuit.Name}.qasm"]);
            int[] qubits = new BitLayout(manifest, circuit).Qubits!;
            Assert.Equal(qubits.Length, Regex.Count(program, "measure"));
            Assert.All(qubits.Index(), bit => Assert.Contains($"measure q[{bit.Item}] -> c[{bit.Index}];", program));
        }
    }

    [Theory]
    [InlineData(CircuitFormat.Qasm, 33, 1, "--bit-zero")]
    [InlineData(CircuitFormat.Qasm, 1, 0, "")]
    [InlineData(CircuitFormat.Qasm2, 32, 0, "--bit-zero")]
    [InlineData(CircuitFormat.Qasm2, 33, 0, "--bit-zero maxwidth=33")]
    [InlineData(CircuitFormat.Braket, 1, 0, "xx")]
    [InlineData(CircuitFormat.Braket, 3, 1, "--bit-zero xx reset")]
    public void AnExportSaysWhatItsReceiverMayNotTake(CircuitFormat format, int bits, int resets, string topics)
    {
        ManifestCircuit circuit = Released.Circuits[0];
        circuit = circuit with { Bits = bits, Gates = circuit.Gates with { Resets = resets } };
        string notes = string.Concat(
            CircuitsReport.Notes(new Manifest(Released.Stored with { Circuits = [circuit] }), format)
        );
        Assert.Equal(topics, string.Join(' ', Regex.Matches(notes, @"--bit-zero|maxwidth=\d+|xx|reset")));
    }

    private static Manifest Circuits(int count)
    {
        ManifestCircuit Copy(int index) => Released.Circuits[0] with { Name = $"circuit-{index:0000}", Shots = 4 };
        return new Manifest(Released.Stored with { Circuits = [.. Enumerable.Range(0, count).Select(Copy)] });
    }

    private static IEnumerable<string> Describe(IReadOnlyDictionary<string, ShotCounts> counts) =>
        counts
            .OrderBy(circuit => circuit.Key, StringComparer.Ordinal)
            .Select(circuit => string.Join(' ', circuit.Value.Counts.Select(row => $"{row.Key}:{row.Value}")));

    private IEnumerable<string> Read(string json, int circuits, out string notes)
    {
        File.WriteAllText(folder["c.json"], json);
        var read = CountsFile.ReadWithNotes(folder["c.json"], Circuits(circuits), new CountsOptions());
        notes = string.Concat(read.Notes);
        return Describe(read.Counts);
    }

    private string Tally(string json, int circuits)
    {
        File.WriteAllText(folder["c.json"], json);
        File.WriteAllText(folder["m.json"], Circuits(circuits).ToJson().ToJsonString());
        return $"tally --manifest \"{folder["m.json"]}\" --counts \"{folder["c.json"]}\"";
    }
}
