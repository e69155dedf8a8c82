using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.Planning;

namespace TrotterLcu.Tests.Host.Commands;

public class TGateCommandTests
{
    private const string Chain = "--model heisenberg --qubits 4 --time 1";

    [Theory]
    [InlineData("plan " + Chain + " --ancillas 3", "only --cost t")]
    [InlineData("plan " + Chain + " --cost t --ancillas -1", "--ancillas is -1")]
    [InlineData("plan " + Chain + " --cost t --circuit coherent --order 1 --ancillas 2", "but --ancillas is 2")]
    [InlineData("estimate " + Chain + " --cost t --synthesis-accuracy 1e-9", "share of --epsilon")]
    [InlineData("estimate " + Chain + " --plot frontier.png", "needs --frontier")]
    [InlineData("run " + Chain + " --cost t --method trotter --observable Z0 --noise 0.01", "Toffoli")]
    [InlineData("compare " + Chain + " --cost cnots", "rotations or t")]
    public void WhatCannotBeDoneIsRefused(string line, string cause) => CommandLine.AssertRefused(line, cause);

    [Fact]
    public void EveryBackendRunsThePhasedCircuitToTheSameValue()
    {
        const string Run =
            "run "
            + Chain
            + " --state neel --observable Z0 --cost t --ancillas 5 --method dyson --order 2 --segments 3 "
            + "--circuit hadamard --readout expectation --shots 6 --seed 3 --backend ";
        double Estimate(string backend)
        {
            JsonNode point = CommandLine.Json(Run + backend)["points"]![0]!;
            Assert.True((double)point["plan"]!["toffolis"]! > 0);
            return (double)point["observables"]![0]!["estimate"]!;
        }

        Assert.Equal(Estimate("fullstate"), Estimate("qsharp"), 1e-9);
    }

    [Fact]
    public void APhasedLayerIsDrawnWithItsAncillas()
    {
        JsonNode plan = CommandLine.Json(
            "plan --model ising --qubits 3 --time 1 --method trotter --order 1 --cost t --draw"
        );
        Assert.Matches(@"a2 .*Rz\(", (string)plan["drawing"]!);
    }

    [Fact]
    public void AnExportedProjectPhasesInsideAnotherProgram()
    {
        // The bond swaps the two spins at t = π/4, which is three of these evolutions.
        using var folder = new Folder();
        const string Bond = "--model heisenberg --qubits 2 --field 0 --time 0.2617993877991494";
        JsonNode written = CommandLine.Json($"export {Bond} --cost t --format qsharp --out {folder["bond"]}");
        Assert.Equal(1, (double)written["plan"]!["toffolis"]!);
        const string Program =
            "{ use qs = Qubit[2]; X(qs[0]); for _ in 1..3 { let _ = Draws.RunDraw(0, qs); } MResetEachZ(qs) }";
        Assert.Equal("[Zero, One]", Qdk.RunProject(folder[""], "bond", Program));
    }

    [Fact]
    public void ClustersSampleTheRemainderOfRoundedCoefficients()
    {
        PauliSum glass = TCostTests.Glass(5);
        IEnumerable<string> terms = glass.Terms.Select(term =>
            FormattableString.Invariant($"{term.Coefficient:R} {term.Pauli}")
        );
        using var folder = new Folder();
        File.WriteAllLines(folder["glass.txt"], terms);
        JsonNode point = CommandLine.Json(
            $"run --hamiltonian {folder["glass.txt"]} --time 2 --state +++++ --cost t --ancillas 80 "
                + "--observable X{i} --observable Y{i} --observable Z{i} "
                + "--method cluster --circuit ancilla-free --order 2 --mu 1.1 "
                + "--readout expectation --shots 8000 --seed 1"
        )["points"]![0]!;
        string steps = (string)point["plan"]!["recipe"]!["layout"]!;
        Assert.Contains("round", steps);

        // In standard errors, the furthest that an estimate lies from its value under this evolution.
        double Distance(Operator evolution) =>
            point["observables"]!
                .AsArray()
                .Max(found =>
                {
                    Operator observable = Dense.Sum(PauliSum.Parse((string)found!["name"]!), 5);
                    double value = Dense.Expectation(observable, evolution * Dense.State("+++++"));
                    return Math.Abs((double)found["estimate"]! - value) / (double)found["standardError"]!;
                });
        Assert.InRange(Distance(Dense.Evolution(glass, 2)), 0, 4);

        (PauliSum scaled, double unit) = glass.Normalized();
        var withoutRemainder = new PauliSum(LayoutSteps.Follow(scaled, steps).FormulaTerms, 5);
        Assert.True(Distance(Dense.Evolution(withoutRemainder, 2 * unit)) > 4);
    }

    [Fact]
    public void EstimateCountsThePlansTGatesAndTradesQubitsForTime()
    {
        JsonNode result = CommandLine.Json("estimate " + Chain + " --cost t --method trotter --order 2 --frontier");
        Assert.Equal((double)result["plan"]!["tGates"]!, (double)result["logical"]!["tGates"]!["mean"]!, 1e-6);
        Assert.Equal((double)result["plan"]!["toffolis"]!, (double)result["physical"]!["logicalCounts"]!["toffolis"]!);

        (double Qubits, double Seconds)[] points =
        [
            .. result["frontier"]!.AsArray().Select(at => ((double)at!["qubits"]!, (double)at["runtimeSeconds"]!)),
        ];
        Assert.True(points.Length > 2);
        Assert.All(points.Zip(points.Skip(1)), pair =>
            Assert.True(pair.First.Qubits < pair.Second.Qubits && pair.First.Seconds > pair.Second.Seconds)
        );
        Assert.True(points[0].Qubits < (double)result["physical"]!["qubits"]!);
        Assert.InRange(points[^1].Seconds, 0, (double)result["physical"]!["runtimeSeconds"]!);
    }

    [Fact]
    public void CompareGivesRivalsTheSameSynthesisAndTrotterThePhasing()
    {
        const string Rows = " --rows trotter-4,trotter-true,trotter-4-commutator,qdrift,qsp-generalized";
        JsonArray rows = CommandLine.Json("compare " + Chain + " --cost t" + Rows)["points"]![0]!["rows"]!.AsArray();
        foreach (JsonNode? row in rows)
        {
            // Each has from a hundredth to a half of ε = 1e-3, and twice that in diamond distance.
            double rotations = (double)row!["rotations"]!;
            double PerRotation(double share) => (0.53 * Math.Log2(rotations / (2e-3 * share))) + 4.86;
            double perRotation = ((double)row["tGates"]! - (4 * (double)row["toffolis"]!)) / rotations;
            Assert.InRange(perRotation, PerRotation(0.5) - 1e-9, PerRotation(0.01) + 1e-9);
            Assert.Equal((double)row["tGates"]!, (double)row["totalCost"]!);
        }

        Assert.All(rows.Take(3), row => Assert.True((double)row!["toffolis"]! > 0 && (int)row["qubits"]! > 4));
    }
}
