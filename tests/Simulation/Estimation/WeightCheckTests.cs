using System.Text.Json;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Cones;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Host;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Estimation;

public class WeightCheckTests
{
    private static readonly PauliSum Hamiltonian = Models.Ising(3);
    private static readonly ProductState Start = ProductState.Parse("000", 3);
    private static readonly Plan Honest = new Planner(
        Hamiltonian,
        new PlanOptions
        {
            Method = "dyson",
            Order = 2,
            MaxLcuOneNorm = 1.1,
        }
    ).Plan(0.3);

    [Theory]
    [InlineData(Readout.Shots, 1e-3, 100, "Z0 + Z1 + X2")]
    [InlineData(Readout.Shots, 1, 1.4, "Z0 + Z1 + X2")]
    [InlineData(Readout.Shots, 1, 0.1, "Z0")]
    [InlineData(Readout.Expectation, 1e-3, 100, "Z0")]
    public void APlanThatMisstatesItsWeightsIsWarnedOfAlsoOnceStored(
        Readout readout,
        double chance,
        double factor,
        string observable
    )
    {
        var options = new RunOptions
        {
            Readout = readout,
            Shots = 5000,
            Seed = 1,
        };
        Observable[] observables = [new("O", PauliSum.Parse(observable))];
        Assert.Empty(new EstimationRun(Honest, Start, observables, options).Execute().Warnings);

        var run = new EstimationRun(WrongWeights.In(Honest, chance, factor), Start, observables, options);
        string warning = Assert.Single(run.Execute().Warnings);
        Assert.StartsWith("The circuits' weights disagree", warning);

        using var folder = new Folder();
        run.Snapshot().Save(folder["run.json"]);
        Assert.Equal(warning, (string)CommandLine.Json($"merge \"{folder["run.json"]}\"")["warnings"]![0]!);
        (_, string output, string error) = CommandLine.Run($"merge \"{folder["run.json"]}\"");
        Assert.Contains("NOT to be trusted", output);
        Assert.Contains($"warning: {warning}", error);
    }

    [Theory]
    [InlineData(0.02, 30)]
    [InlineData(1, 0.1)]
    public void CountsOfCircuitsThatMisstateTheirWeightsAreWarnedOf(double chance, double factor)
    {
        Assert.Empty(WarningsOnCounts(Honest, Start, PauliSum.Parse("Z0")));
        Plan wrong = WrongWeights.In(Honest, chance, factor);
        string warning = Assert.Single(WarningsOnCounts(wrong, Start, PauliSum.Parse("Z0")));
        Assert.StartsWith("The circuits' weights disagree", warning);
    }

    [Fact]
    public void WeightsThatALightConeRelievesRaiseNoAlarm()
    {
        var options = new PlanOptions
        {
            Method = "dyson",
            Order = 1,
            Circuit = CircuitKind.AncillaFree,
            MaxLcuOneNorm = 4,
            TargetError = 0.01,
        };
        ProductState start = ProductState.Parse("zero", 12);
        var cone = ObservableCone.Of(
            Models.Ising(12),
            start,
            [PauliSum.Parse("Z6")],
            [0.5],
            options,
            keepsNumbers: false
        );
        Plan plan = new Planner(cone.Hamiltonian, cone.Options).Plan(0.5);
        Assert.Empty(WarningsOnCounts(plan, cone.Start, cone.Observables[0]));
    }

    [Fact]
    public void HonestPlansWithVaryingWeightsSeldomRaiseAnAlarm()
    {
        int alarms = 0;
        for (int problem = 0; problem < 8; problem++)
        {
            var options = new PlanOptions
            {
                Method = "cluster",
                Order = 2,
                Circuit = problem % 2 == 0 ? CircuitKind.AncillaFree : CircuitKind.Hadamard,
            };
            Plan plan = new Planner(RandomHamiltonian.Create(problem, 3, 6), options).Plan(1);
            for (ulong seed = 0; seed < 25; seed++)
            {
                var shots = new RunOptions
                {
                    Shots = 4L << (int)(seed % 8),
                    Seed = seed,
                    Threads = 1,
                };
                alarms += new EstimationRun(plan, Start, [new("Z0", PauliSum.Parse("Z0"))], shots)
                    .Execute()
                    .Warnings.Count;
            }
        }

        // Of 200 runs at a rate of one in a thousand, three or more raise one with a chance of about 0.001.
        Assert.InRange(alarms, 0, 2);
    }

    // The weights are the manifest's, so any outcomes will do.
    private static IReadOnlyList<string> WarningsOnCounts(Plan plan, StartState start, PauliSum observable)
    {
        var options = new ExportOptions { Circuits = 400, Seed = 1 };
        Manifest manifest = Exporter.Compile([plan], start, [new("O", observable)], options, _ => { });
        Dictionary<string, ShotCounts> counts = manifest.Circuits.ToDictionary(
            circuit => circuit.Name,
            circuit => new ShotCounts(new Dictionary<string, long> { [new string('0', circuit.Bits)] = circuit.Shots })
        );
        IReadOnlyList<string> warnings = CountEstimator.Estimate(manifest, counts).Warnings;

        using var folder = new Folder();
        File.WriteAllText(folder["manifest.json"], manifest.ToJson().ToJsonString());
        var bare = counts.ToDictionary(circuit => circuit.Key, circuit => circuit.Value.Counts);
        File.WriteAllText(folder["counts.json"], JsonSerializer.Serialize(bare));
        string tally = $"tally --manifest \"{folder["manifest.json"]}\" --counts \"{folder["counts.json"]}\"";
        Assert.Equal(warnings, CommandLine.Json(tally)["warnings"]!.AsArray().Select(said => (string)said!));
        Assert.Equal(warnings.Count > 0, CommandLine.Run(tally).Output.Contains("NOT to be trusted"));
        return warnings;
    }
}
