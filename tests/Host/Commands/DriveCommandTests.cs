using System.Numerics;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;
using TrotterLcu.Tests.AzureQuantum;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>Every command under drives, against a dense integrator. Azure is the loopback workspace.</summary>
public sealed class DriveCommandTests : AzureSession
{
    // This is DenseDrives.Ramp.
    private const string Ramp =
        "--terms \"0.7 + 0.9 Z0 Z1 + 0.2 X0\" --drive \"1 - t/2 : X0 + 0.8 X1\" "
        + "--drive \"sin(2*t): 0.4 + 0.8 Z0 - 0.5 X0\"";
    private const string Started = Ramp + " --state 0r";
    private const string Coarse = "--method cluster --order 2 --segments 6 --term-order given --mu 1.2 --seed 1";

    private static readonly Ket Start = Dense.State("0r");

    [Theory]
    [InlineData("--time 2 --backend exact")]
    [InlineData("--time=-1,0,2 --readout mean --circuit hadamard")]
    [InlineData("--time 1,2 --shots 600")]
    [InlineData("--time 0:2:0.5 --trajectory --shots 600")]
    [InlineData("--time 0:2:0.5 --trajectory --readout mean")]
    [InlineData("--time=-0.5,-1 --trajectory --circuit hadamard --readout expectation --shots 300")]
    [InlineData("--time 1,2 --trajectory --noise 1e-9 --shots 300")]
    [InlineData("--time 2 --backend qir --circuit reset --shots 100")]
    [InlineData("--time 2 --backend qsharp --shots 30")]
    public void ARunGivesTheTruthAndEnergyIsHAtThatTime(string options) =>
        AssertMeans(CommandLine.Json($"run {Started} {Coarse} --observable Y0 --observable energy {options}"));

    [Theory]
    [InlineData("--time=-1,2 --backend exact")]
    [InlineData("--time=-1,1.5 --readout mean --method cluster --order 2 --segments 6 --term-order given")]
    [InlineData("--time 1,2 --readout mean --method trotter --order 2 --work-budget 0.1 --trajectory")]
    public void AnAmplitudeHasThePhaseOfEveryIdentityTerm(string options) =>
        AssertComplex($"--amplitude {options}", evolution => Start.ConjugateDotProduct(evolution * Start));

    [Fact]
    public void AnAmplitudeUnderAScheduleThatStandsStillHasTheStaticPlan()
    {
        const string Line = "run --terms \"1 + Z0 Z1\" --amplitude --time 1 --readout mean";
        JsonNode driven = CommandLine.Json($"{Line} --drive \"max(t, 2) : 0.5 X0\"")["points"]![0]!;
        JsonNode constant = CommandLine.Json($"{Line} --drive \"1 : X0\"")["points"]![0]!;
        Assert.True(JsonNode.DeepEquals(constant, driven));
    }

    [Fact]
    public void ACorrelatorIsOrderedInTime()
    {
        Operator Of(string text) => Dense.Sum(PauliSum.Parse(text), 2);
        AssertComplex(
            "--correlate X1 --observable Y0 --time 2 --readout mean --method cluster --order 2 --segments 6 "
                + "--term-order given",
            evolution => (evolution * Start).ConjugateDotProduct(Of("Y0") * evolution * Of("X1") * Start)
        );
    }

    [Fact]
    public void AModelsParametersTakeTablesAndExpressions()
    {
        File.WriteAllText(Folder["field.csv"], "\uFEFFZeit;Feld\r\n0;1,5\r\n0,25;-1\r\n");
        var problem = new DenseDrives(
            new PauliSum([]),
            [
                new(Schedule.Parse("t"), t => t % 0.75, PauliSum.Parse("-Z0 Z1")),
                new(Schedule.Parse("t"), t => t % 0.75 < 0.25 ? 1.5 : -1, PauliSum.Parse("-X0 - X1")),
            ],
            0.25,
            0.75,
            1
        );
        JsonNode json = CommandLine.Json(
            $"run --model ising --qubits 2 --coupling t --field \"{Folder["field.csv"]}\" --interpolation step "
                + "--period 0.75 --state 0r --time 1.2 --observable Y0 --observable energy --backend exact"
        );
        AssertMeans(json, problem);
    }

    [Fact]
    public void InspectGivesRangesAndACurveAndSumsAFamily()
    {
        JsonNode json = CommandLine.Json(
            $"inspect --drive \"t*(2 - t) : 0.5 X{{i}} X{{i+1}}\" --drive \"t : Z3\" --time 3 "
                + $"--plot \"{Folder["s.svg"]}\""
        );
        JsonNode first = json["drives"]![0]!;
        Assert.Equal((4, 3, 1.5), ((int)json["problem"]!["qubits"]!, (int)first["terms"]!, (double)first["oneNorm"]!));
        Assert.InRange((double)first["least"]!, -3.05, -3);
        Assert.InRange((double)first["greatest"]!, 1, 1.05);
        Assert.Contains("<path", File.ReadAllText(Folder["s.svg"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--trajectory")]
    public void ACheckpointGoesOnUnderItsOwnScheduleOnly(string options)
    {
        string line =
            $"run {Started} --time 1,2 --observable energy --method cluster --order 2 --term-order given "
            + $"--seed 1 {options}";
        string stored = $" --checkpoint \"{Folder["run.json"]}\"";
        CommandLine.Json($"{line} --shots 50{stored}");
        CommandLine.AssertRefused($"{line.Replace("t/2", "t/3")} --shots 90{stored}", "another problem");
        JsonNode continued = CommandLine.Json($"{line} --shots 90{stored}");
        Assert.True(JsonNode.DeepEquals(CommandLine.Json($"{line} --shots 90"), continued));
    }

    [Fact]
    public void ShardsMergeOnlyUnderOneSchedule()
    {
        string line = $"run {Started} {Coarse} --time 2 --observable Y0 --observable energy --shots 400";
        CommandLine.Json($"{line} --shard 0/2 --out \"{Folder["a.json"]}\"");
        CommandLine.Json($"{line} --shard 1/2 --out \"{Folder["b.json"]}\"");
        CommandLine.Json($"{line.Replace("2*t", "3*t")} --shard 1/2 --out \"{Folder["c.json"]}\"");
        AssertMeans(CommandLine.Json($"merge \"{Folder["a.json"]}\" \"{Folder["b.json"]}\""));
        CommandLine.AssertRefused($"merge \"{Folder["a.json"]}\" \"{Folder["c.json"]}\"", "another problem");
    }

    // The workspace runs the exported QIR. At t = 2 the schedule of X1 is zero.
    [Fact]
    public void ASeriesOnAzureGivesTheEnergyAtEachTimeAndItsLedgerKnowsTheSchedule()
    {
        string line =
            $"submit {Started} --method trotter --order 2 --epsilon 0.02 --work-budget 0.1 --seed 1 --time 0.5,2 "
            + "--observable Y0 --observable energy --circuits 1 --shots-per-circuit 4000 "
            + "--target rigetti.sim.qvm --yes";
        Json(line);
        AssertMeans(Json("collect"));
        AssertFails(2, line.Replace("t/2", "t/3"), "other options");
    }

    [Fact]
    public void AnEstimateCountsTheShotsOfHAtTheEnd()
    {
        (int code, string output, string error) = CommandLine.Run(
            "estimate --terms \"Z0 Z1\" --drive \"t : X0\" --time 3 --observable energy --method trotter --order 2 "
                + "--epsilon 0.1 --work-budget 0.1 --precision 0.1"
        );
        Assert.True(code == 0, error);
        Assert.Contains("1,000", output);
        Assert.DoesNotContain("conserved", error);
    }

    // The cap on μ is that of TE-PAI's angle π/128.
    [Fact]
    public void TePaiIsCountedAtTheSameShotOverheadAndStaticRowsStandAside()
    {
        double area = (42 * 2 / Math.PI) + 7;
        double mu = Math.Exp(area * Math.Tan(Math.PI / 256));
        JsonNode json = CommandLine.Json(
            "compare --model heisenberg --qubits 14 --periodic --coupling \"cos(99*pi*t)\" --field 0.5 --time 1 "
                + FormattableString.Invariant($"--term-order given --mu {mu:R} --rows te-pai,qsp,ptsc")
        );
        JsonArray rows = json["points"]![0]!["rows"]!.AsArray();
        Assert.Equal(2 * area / Math.Sin(Math.PI / 128), (double)rows[0]!["rotations"]!, 2.0);
        Assert.Equal(Math.Pow(mu, 4), (double)rows[0]!["shotOverhead"]!, 1e-9);
        Assert.All(rows.Skip(1), row => Assert.Contains("does not depend on time", row!.ToJsonString()));
    }

    [Theory]
    [InlineData($"plan {Ramp} --time 1 --method ptsc", "--method ptsc is for a Hamiltonian that does not depend")]
    [InlineData($"plan {Ramp} --time 1 --method ncc", "--method ncc is for")]
    [InlineData($"plan {Ramp} --time 1 --method dyson", "--method dyson is for")]
    [InlineData($"plan {Ramp} --time 1 --bound paper", " is for a Hamiltonian")]
    [InlineData($"plan {Ramp} --time 1 --circuit coherent", "--circuit coherent is for")]
    [InlineData($"plan {Ramp} --time 1 --trotter-terms 2", "--trotter-terms is for")]
    [InlineData($"energy {Ramp}", "depends on time")]
    [InlineData($"energy {Ramp} --dry-run", "depends on time")]
    [InlineData($"spectrum {Ramp} --resolution 0.5", "depends on time")]
    [InlineData("run --drive \"1/(t - 3) : X0\" --time 1,4 --observable Z0", "column 2: the schedule is not finite")]
    [InlineData("plan --drive \"sqrt(t) : X0\" --time=-1", "not finite")]
    [InlineData("inspect --drive \"cos(w*t) : X0\"", "column 5: 'w' is not known")]
    [InlineData("inspect --drive \"cos(t) X0\"", "a schedule, a colon and an operator")]
    [InlineData("inspect --drive \"t : X{i}\"", "Give --qubits")]
    [InlineData("inspect --model ising --qubits 2 --drive \"t : X2\"", "--drive 't : X2'")]
    [InlineData("inspect --model ising --qubits 2 --field ramp.csv", "no file 'ramp.csv'")]
    [InlineData("inspect --terms X0 --period 2", "--period needs a schedule")]
    [InlineData("inspect --drive \"t : X0\" --interpolation step", "--interpolation needs a schedule that is a table")]
    public void WhatCannotBeDoneIsRefusedByName(string line, string cause) => CommandLine.AssertRefused(line, cause);

    [Theory]
    [InlineData("0,0\n1,1", "2", "t = 2")]
    [InlineData("0,0\n1,1", "-1", "t = -1")]
    [InlineData("0,0\n2,1\n1,1", "1", "Line 3")]
    public void ABadTableIsRefusedWithItsPlace(string rows, string time, string cause)
    {
        File.WriteAllText(Folder["ramp.csv"], rows);
        CommandLine.AssertRefused($"plan --terms Z0 --drive \"{Folder["ramp.csv"]} : X0\" --time={time}", cause);
    }

    private static void AssertMeans(JsonNode json, DenseDrives? problem = null)
    {
        problem ??= DenseDrives.Ramp;
        foreach (JsonNode? point in json["points"]!.AsArray())
        {
            double time = (double)point!["time"]!;
            Ket state = problem.Evolution(0, time) * Start;
            AssertNear(Dense.Expectation(Dense.Sum(PauliSum.Parse("Y0"), 2), state), point["observables"]![0]!);
            AssertNear(Dense.Expectation(problem.At(time), state), point["observables"]![1]!);
        }
    }

    private static void AssertComplex(string options, Func<Operator, Complex> valueAfter)
    {
        foreach (JsonNode? point in CommandLine.Json($"run {Started} {options}")["points"]!.AsArray())
        {
            Complex truth = valueAfter(DenseDrives.Ramp.Evolution(0, (double)point!["time"]!, withIdentity: true));
            AssertNear(truth.Real, point["observables"]![0]!);
            AssertNear(truth.Imaginary, point["observables"]![1]!);
        }
    }

    private static void AssertNear(double truth, JsonNode found)
    {
        const double OfIntegrator = 1e-8;
        double allowed = (4 * (double)found["standardError"]!) + (double)found["biasBound"]! + OfIntegrator;
        Assert.Equal(truth, (double)found["estimate"]!, allowed);
    }
}
