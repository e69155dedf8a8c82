using System.Text.Json.Nodes;
using TrotterLcu.Host;

namespace TrotterLcu.Tests.Host;

public class ApplicationTests
{
    private const string Small = "run --model heisenberg --qubits 4 --observable Z0";

    // The values are from QuTiP.
    [Theory]
    [InlineData("neel", "Z0", 0.124946265868)]
    [InlineData("neel", "Z3 Z4", -0.630220625081)]
    [InlineData("+1010101", "X0", -0.130382487652)]
    [InlineData("+1010101", "Y0", 0.108928347697)]
    public void TheMainJobGivesTheKnownValues(string state, string observable, double value)
    {
        JsonNode json = CommandLine.Json(
            $"run --model heisenberg --qubits 8 --state {state} --time 1 --observable \"{observable}\" "
                + "--method ncc --order 2 --shots 2e4 --seed 1 --exact"
        );
        JsonNode plan = json["points"]![0]!["plan"]!,
            result = json["points"]![0]!["observables"]![0]!;
        Assert.Equal(
            (1, 1, 29, 29.0),
            (
                (int)json["schema"]!,
                (int)json["seed"]!,
                (int)json["problem"]!["terms"]!,
                (double)json["problem"]!["oneNorm"]!
            )
        );
        Assert.Equal(
            ("ncc", 2, "hadamard", 9),
            ((string)plan["method"]!, (int)plan["order"]!, (string)plan["circuit"]!, (int)plan["qubits"]!)
        );
        Assert.Equal((observable, 20_000), ((string)result["name"]!, (int)result["shots"]!));
        Assert.Equal(value, (double)result["exact"]!, 1e-11);
        Assert.Equal(
            value,
            (double)result["estimate"]!,
            (4 * (double)result["standardError"]!) + (double)result["biasBound"]!
        );
    }

    [Theory]
    [InlineData("--terms \"-0.5 X0\" --time -1 --observable Y0", -0.8414709848078965)]
    [InlineData("--terms \"X0 X1 + Y0 Y1\" --state -0 --time 0.3 --observable X0", -0.8253356149096783)]
    [InlineData("--terms \"2.5 I\" --time 1 --observable energy", 2.5)]
    [InlineData("--terms \"2.5 I\" --qubits 2 --state 01 --time 1 --observable Z1", -1)]
    public void TrivialHamiltoniansWorkWithEveryMethodAndReadout(string problem, double value)
    {
        foreach (
            string method in new[]
            {
                "auto",
                "trotter",
                "ptsc",
                "ncc",
                "dyson",
                "hybrid",
                "ncc-lattice",
                "ncc --circuit coherent",
                "ptsc --trotter-terms 0 --epsilon 1e-12",
                "auto --bound paper",
            }
        )
        {
            foreach (string readout in new[] { "shots", "expectation", "mean" })
            {
                JsonNode result = CommandLine.Json(
                    $"run {problem} --method {method} --readout {readout} --seed 2 --exact"
                )["points"]![0]!["observables"]![0]!;
                Assert.Equal(value, (double)result["exact"]!, 1e-12);
                Assert.Equal(
                    value,
                    (double)result["estimate"]!,
                    (4 * (double)result["standardError"]!) + (double)result["biasBound"]! + 1e-12
                );
            }
        }
    }

    [Theory]
    [InlineData(Small + " --time 1 --order 3", "--order")]
    [InlineData(Small + " --time 1 --mu 1", "--mu")]
    [InlineData(Small + " --time 1 --mu 1,5", "--mu")]
    [InlineData(Small + " --time 1 --epsilon NaN", "--epsilon")]
    [InlineData(Small + " --time NaN", "--time")]
    [InlineData(Small + " --time 0:1:0", "--time")]
    [InlineData(Small + " --time 1:0:0.1", "--time")]
    [InlineData(Small, "--time")]
    [InlineData(Small + " --time 1 --time 2", "'--time' expects a single argument")]
    [InlineData(Small + " --time 1 --state 010", "4 qubits")]
    [InlineData(Small + " --time 1 --state 01x0", "position 3")]
    [InlineData(Small + " --time 1 --shots 0", "--shots")]
    [InlineData(Small + " --time 1 --shots 1.5", "--shots")]
    [InlineData(Small + " --time 1 --shots 5 --precision 0.1", "--precision")]
    [InlineData(Small + " --time 1 --precision 1e-12", "--precision")]
    [InlineData(Small + " --time 1 --threads 0", "--threads")]
    [InlineData(Small + " --time 1 --seed -1", "--seed")]
    [InlineData(Small + " --time 1 --backend abacus", "--backend")]
    [InlineData(Small + " --time 1 --circuit round", "ancilla-free")]
    [InlineData(Small + " --time 1 --observable Z9", "qubit")]
    [InlineData(Small + " --time 1 --out no/such/folder.json", "folder does not exist")]
    [InlineData(Small + " --time 1 --out result.txt", ".csv")]
    [InlineData(Small + " --time 1 --frobnicate", "--frobnicate")]
    [InlineData("run --model heisenberg --qubits 4 --time 1", "--observable")]
    [InlineData("run --model heisenberg --qubits 70 --time 1 --observable Z69", "memory")]
    [InlineData(Small + " --time 1 --noise 1.5", "--noise")]
    [InlineData(Small + " --time 1 --noise NaN", "--noise")]
    [InlineData(Small + " --time 1 --noise 0.01 --readout mean", "--noise")]
    [InlineData(Small + " --time 0:1:1 --trajectory --backend qsharp", "--backend fullstate")]
    [InlineData(Small + " --time 1e12", "--time")]
    [InlineData(Small + " --time 1e12 --backend exact", "shorter time")]
    [InlineData("run --terms X0 --observable Z0 --time 1e12 --exact", "shorter time")]
    [InlineData("plan --model heisenberg --qubits 4 --time 0:1:0.5", "one --time")]
    public void BadInputExitsWithTwoAndNamesTheCause(string line, string cause) =>
        CommandLine.AssertRefused(line, cause);

    [Fact]
    public void ASeriesIsWrittenAsCsvWithNamesKeptAsText()
    {
        using var folder = new Folder();
        string path = folder["series.csv"];
        JsonNode json = CommandLine.Json(
            $"run --terms X0 --time 0:0.3:0.1 --observable -Z0 --readout mean --out \"{path}\""
        );
        string[][] rows = [.. File.ReadAllLines(path).Skip(1).Select(line => line.Split(','))];
        Assert.Single(Directory.GetFiles(folder[""]));
        Assert.Equal([0, 0.1, 0.2, 0.3], json["points"]!.AsArray().Select(point => (double)point!["time"]!));
        Assert.Equal(["0.3", "\"'-Z0\""], rows[3][..2]);
        Assert.Equal(-Math.Cos(0.6), (double)JsonNode.Parse(rows[3][2])!, 1e-12);
    }

    [Fact]
    public void AResultNeverReplacesAnInputOrALedger()
    {
        using var folder = new Folder();
        File.WriteAllText(folder["h.csv"], "Z0,1");
        File.Copy(Repository.PathOf("tests/Fixtures/Released/ledger-0.1.0.json"), folder["jobs.json"]);
        CommandLine.AssertRefused(
            $"run --hamiltonian \"{folder["h.csv"]}\" --time 1 --observable Z0 --out \"{folder["./h.csv"]}\"",
            "would be replaced"
        );
        CommandLine.AssertRefused($"plan --terms Z0 --time 1 --out \"{folder["jobs.json"]}\"", "is the ledger");
        Assert.Equal("Z0,1", File.ReadAllText(folder["h.csv"]));
    }

    [Fact]
    public void PlanStatesTheShotOverheadAndTheRunnersUp()
    {
        const string Line = "plan --model heisenberg --qubits 6 --time 6";
        JsonNode json = CommandLine.Json(Line);
        Assert.Equal(Math.Pow((double)json["plan"]!["mu"]!, 4), (double)json["plan"]!["shotOverhead"]!, 1e-12);
        Assert.Contains(json["runnersUp"]!.AsArray(), plan => (string)plan!["method"]! == "trotter");
        Assert.DoesNotContain("Runners-up", CommandLine.Run(Line).Output);
        Assert.Matches("(?s)μ⁴.*Runners-up.*trotter", CommandLine.Run(Line + " --details").Output);
    }

    [Fact]
    public void PlanningOptionsReachThePlanner()
    {
        double Figure(string options, string key) =>
            (double)CommandLine.Json($"plan --model heisenberg --qubits 12 --time 12 {options}")["plan"]![key]!;
        Assert.Equal(2138, Figure("--method ptsc --order 2 --epsilon 1e-5 --term-order given", "segments"));
        Assert.InRange(Figure("--optimize total", "mu"), 1, 1.2);
        Assert.Equal(1.5, Figure("--method dyson --circuit ancilla-free --mu 1.5", "mu"), 1e-9);
        Assert.Equal(5, Figure("--method ncc --degree 5 --segments 400", "degree"));
    }

    [Theory]
    [InlineData("rnu --model ising", "Did you mean 'run'?")]
    [InlineData("azure stauts", "Did you mean 'status'?")]
    [InlineData(Small + " --tiem 1", "Did you mean '--time'?")]
    [InlineData(Small + " --time 1 --eps=0.1", "Did you mean '--epsilon'?")]
    [InlineData(Small + " --time 1 --readout expectaton", "Did you mean 'expectation'?")]
    [InlineData(Small + " --time 1 --backend qshrp", "Did you mean 'qsharp'?")]
    [InlineData(Small + " Z1 --time 1", "quotes")]
    [InlineData("merge a.json --jsno", "Did you mean '--json'?")]
    public void ATypoGetsOneErrorAndASuggestion(string line, string advice)
    {
        (int code, _, string error) = CommandLine.Run(line);
        Assert.Equal(2, code);
        Assert.Contains(
            advice,
            Assert.Single(error.Split('\n'), text => text.StartsWith("error:", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("run --help")]
    [InlineData("compare --help")]
    [InlineData("estimate --help")]
    [InlineData("export --help")]
    [InlineData("azure submit --help")]
    [InlineData(Small + " --observable energy --time 0:1:1 --exact --details --shots 10")]
    [InlineData("plan --model ising --qubits 4 --time 1")]
    public void OutputFitsEightyColumns(string line)
    {
        string[] lines = CommandLine.Run(line, width: 80).Output.Split(Environment.NewLine);
        Assert.True(lines.Length > 4);
        Assert.All(lines, text => Assert.True(text.Length <= 80, text));
    }

    [Fact]
    public void TheAnswerComesFirstAndDetailsOnRequest()
    {
        const string Line = Small + " --time 1 --seed 1 --state neel";
        string plain = CommandLine.Run(Line).Output;
        Assert.Matches(@"(?s)Z0 +-?0\.\d{3} ± 0\.0\d\d .*Plan for t = 1", plain);
        Assert.DoesNotContain("Hoeffding", plain);
        Assert.Contains("Hoeffding", CommandLine.Run(Line + " --details").Output);
    }

    [Fact]
    public void OneNoteNamesAQuickerOptionUnlessTheUserHasChosen()
    {
        const string Line = "run --model heisenberg --qubits 8 --state neel --time 1 --observable Z0 --shots 10";
        Assert.Matches(@"about \d+ times sooner with --optimize total", CommandLine.Run(Line).Error);
        Assert.DoesNotContain("sooner", CommandLine.Run(Line + " --optimize total").Error);
        Assert.DoesNotContain("sooner", CommandLine.Run(Line + " --mu 2").Error);
    }

    [Theory]
    [InlineData("cluster", true)]
    [InlineData("dyson", false)]
    public void EstimatedFiguresAreMarked(string method, bool isEstimated)
    {
        string line = $"{Small} --time 1 --method {method} --order 2 --formula suzuki --mu 2 --shots 10 --details";
        JsonNode plan = CommandLine.Json(line)["points"]![0]!["plan"]!;
        Assert.Equal(("suzuki", isEstimated), ((string)plan["formula"]!, (bool)plan["overheadIsEstimated"]!));
        Assert.Equal(
            isEstimated,
            CommandLine.Run(line).Output.Contains("~ marks an estimate", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void ALongSeriesIsPointedToTheTrajectory()
    {
        const string Line =
            "run --model ising --qubits 3 --time 0:4:0.5 --observable Z0 --shots 10 --method dyson --order 2 --mu 2";
        Assert.Matches(@"about [45] times sooner with --trajectory", CommandLine.Run(Line).Error);
        Assert.DoesNotContain("sooner", CommandLine.Run(Line + " --trajectory").Error);

        // A trajectory would refuse times that turn back.
        Assert.DoesNotContain("sooner", CommandLine.Run(Line.Replace("0:4:0.5", "0.5,4,1")).Error);
    }

    // One faulty ZZ gate flips X0 under 8 of the 15 Paulis. All faults are missed in 30 shots more often than not.
    [Fact]
    public void NoiseIsSampledRecordedAndSaidToBeOutsideTheBound()
    {
        const string Line =
            "run --terms \"Z0 Z1\" --state ++ --time 0.2 --observable X0 --readout expectation --seed 1";
        JsonNode json = CommandLine.Json(Line + " --noise 0.3");
        JsonNode found = json["points"]![0]!["observables"]![0]!;
        Assert.Equal(
            Math.Cos(0.4) * (1 - (0.3 * 16 / 15)),
            (double)found["estimate"]!,
            4 * (double)found["standardError"]!
        );
        Assert.Equal(0.3, (double)json["noise"]!);
        Assert.Contains("does not cover noise", (string)json["notes"]![0]!);

        JsonNode rare = CommandLine.Json(Line + " --noise 0.001 --shots 30")["points"]![0]!["observables"]![0]!;
        Assert.InRange((double)rare["standardError"]!, 0.001, 0.1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnInternalErrorShowsItsTraceOnlyWhenVerbose(bool verbose)
    {
        using var error = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, error, false, default)
        {
            Variable = _ => throw new InvalidOperationException("Broken."),
        };
        string[] words = $"{Small} --time 1 --shard auto{(verbose ? " --verbose" : "")}".Split(' ');
        Assert.Equal(1, Application.Run(words, terminal));
        Assert.StartsWith("error: Broken.", error.ToString());
        Assert.Equal(verbose, error.ToString().Contains("   at ", StringComparison.Ordinal));
        Assert.Equal(!verbose, error.ToString().Contains("--verbose", StringComparison.Ordinal));
    }

    [Fact]
    public void AnInterruptExitsWith130() =>
        Assert.Equal(130, CommandLine.Run(Small + " --time 1", cancellation: new CancellationToken(true)).Code);

    [Theory]
    [InlineData("run")]
    [InlineData("plan")]
    [InlineData("inspect")]
    [InlineData("estimate")]
    [InlineData("compare")]
    public void TheExamplesInTheHelpRun(string command)
    {
        string[] examples = CommandLine
            .Run(command + " --help")
            .Output.Split("Examples:")[1]
            .Split("trotter-lcu ", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Equal(0, CommandLine.Run(example).Code));
    }
}
