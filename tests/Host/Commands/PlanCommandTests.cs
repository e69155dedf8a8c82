using System.Text.Json.Nodes;

namespace TrotterLcu.Tests.Host.Commands;

public class PlanCommandTests
{
    // Three segments of the first order on three bonds. XX, YY and ZZ are each one exported gate; compiled, a
    // bond has three.
    [Theory]
    [InlineData("rotations", 27, 54)]
    [InlineData("cnots", 27, 27)]
    public void TheChanceOfNoFaultCountsTheGatesThatAreExported(string cost, int twoQubitGates, int cnots)
    {
        JsonNode json = CommandLine.Json(
            "plan --model heisenberg --qubits 4 --time 1 --method trotter "
                + $"--order 1 --segments 3 --cost {cost} --noise 0.01"
        );
        Assert.Equal(cnots, (double)json["plan"]!["cnots"]!);
        Assert.Equal(Math.Pow(0.99, twoQubitGates), (double)json["faultFreeChance"]!, 1e-12);
    }

    [Fact]
    public void AHamiltonianThatIsAllConservedIsDrawnWhole()
    {
        string drawing = (string)CommandLine.Json("plan --terms \"Z0 Z1 + 0.5 Z0\" --time 1 --draw")["drawing"]!;
        Assert.Contains("Rzz(2.0000)", drawing);
        Assert.Contains("Rz(1.0000)", drawing);
    }

    [Theory]
    [InlineData("--noise 1.5", "--noise is 1.5")]
    [InlineData("--formula omelian", "omelyan")]
    [InlineData("--formula omelyan --order 4", "--formula omelyan is of order 2")]
    [InlineData("--method cluster --degree 4", "--degree 4 cannot be used")]
    public void BadOptionsAreRefusedInTheCommandLinesWords(string options, string cause) =>
        CommandLine.AssertRefused($"plan --model ising --qubits 3 --time 1 {options}", cause);
}
