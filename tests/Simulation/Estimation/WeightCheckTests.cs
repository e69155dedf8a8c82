using TrotterLcu.Sampling.Circuits;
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
}
