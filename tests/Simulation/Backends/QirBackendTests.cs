using System.Text.Json.Nodes;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Host;

namespace TrotterLcu.Tests.Simulation.Backends;

public class QirBackendTests
{
    [Theory]
    [InlineData("--circuit hadamard", "shots")]
    [InlineData("--circuit coherent", "shots")]
    [InlineData("--circuit coherent", "expectation")]
    public void TheTrueValueIsFoundWherePlainTrotterFails(string circuit, string readout) =>
        Coarse.AssertTrue(
            CommandLine.Json(
                $"run {Coarse.Options} --method ncc {circuit} --backend qir --readout {readout} --shots 2500 --seed 1"
            )
        );

    // Qubit 1 is idle, so a compiler that renumbered the qubits would show.
    [Theory]
    [InlineData("--method ptsc --circuit hadamard")]
    [InlineData("--method dyson --circuit ancilla-free")]
    public void EachCircuitHasTheExpectationThatFullStateGives(string circuit)
    {
        double Estimate(string backend) =>
            (double)
                Coarse.Result(
                    CommandLine.Json(
                        "run --terms \"X0 Y2 Z3 + Z0 - 0.7 Y3\" --state +0r1 --time 0.6 "
                            + $"--observable \"Y0 Z1 + 0.3 X3 - Z2\" --order 1 --segments 2 {circuit} "
                            + $"--readout expectation --shots 4 --seed 2 --backend {backend}"
                    )
                )["estimate"]!;
        Assert.Equal(Estimate("fullstate"), Estimate("qir"), 1e-10);
        Assert.NotEqual(0, Estimate("fullstate"), 0.01);
    }

    [Fact]
    public void ASeedRepeatsTheOutcomesAtAnyThreadCount()
    {
        JsonNode Run(int threads) =>
            Coarse.Result(
                CommandLine.Json(
                    $"run {Coarse.Options} --method ncc --circuit reset --backend qir "
                        + $"--shots 200 --seed 4 --threads {threads}"
                )
            );
        Assert.Equal(Run(1).ToJsonString(), Run(2).ToJsonString());
    }
}
