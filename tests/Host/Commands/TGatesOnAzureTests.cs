using TrotterLcu.Tests.AzureQuantum;

namespace TrotterLcu.Tests.Host.Commands;

public class TGatesOnAzureTests : AzureSession
{
    [Theory]
    [InlineData("rigetti.sim.qvm")]
    [InlineData("quantinuum.sim.helios-1e")]
    public void APhasedCircuitIsSubmittedAndCollected(string target)
    {
        (int code, _, string error) = Run($"submit {PhasedProblem.Options} --seed 1 --target {target} --yes");
        Assert.True(code == 0, error);
        Assert.Contains("hold rotations, not their T gates", error);
        PhasedProblem.AssertTrue(Json("collect"));
    }
}
