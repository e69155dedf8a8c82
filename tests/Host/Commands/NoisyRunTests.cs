using System.Globalization;
using System.Text.Json.Nodes;
using TrotterLcu.Tests.Export;

namespace TrotterLcu.Tests.Host.Commands;

public class NoisyRunTests
{
    [Theory]
    [InlineData("expectation")]
    [InlineData("shots")]
    public void FaultsOfTheStartStateAloneAreWithinTheErrorBar(string readout)
    {
        // Of the 15 faults after the one CNOT, 8 change the sign of Z0 Z1. None falls in these shots.
        const double Truth = 1 - (2 * 1e-3 * 8 / 15);
        JsonNode result = Coarse.Result(
            CommandLine.Json(
                "run --model ising --qubits 2 --state ghz --time 0 --observable \"Z0 Z1\" --noise 1e-3 "
                    + $"--readout {readout} --shots 100 --seed 1"
            )
        );
        Assert.Equal(1, (double)result["estimate"]!, 1e-12);
        Assert.Equal(Truth, (double)result["estimate"]!, 2 * (double)result["standardError"]!);
    }

    [Fact]
    public void ANoisyTrajectorySaysHowManyMoreCnotsItHasThanAnExportedCircuit()
    {
        const string Problem = "--model ising --qubits 4 --method trotter --order 2 --epsilon 0.1";
        const string Run = $"run {Problem} --time 0:1:0.05 --observable Z0 --shots 10 --seed 1 --trajectory";
        static string Cnots(JsonNode point) =>
            ((double)point["plan"]!["cnots"]!).ToString("N0", CultureInfo.InvariantCulture);

        string alone = Cnots(CommandLine.Json($"plan {Problem} --time 1"));
        (_, string output, string error) = CommandLine.Run($"{Run} --noise 0.01 --json");
        string simulated = Cnots(JsonNode.Parse(output)!["points"]!.AsArray()[^1]!);
        Assert.NotEqual(alone, simulated);
        Assert.Contains($"has {simulated} CNOTs by t = 1. A circuit for that time alone", error);
        Assert.Contains($"has {alone}. Leave --trajectory out", error);
        Assert.DoesNotContain("CNOTs by", CommandLine.Run(Run).Error);
    }
}
