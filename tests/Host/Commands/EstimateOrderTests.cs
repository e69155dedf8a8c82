namespace TrotterLcu.Tests.Host.Commands;

public class EstimateOrderTests
{
    [Fact]
    public void TheLogicalCountsArePrintedEvenWhenTheEstimatorThenFindsNoMachine()
    {
        (int code, string output, string error) = CommandLine.Run(
            "estimate --model ising --qubits 3 --time 1 --method trotter --error-budget 1e-40"
        );
        Assert.Equal(2, code);
        Assert.Contains("finds no machine", error);
        Assert.Contains("Logical cost on 3 qubits", output);
    }
}
