using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Tests.Simulation.FullState;

public class SeamTests
{
    private const int Qubits = 6;

    [Theory]
    [InlineData("Z", "X odd even odd X")]
    [InlineData("X", "even Z odd Z even")]
    [InlineData("", "X Z even odd even Z X")]
    public void AStepThatIsCutAtItsSeamHasOneGateForEachBond(string edge, string core)
    {
        PauliRotation[] halfSteps = edge == "" ? [] : LayeredChain.Rotations(edge, Qubits, 0.3);
        Seam seam = Seam.Find(halfSteps, LayeredChain.Rotations(core, Qubits, 0.3), halfSteps, draws: true)!;
        PauliRotation[] step = [.. seam.Middle, .. seam.Parts.SelectMany(part => part.Merged)];
        Assert.Equal(Qubits - 1, FusedCircuitTests.CountPasses(step, Qubits, Kernels.Best));
    }

    [Theory]
    [InlineData("even", "X odd X")]
    [InlineData("XX", "YY ZZ YY")]
    public void ASampledStepWhoseBondsMergeAlreadyOrOverlapHasNoSeam(string edge, string core)
    {
        PauliRotation[] halfSteps = LayeredChain.Rotations(edge, Qubits, 0.3);
        Assert.Null(Seam.Find(halfSteps, LayeredChain.Rotations(core, Qubits, 0.3), halfSteps, draws: true));
    }
}
