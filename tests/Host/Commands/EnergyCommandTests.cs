using System.Text.Json.Nodes;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class EnergyCommandTests : IDisposable
{
    // |00⟩ and |11⟩ are coupled by 0.3 and split by 4, so the levels are 1.5 ± √4.09.
    private const string Pair = "energy --terms \"1.5 + 0.3 X0 X1 - Z0 - Z1\" --overlap 0.95 --order 2";
    private static readonly double Ground = 1.5 - Math.Sqrt(4.09);

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("fullstate", "auto", 0.0016)]
    [InlineData("qsharp", "dyson", 0.2)]
    [InlineData("qir", "trotter", 0.2)]
    public void EveryBackendFindsTheEigenvalue(string backend, string method, double precision)
    {
        JsonNode energy = CommandLine.Json(
            $"{Pair} --precision {precision} --backend {backend} --method {method} --seed 1 --exact"
        )["energy"]!;
        Assert.InRange((double)energy["errorBound"]!, 0, precision);
        Assert.Equal(Ground, (double)energy["estimate"]!, (double)energy["errorBound"]!);
        Assert.Equal(Ground, (double)energy["exact"]!, 1e-12);
        Assert.Equal((1 + (2 / Math.Sqrt(4.09))) / 2, (double)energy["overlap"]!, 1e-12);
        Assert.Equal(0.95, (double)energy["confidence"]!);
    }

    [Fact]
    public void ADryRunAddsUpItsStagesAtASizeThatCannotBeSimulated()
    {
        const string Chain = "energy --model ising --qubits 60 --precision 1 --method dyson --order 2";
        CommandLine.AssertRefused(Chain, "For the cost alone, use --dry-run.");
        JsonNode json = CommandLine.Json($"{Chain} --dry-run");
        JsonArray stages = json["stages"]!.AsArray();
        JsonNode totals = json["totals"]!;
        Assert.Null(json["energy"]!["estimate"]);
        foreach (string gates in (string[])["rotations", "cnots"])
        {
            double sum = stages.Sum(stage => (double)stage!["shots"]! * (double)stage["plan"]![gates]!);
            Assert.Equal(1, (double)totals[gates]! / sum, 1e-9);
        }

        double deepest = (double)stages[^1]!["plan"]!["rotations"]!;
        Assert.Equal(1, (double)totals["physical"]!["logicalCounts"]!["rotations"]! / deepest, 0.05);
        double shotsOfDeepest = (double)totals["runtimeSeconds"]! / (double)totals["physical"]!["runtimeSeconds"]!;
        Assert.InRange(shotsOfDeepest, (double)stages[^1]!["shots"]!, (double)totals["shots"]!);
    }

    [Theory]
    [InlineData("--order 2", "")]
    [InlineData("--order 2", "--optimize depth")]
    [InlineData("--method dyson --order 1 --degree 5 --term-order given --cost cnots --work-budget 0.5", "")]
    [InlineData("--method cluster --order 2 --formula omelyan --trotter-terms 7 --circuit reset --mu 1.05", "")]
    public void TheOptionsThatItPrintsGiveAStagesPlanInAnotherCommand(string given, string objective)
    {
        const string Problem = "--model heisenberg --qubits 3 --state neel";
        string line = $"energy {Problem} {given} --precision 0.1 --dry-run {objective}";
        JsonNode stage = CommandLine.Json(line)["stages"]![1]!;
        Assert.Contains((string)stage["options"]!, CommandLine.Run(line).Output);

        // They serve alone, and also after the user's own.
        foreach (string own in (string[])["", given])
        {
            JsonNode again = CommandLine.Json($"estimate {Problem} {own} --time {stage["time"]} {stage["options"]}");
            Assert.All(stage["plan"]!.AsObject().Where(figure => figure.Key != "recipe"), figure =>
                Assert.Equal(figure.Value?.ToJsonString(), again["plan"]![figure.Key]?.ToJsonString())
            );
        }
    }

    [Fact]
    public void TheDefaultOverlapIsCalledAssumedAndAnExcitedLevelIsWarnedOf()
    {
        // The state has 0.85 of its weight on +√2, and the mean energy 1.
        const string Line = "energy --terms \"X0 + Z0\" --state 0 --precision 0.05 --method dyson --order 2 --seed 1";
        (_, string output, string error) = CommandLine.Run(Line);
        Assert.Contains("with confidence 0.95, if the overlap is at least 0.75", output);
        Assert.Contains("is assumed", output);
        Assert.DoesNotContain("proven", output);
        Assert.Contains("above the start state's mean energy, 1,", error);
        Assert.False((bool)CommandLine.Json(Line)["energy"]!["overlapIsPromised"]!);

        (_, output, error) = CommandLine.Run($"{Line.Replace("--state 0", "--state 1")} --overlap 0.75");
        Assert.Contains("the bound is proven", output);
        Assert.DoesNotContain("warning", error);
    }

    // A program's mean energy is known only by running it.
    [Fact]
    public void AnExcitedLevelIsWarnedOfFromAProgramsState()
    {
        File.WriteAllText(folder["up.qasm"], "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[1]; ry(0.2) q[0];");
        JsonNode json = CommandLine.Json(
            $"energy --terms \"X0 + Z0\" --state \"{folder["up.qasm"]}\" --precision 0.05 --method trotter --seed 1"
        );
        Assert.Contains($"mean energy, {Math.Cos(0.2) + Math.Sin(0.2):F5}"[..^1], (string)json["warnings"]![0]!);
    }

    [Fact]
    public void TheExactValueResolvesSmallTermsBesideALargeOne()
    {
        const string Line = "energy --terms \"1e6 Z0 + 0.003 X1 + 0.003 Z1\" --precision 1e-4 --overlap 0.8 --exact";
        Assert.Contains(
            "Exact:  1000000.004243, with the overlap 0.853553",
            CommandLine.Run($"{Line} --dry-run").Output
        );
    }

    [Fact]
    public void AFalseOverlapIsWarnedOfAndTheBoundIsNotCalledProven()
    {
        const string Line = "energy --terms Z0 --state + --overlap 0.9 --precision 0.02 --method trotter --seed 1";
        JsonNode energy = CommandLine.Json(Line)["energy"]!;
        Assert.Null(energy["confidence"]);
        Assert.False((bool)energy["confidenceIsProven"]!);
        Assert.Matches(@"^Energy: \S+, with no error bound and no confidence", CommandLine.Run(Line).Output);

        (int code, string output, string error) = CommandLine.Run($"{Line} --exact");
        Assert.Equal(0, code);
        Assert.Contains("warning: The data disprove --overlap 0.9", error);
        Assert.Contains("true overlap is 0.5", error);
        Assert.DoesNotContain("proven", output);
    }

    [Fact]
    public void ACheckpointServesOnlyItsOwnQuestionAndIsLeftAlone()
    {
        string path = folder["energy.json"];
        string line = $"{Pair} --precision 0.05 --checkpoint \"{path}\"";
        JsonNode first = CommandLine.Json(line);
        string stored = File.ReadAllText(path);
        Assert.Equal(first.ToJsonString(), CommandLine.Json(line).ToJsonString());

        CommandLine.AssertRefused($"{line} --confidence 0.9", "another --confidence (0.95)");
        CommandLine.AssertRefused($"{line} --state 01", "another Hamiltonian or start state");
        CommandLine.AssertRefused($"{line} --backend qir", "another --backend (fullstate)");
        CommandLine.AssertRefused($"{line} --method ptsc", "another plan");
        CommandLine.AssertRefused($"run --terms X0 --time 1 --observable Z0 --checkpoint \"{path}\"", path);
        Assert.Equal(stored, File.ReadAllText(path));

        File.WriteAllText(path, stored.Replace("\"sum\": ", "\"sum\": 1e-3, \"was\": "));
        CommandLine.AssertRefused(line, "checksum");
    }

    // The stored options are made to say nothing of the order, so a search would find other plans.
    [Fact]
    public void ACheckpointGoesOnFromItsRecipesWithNoSearch()
    {
        const string Line = "energy --model ising --qubits 3 --overlap 0.9 --precision 0.3 --method dyson --seed 1";
        string checkpoint = $"--checkpoint \"{folder["energy.json"]}\"";
        JsonNode first = CommandLine.Json($"{Line} --order 1 {checkpoint}");
        JsonObject stored = JsonNode.Parse(File.ReadAllText(folder["energy.json"]))!.AsObject();
        stored["planOptions"]!.AsObject().Remove("order");
        Assert.All(stored["stages"]!.AsArray(), stage => stage!["planned"]!["order"] = null);
        SealedJson.Save(folder["energy.json"], SealedJson.Of(stored));

        static string LastPlan(JsonNode run) => run["stages"]!.AsArray()[^1]!["plan"]!.ToJsonString();
        Assert.NotEqual(LastPlan(first), LastPlan(CommandLine.Json($"{Line} --dry-run")));
        Assert.Equal(LastPlan(first), LastPlan(CommandLine.Json($"{Line} {checkpoint}")));
    }

    [Fact]
    public void EstimateSaysThatTheMeanEnergyIsConserved() =>
        Assert.Matches(
            "conserved.*energy --dry-run",
            CommandLine.Run("estimate --terms \"X0 + Z0\" --time 1 --observable energy").Error
        );

    [Theory]
    [InlineData("--overlap 0.52", "--overlap is 0.52, but must be above 0.536")]
    [InlineData("--overlap 1.1", "--overlap")]
    [InlineData("--overlap NaN", "--overlap")]
    [InlineData("--confidence 1", "--confidence")]
    [InlineData("--precision 0", "--precision")]
    [InlineData("--precision 1e-15", "double precision")]
    [InlineData("--shots 100", "--optimize depth")]
    [InlineData("--optimize depth --shots 5", "Raise --shots")]
    [InlineData("--backend exact", "--dry-run --exact")]
    [InlineData("--threads 0 --dry-run --exact", "--threads")]
    [InlineData("--time 3", "--time")]
    [InlineData("--dry-run --checkpoint a.json", "--checkpoint")]
    public void BadInputExitsWithTwoAndNamesTheCause(string options, string cause) =>
        CommandLine.AssertRefused($"energy --terms \"0.2 X0 + Z0\" {options}", cause);
}
