using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Tests.AzureQuantum;
using TrotterLcu.Tests.Export;

namespace TrotterLcu.Tests.Host.Commands;

public class QuestionTests : AzureSession
{
    private const string Fine = "--method trotter --epsilon 0.01";

    public static MatrixTheoryData<string, string> EveryCompensation { get; } =
        new(
            ["amplitude", "correlator"],
            [
                "dyson --circuit ancilla-free",
                "dyson --circuit hadamard",
                "dyson --circuit reset",
                "ptsc",
                "hybrid",
                "cluster",
                "cluster --circuit hadamard",
                "cluster-table",
            ]
        );

    [Theory]
    [MemberData(nameof(EveryCompensation))]
    public void SampledShotsAreRightWhereOneTrotterStepIsNot(string name, string method)
    {
        var question = DenseQuestion.Named(name);
        string shots = method == "ptsc" ? "--readout mean" : "--readout expectation --precision 0.015";

        JsonNode run = CommandLine.Json(
            $"run {question.Options} {DenseQuestion.OneStep} --method {method} {shots} --seed 1"
        );

        Assert.InRange((question.Truth - question.OneTrotterStep).Magnitude, 1.5 * question.AssertRight(run), 2);
    }

    [Theory]
    [InlineData("amplitude", "trotter")]
    [InlineData("amplitude", "ncc")]
    [InlineData("amplitude", "ncc --order 2 --circuit coherent")]
    [InlineData("amplitude", "auto")]
    [InlineData("correlator", "trotter")]
    [InlineData("correlator", "ncc")]
    [InlineData("correlator", "ncc-lattice")]
    [InlineData("correlator", "ptsc --order 1 --circuit coherent")]
    public void APlannedRunMeetsItsBound(string name, string method)
    {
        var question = DenseQuestion.Named(name);
        JsonNode run = CommandLine.Json(
            $"run {question.Options} --method {method} --epsilon 0.004 --precision 0.01 --seed 1"
        );
        Assert.InRange(question.AssertRight(run), 0, 0.06);
    }

    [Theory]
    [InlineData("amplitude")]
    [InlineData("correlator")]
    public void EveryBackendGivesTheSameAnswer(string name)
    {
        var question = DenseQuestion.Named(name);
        Assert.InRange(question.AssertRight(CommandLine.Json($"run {question.Options} --backend exact")), 0, 1e-8);
        string measured = $"run {question.Options} {Fine} --backend qir --shots 20000 --seed 1";
        Assert.InRange(question.AssertRight(CommandLine.Json(measured)), 0, 0.06);

        // With one seed the Q# draws the same compensated circuits as the simulator, which other tests
        // hold to the truth.
        string sampled =
            $"run {question.Options} {DenseQuestion.OneStep} --method dyson --readout expectation --shots 40 --seed 1";
        Assert.Equal(Estimates(sampled), Estimates($"{sampled} --backend qsharp"), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData("amplitude", "qsharp")]
    [InlineData("correlator", "qasm2")]
    public void ExportedFilesGiveTheAnswerInTheQdk(string name, string format)
    {
        const int Shots = 400;
        var question = DenseQuestion.Named(name);
        CommandLine.Json(
            $"export {question.Options} --method trotter --epsilon 0.03 --format {format} --circuits 1 "
                + $"--shots-per-circuit {Shots} --out \"{Folder["out"]}\""
        );
        using var engine = new QdkEngine(1);
        var counts = new JsonObject();
        foreach (
            string path in Directory
                .GetFiles(Folder["out"], "*.q*s*")
                .Where(path => !path.EndsWith(".json", StringComparison.Ordinal))
        )
        {
            string file = Path.GetFileName(path);
            counts[Path.GetFileNameWithoutExtension(file)] = Qdk.Counts(engine, file, File.ReadAllText(path), Shots);
        }

        File.WriteAllText(Folder["counts.json"], counts.ToJsonString());
        JsonNode tally = CommandLine.Json(
            $"tally --manifest \"{Folder["out/manifest.json"]}\" --counts \"{Folder["counts.json"]}\""
        );
        Assert.InRange(question.AssertRight(tally), 0, 0.27);
    }

    [Theory]
    [InlineData("amplitude")]
    [InlineData("correlator")]
    public void AzureJobsGiveTheAnswer(string name)
    {
        var question = DenseQuestion.Named(name);
        Json($"submit {question.Options} {Fine} --circuits 1 --shots-per-circuit 5000 --target rigetti.sim.qvm");
        Assert.InRange(question.AssertRight(Json("collect")), 0, 0.08);
    }

    [Fact]
    public void AnEstimateCountsThePreparationApart()
    {
        JsonNode json = CommandLine.Json(
            "estimate --model ising --qubits 6 --state ghz --time 1 --amplitude --method trotter"
        );
        Assert.Equal(7, (int)json["problem"]!["qubits"]!);
        Assert.Equal(5, (double)json["preparation"]!["cnots"]!);
    }

    [Theory]
    [InlineData("ghz", "X0 X1 X2", 1)]
    [InlineData("domain-wall", "n0 - n1 - n2", 1)]
    [InlineData("3 |100> - 4 |010>", "X0 X1", -0.96)]
    [InlineData("examples/w-state.qasm", "X0 X2 + X0 X1 + n1", 5.0 / 3)]
    [InlineData("examples/WState.qs", "X0 X2 + X0 X1 + n1", 5.0 / 3)]
    public void EachKindOfStartHasItsMean(string state, string observable, double expected)
    {
        state = state.StartsWith("examples", StringComparison.Ordinal) ? Repository.PathOf(state) : state;
        string run =
            $"run --model ising --qubits 3 --state \"{state}\" --time 0 "
            + $"--observable \"{observable}\" --readout expectation";
        Assert.Equal(expected, Assert.Single(Estimates(run)), 1e-12);
    }

    [Fact]
    public void ASumInAFileIsNormalisedWithANote()
    {
        File.WriteAllText(Folder["state.txt"], "3 |10>\r\n4 |01>\r\n");
        string run =
            $"run --terms \"Z0 Z1\" --state \"{Folder["state.txt"]}\" --time 0 "
            + "--observable n{i} --readout expectation";
        Assert.Contains("the length 5, and were divided by it", CommandLine.Run(run).Error);
        Assert.Equal([0.36, 0.64], Estimates(run), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void AFamilyOfCorrelatorsIsNamedByItsMembers()
    {
        JsonNode run = CommandLine.Json(
            "run --model ising --qubits 3 --time 1 --observable \"Z{i} Z{i+1}\" --correlate X0 --backend exact"
        );
        Assert.Equal(
            """["re Z0 Z1","im Z0 Z1","re Z1 Z2","im Z1 Z2"]""",
            JsonSerializer.Serialize(run["points"]![0]!["observables"]!.AsArray().Select(part => part!["name"]))
        );
    }

    [Theory]
    [InlineData("--amplitude --observable Z0", "--observable cannot be given with --amplitude")]
    [InlineData("--amplitude --correlate Z0", "--correlate cannot be given with --amplitude")]
    [InlineData("--correlate Z0", "needs an --observable")]
    [InlineData("--correlate \"Z0 + Z1\" --observable Z0", "one Pauli string")]
    [InlineData("--correlate Z3 --observable Z0", "qubits 0 to 2")]
    [InlineData("--correlate Z0 --observable Z3", "qubits 0 to 2")]
    [InlineData("--state gzh --observable Z0", "Did you mean 'ghz'?")]
    [InlineData("--state absent.qasm --observable Z0", "no such file")]
    [InlineData("--state |01> --observable Z0", "has 2 bits, but the problem has 3")]
    [InlineData("--observable enrgy", "Did you mean 'energy'?")]
    public void AQuestionThatMakesNoSenseIsRefused(string options, string cause) =>
        CommandLine.AssertRefused($"run --model ising --qubits 3 --time 1 {options}", cause);

    private static double[] Estimates(string line) =>
        [.. CommandLine.Json(line)["points"]![0]!["observables"]!.AsArray().Select(part => (double)part!["estimate"]!)];
}
