using System.Text.Json.Nodes;
using System.Xml.Linq;
using SkiaSharp;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>estimate, compare, and the pictures.</summary>
public sealed class CostCommandTests : IDisposable
{
    private const string Chain = "--model heisenberg --qubits 4 --time 4";
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void EstimateCountsShotsAndTotalsAndHeedsTheMachine()
    {
        const string Line =
            $"estimate {Chain} --method dyson --observable \"2 Z0 + X0\" --precision 0.1 --synthesis-accuracy 1e-6";
        JsonNode json = CommandLine.Json(Line);
        double perGroup = Math.Ceiling((double)json["plan"]!["shotOverhead"]! * (4 + 1) / 0.1 / 0.1),
            rotations = (double)json["plan"]!["rotations"]!;
        Assert.Equal((2, perGroup), ((int)json["shots"]!["groups"]!, (double)json["shots"]!["perGroup"]!));
        Assert.Equal(
            1,
            (double)json["totals"]!["tGates"]! / (2 * perGroup * rotations * ((1.149 * Math.Log2(1e6)) + 9.2)),
            1e-12
        );
        JsonNode Physical(string options) => CommandLine.Json($"{Line} {options}")["physical"]!;
        Assert.True((int)Physical("--error-budget 1e-9")["codeDistance"]! > (int)json["physical"]!["codeDistance"]!);
        Assert.True(
            (double)Physical("--qubit-model qubit_gate_us_e3")["runtimeSeconds"]!
                > 100 * (double)json["physical"]!["runtimeSeconds"]!
        );
        Assert.NotEqual(
            (long)Physical("--qubit-model qubit_maj_ns_e6")["qubits"]!,
            (long)Physical("--qubit-model qubit_maj_ns_e6 --qec-scheme floquet_code")["qubits"]!
        );
    }

    [Theory]
    [InlineData("--terms \"2 I\" --qubits 1 --time 1")]
    [InlineData("--model ising --qubits 3 --time 0")]
    public void ACircuitWithNoGatesIsEstimatedAndCompared(string problem)
    {
        Assert.Equal(0, (double)CommandLine.Json($"estimate {problem}")["logical"]!["tGates"]!["mean"]!);
        Assert.Equal("trotter-1", (string)CommandLine.Json($"compare {problem}")["points"]![0]!["winners"]!["depth"]!);
    }

    [Fact]
    public void CompareNamesTheWinnersAndShowsWherePlainTrotterWins()
    {
        JsonNode point = CommandLine.Json($"compare {Chain} --epsilon 1e-6")["points"]![0]!;
        JsonNode[] proven = [.. point["rows"]!.AsArray().Where(row => (string)row!["basis"]! == "circuit")!];
        Assert.Equal(
            (string)proven.MinBy(row => (double)row["rotations"]!)!["name"]!,
            (string)point["winners"]!["depth"]!
        );
        Assert.Equal(
            (string)proven.MinBy(row => (double)row["rotations"]! * (double)row["shotOverhead"]!)!["name"]!,
            (string)point["winners"]!["total"]!
        );
        Assert.StartsWith("dyson", (string)point["winners"]!["depth"]!);
        Assert.Matches(
            @"Least in total among proven circuits: dyson-total\. trotter-true \(measured\) takes 0\.\d+ times",
            CommandLine.Run("compare --model ising --qubits 8 --time 1 --epsilon 0.1").Output
        );
        Assert.Contains(
            "Least in total among proven circuits: trotter-1.",
            CommandLine
                .Run("compare --model ising --qubits 4 --time 0.1 --epsilon 0.1 --rows trotter-1,dyson,ncc")
                .Output
        );
    }

    [Fact]
    public void ARowThatIsOverBudgetOrDoesNotApplySaysSo()
    {
        string output = CommandLine
            .Run(
                "compare --model all-to-all --qubits 14 --time 1 --memory-budget 0.01 "
                    + "--rows dyson-2,ptsc-2,ncc-lattice,trotter-true"
            )
            .Output;
        Assert.Matches(
            @"dyson-2 +circuit +over budget\n +ptsc-2 +circuit +2 .*\n"
                + @" +ncc-lattice +circuit +not applicable\n +trotter-true +measured +not applicable",
            output
        );
    }

    [Fact]
    public void SignalProcessingTakesTheQueriesOfTheBesselTail()
    {
        const string Line = "compare --model heisenberg --qubits 50 --time n --epsilon 1e-5 --rows qsp,qsp-generalized";
        JsonArray rows = CommandLine.Json(Line)["points"]![0]!["rows"]!.AsArray();
        Assert.Equal([14_906, 7453], rows.Select(row => (double)row!["steps"]!));
    }

    // The field is conserved, so each row applies its six rotations once and is otherwise as it is with no field.
    [Fact]
    public void ThePapersRowsAndTheLatticeSamplerTakeTheConservedPartToo()
    {
        static IEnumerable<double> Steps(string options)
        {
            const string Line =
                "compare --model heisenberg --qubits 6 --time 2 --rows ncc-paper-2,ptsc-paper-2,ncc-lattice";
            return CommandLine.Json($"{Line} {options}")["points"]![0]!["rows"]!
                .AsArray()
                .Select(row => (double)row!["steps"]!);
        }

        Assert.Equal(Steps("--field 0"), Steps(""));
        Assert.All(Steps("").Zip(Steps("--term-order given")), steps => Assert.True(steps.First < steps.Second));
    }

    [Fact]
    public void TheTrotterRowsTakeTheBestFormula()
    {
        JsonArray rows = CommandLine.Json($"compare {Chain} --epsilon 1e-5 --rows suzuki-4,trotter-4,trotter-true")[
            "points"
        ]![0]!["rows"]!.AsArray();
        Assert.Equal([true, false, false], rows.Select(row => (string)row!["formula"]! == "suzuki"));
        double[] rotations = [.. rows.Select(row => (double)row!["rotations"]!)];
        Assert.True(rotations[0] > rotations[1] && rotations[1] > rotations[2]);
    }

    [Fact]
    public void TheTrueErrorIsMeasuredWhereNoBoundFitsTheBudget()
    {
        static JsonArray Rows(string options) =>
            CommandLine.Json($"compare {Chain} --rows trotter-4,trotter-true {options}")["points"]![0]![
                "rows"
            ]!.AsArray();

        JsonArray starved = Rows("--memory-budget 0.001");
        Assert.Equal(["over budget", "ok"], starved.Select(row => (string)row!["status"]!));
        Assert.Equal(1, (double)starved[1]!["rotations"]! / (double)Rows("")[1]!["rotations"]!, 0.15);
        Assert.Equal("over budget", (string)Rows("--work-budget 1e-5")[1]!["status"]!);
    }

    [Fact]
    public void TheModelsTakeOutAConservedCount()
    {
        static double Draws(string options) =>
            (double)
                CommandLine.Json(
                    "compare --terms \"X0 X1 + Y0 Y1 + X1 X2 + Y1 Y2 + 5 Z0 + 5 Z1 + 6 Z2\" "
                        + $"--time 1 --rows qdrift {options}"
                )["points"]![0]!["rows"]![0]!["steps"]!;

        // 5 (Z0 + Z1 + Z2) is conserved, which lowers the one-norm from 20 to 5. The draws go as its square.
        Assert.Equal(16, Draws("--term-order given") / Draws(""), 0.1);
    }

    [Fact]
    public void ARefusalThatNoBudgetCausesIsNotCalledOverBudget()
    {
        JsonNode row = CommandLine.Json($"compare {Chain} --epsilon 1e-30 --rows trotter-1")["points"]![0]!["rows"]![
            0
        ]!;
        Assert.Equal("no plan", (string)row["status"]!);
        Assert.Contains("--epsilon", (string)row["reason"]!);
    }

    [Theory]
    [InlineData("0.7853981633974483", 0)]
    [InlineData("0.39269908169872414", 1)]
    public void EstimateAndCompareAgreeOnACliffordOrTAngle(string time, double tGates)
    {
        string problem = $"--terms \"X0 X1\" --time {time}";
        JsonNode estimate = CommandLine.Json($"estimate {problem}");
        Assert.Equal(tGates, (double)estimate["logical"]!["tGates"]!["mean"]!);
        Assert.Equal(tGates, (double)estimate["logical"]!["tDepth"]!["mean"]!);
        Assert.Equal(tGates, (double)estimate["physical"]!["tStates"]!);
        JsonArray rows = CommandLine.Json($"compare {problem} --rows trotter-2,qsp")["points"]![0]!["rows"]!.AsArray();
        Assert.Equal([tGates, tGates], rows.Select(row => (double)row!["tGates"]!));
    }

    [Fact]
    public void TheModelsShareTheConservedPartAndIgnoreTheUnits()
    {
        double[] Rotations(string options) =>
            [
                .. CommandLine.Json($"compare --model heisenberg --qubits 6 --rows trotter-4-commutator,qsp {options}")[
                    "points"
                ]![0]!["rows"]!
                    .AsArray()
                    .Select(row => (double)row!["rotations"]!),
            ];
        double[] noField = Rotations("--time 2 --field 0");
        Assert.Equal(noField.Select(rotations => rotations + 6), Rotations("--time 2"));
        Assert.Equal(noField, Rotations("--time 2e40 --coupling 1e-40 --field 0"));
        Assert.True(Rotations("--time 2 --term-order given")[0] > 2 * noField[0]);
    }

    // The paper's tab:SumComp.
    [Theory]
    [InlineData("--qubits 12 --sweep time --range 100:10000", "trotter-4", 1.25)]
    [InlineData("--qubits 12 --sweep time --range 100:10000", "ptsc-0", 2)]
    [InlineData("--qubits 12 --sweep time --range 100:10000", "ptsc-2", 1.2)]
    [InlineData("--qubits 12 --time n --sweep epsilon --range 1e-9,1e-7", "ncc-2", -0.2)]
    [InlineData("--time 100 --sweep qubits --range 200:400:200", "ncc-paper-2", 1.4)]
    public void SweepsFitThePapersExponents(string sweep, string row, double exponent) =>
        Assert.Equal(
            exponent,
            (double)CommandLine.Json($"compare --model heisenberg {sweep} --rows {row}")["fits"]![0]!["exponent"]!,
            0.015
        );

    [Fact]
    public void ASweepIsWrittenAsCsvAndDrawn()
    {
        CommandLine.Json(
            "compare --model ising --time n --sweep qubits --range 4:16 --points 3 --also epsilon=1e-5 "
                + $"--rows ptsc-2,qsp --out \"{folder["s.csv"]}\" --plot \"{folder["s.png"]}\""
        );
        Assert.Equal(
            ["4,4,0.001", "8,8,0.001", "16,16,0.001", "4,4,1E-05", "8,8,1E-05", "16,16,1E-05"],
            File.ReadLines(folder["s.csv"])
                .Where(line => line.Contains(",qsp,model,ok,"))
                .Select(line => line.Split(",qsp")[0])
        );
        using SKBitmap picture = SKBitmap.Decode(folder["s.png"]);
        Assert.Contains(new SKColor(0x1f, 0x77, 0xb4), picture.Pixels);
        Assert.Contains(new SKColor(0xff, 0x7f, 0x0e), picture.Pixels);
    }

    [Fact]
    public void ACurveOfGatesPerShotNamesItsShotOverhead()
    {
        CommandLine.Json(
            "compare --model ising --qubits 4 --sweep time --range 20,40 "
                + $"--rows ptsc-2,qsp --plot \"{folder["s.svg"]}\""
        );
        string picture = File.ReadAllText(folder["s.svg"]);
        Assert.Matches(@"ptsc-2, up to 1[56](\.\d)?× shots", picture);
        Assert.DoesNotContain("qsp (model), up to", picture);
    }

    [Fact]
    public void ARunIsDrawnWithItsLabelsKeptAsText()
    {
        string observable = folder["<b>&.txt"];
        File.WriteAllText(observable, "Z0");
        CommandLine.Json(
            "run --terms \"X0 + Z0\" --time 0:1:0.5 --method dyson "
                + $"--observable \"{observable}\" --plot \"{folder["run.svg"]}\""
        );
        string[] labels =
        [
            .. XDocument
                .Load(folder["run.svg"])
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value.Trim()),
        ];
        Assert.Contains("time t", labels);
        Assert.Contains("expectation value", labels);
        Assert.Contains(labels, label => label.EndsWith("<b>&.txt, exact", StringComparison.Ordinal));
        Assert.Contains(labels, label => label.EndsWith("same segments", StringComparison.Ordinal));
    }

    [Fact]
    public void APlanWithNoFormulaIsDrawnWithNoTrotterBaseline()
    {
        CommandLine.Json(
            $"run --terms \"X0 + Z0\" --time 0.5 --method ptsc --order 0 --observable Z0 --plot \"{folder["run.svg"]}\""
        );
        Assert.Contains("exact", File.ReadAllText(folder["run.svg"]));
        Assert.DoesNotContain("Trotter", File.ReadAllText(folder["run.svg"]));
    }

    [Fact]
    public void PlanDrawsASegmentWithItsControlledGates()
    {
        string drawing = (string)
            CommandLine.Json(
                "plan --terms \"X0 X1 + Z0\" --time 1 --method ncc --order 1 --segments 4 --term-order given --draw"
            )["drawing"]!;
        Assert.Matches(@"(?s)^q0 +─Rxx\(0.5000\)─Rz\(0.5000\).*q1 +─Rxx\(0.5000\).*a0 .*H.*●", drawing);
    }

    [Theory]
    [InlineData($"estimate {Chain} --qubit-model abacus", "qubit_gate_ns_e3")]
    [InlineData($"estimate {Chain} --qec-scheme floquet_code", "Majorana")]
    [InlineData($"estimate {Chain} --error-budget 1", "--error-budget")]
    [InlineData($"estimate {Chain} --synthesis-accuracy 0", "--synthesis-accuracy")]
    [InlineData($"estimate {Chain} --precision 0", "--precision")]
    [InlineData($"compare {Chain} --rows trotter-3", "trotter-4")]
    [InlineData($"compare {Chain} --plot a.png", "--sweep")]
    [InlineData($"compare {Chain} --range 1:2", "--sweep")]
    [InlineData($"compare {Chain} --epsilon -1 --rows qsp", "--epsilon")]
    [InlineData($"compare {Chain} --sweep time --range 1:2", "leave --time out")]
    [InlineData($"compare {Chain} --sweep epsilon", "--range")]
    [InlineData($"compare {Chain} --sweep epsilon --range 0:1", "above zero")]
    [InlineData($"compare {Chain} --sweep epsilon --range 0.1,0.2 --also epsilon=1", "--also")]
    [InlineData("compare --terms X0 --time 1 --sweep qubits --range 2,3", "--model")]
    [InlineData("compare --model ising --time 1 --sweep qubits --range 2,3.5", "whole number")]
    [InlineData("compare --model ising --qubits 4", "--time")]
    [InlineData($"run {Chain} --observable Z0 --plot a.jpg", ".png or .svg")]
    [InlineData("plan --model ising --qubits 40 --time 1 --draw", "drawing")]
    public void BadInputExitsWithTwoAndNamesTheCause(string line, string cause) =>
        CommandLine.AssertRefused(line, cause);

    [Fact]
    public void ACurveWhoseTimeFollowsTheQubitsIsLabelledSo()
    {
        JsonNode json = CommandLine.Json(
            "compare --model ising --time n --sweep qubits --range 3,4 --also time=2 --rows qdrift"
        );
        Assert.Equal(
            ["qdrift (model), t = n", "qdrift (model), t = 2"],
            json["fits"]!.AsArray().Select(fit => (string)fit!["name"]!)
        );
    }
}
