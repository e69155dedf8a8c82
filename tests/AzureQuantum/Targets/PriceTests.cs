using System.Text.Json.Nodes;
using TrotterLcu.Tests.AzureQuantum.Fakes;
using TrotterLcu.Tests.Export;

namespace TrotterLcu.Tests.AzureQuantum.Targets;

public class PriceTests : AzureSession
{
    private const string Ising = "submit --model ising --qubits 4 --time 1 --observable Z0 --method trotter";
    private const string Tiny = "submit --terms X0 --time 0.5 --observable Z0 --observable Y0 --circuits 1";

    [Theory]
    [InlineData("ionq.qpu.forte-1", 0.0001645, 0.001121)]
    [InlineData("ionq.qpu.aria-1", 0.000220, 0.000975)]
    public void IonQChargesForEveryGateOfEveryShot(string target, double oneQubitRate, double twoQubitRate)
    {
        JsonNode sent = Json($"{Ising} --target {target} --dry-run")["submission"]!;
        JsonNode gates = sent["circuits"]!.AsArray().Single()!["gates"]!;
        double price = 10_000 * (((int)gates["oneQubit"]! * oneQubitRate) + ((int)gates["twoQubit"]! * twoQubitRate));
        Assert.InRange(price, 300, 3000);
        Assert.Equal(price, (double)sent["priceAmount"]!, 1e-9);
        Assert.Contains($"{price:N2} USD", (string)sent["price"]!);
    }

    [Fact]
    public void TheOtherReadingOfIonQsMinimumIsShownWhereItMatters()
    {
        JsonNode sent = Json($"{Ising} --target ionq.qpu.forte-1 --dry-run")["submission"]!;
        Assert.Contains($"which gives {(double)sent["priceAmount"]! + 168.195:N2} USD", (string)sent["price"]!);
        Assert.DoesNotContain("price page", Run($"{Tiny} --target ionq.qpu.forte-1 --dry-run").Output);
    }

    [Fact]
    public void ANoiseModelHasOnlyTheQubitsOfItsMachine()
    {
        const string Wide = "submit --terms X25 --time 0.5 --observable Z25 --target ionq.simulator --dry-run";
        AssertFails(2, $"{Wide} --parameter noise.model=aria-1", "aria-1 has 25 qubits, but the circuits need 26");
        Assert.Equal(1, (int)Json($"{Wide} --parameter noise.model=forte-1")["submission"]!["jobs"]!);
    }

    [Theory]
    [InlineData("ionq.qpu.forte-1", 2 * 168.195, "USD")]
    [InlineData("ionq.qpu.aria-1", 2 * 97.50, "USD")]
    [InlineData("ionq.qpu.forte-1 --parameter error-mitigation.debias=false", 2 * 25.7899, "USD")]
    [InlineData("ionq.qpu.aria-1 --parameter error-mitigation.debias=false", 2 * 12.4166, "USD")]
    [InlineData("rigetti.sim.qvm", 0.0, null)]
    [InlineData("rigetti.qpu.cepheus-1-108q", null, null)]
    public void SmallJobsPayTheMinimumEach(string target, double? amount, string? unit)
    {
        JsonNode sent = Json($"{Tiny} --target {target} --dry-run")["submission"]!;
        Assert.Equal((amount, unit), ((double?)sent["priceAmount"], (string?)sent["priceUnit"]));
    }

    // One ZZ rotation on two qubits, of which one is measured: 10 + 5 × 3 operations in each of 10,000 shots.
    [Fact]
    public void QuantinuumChargesCreditsByItsFormula()
    {
        JsonNode sent = Json(
            "submit --terms \"Z0 Z1\" --time 1 --observable Z0 --target quantinuum.qpu.h2-1 --dry-run"
        )["submission"]!;
        int resets = (int)sent["circuits"]![0]!["gates"]!["resets"]!;
        Assert.Equal(5 + (10_000 * (25 + (5 * resets)) / 5000.0), (double)sent["priceAmount"]!, 1e-9);
        Assert.Equal("HQC", (string?)sent["priceUnit"]);
    }

    [Fact]
    public void ParametersReachTheProviderAndBelongToTheLedger()
    {
        const string Submit = $"{Tiny} --target ionq.qpu.aria-1 --yes";
        const string Parameters =
            "--parameter error-mitigation.debias=false --parameter label=a=b --parameter list=[1,2]";
        Json($"{Submit} {Parameters}");
        Request created = Service.Server.Requests.Last(request => request.Method == "PUT");
        Assert.Equal(
            """{"error-mitigation":{"debias":false},"label":"a=b","list":[1,2]"""
                + ""","entryPoint":"ENTRYPOINT__main","arguments":[],"shots":100}""",
            JsonNode.Parse(created.Body)!["inputParams"]!.ToJsonString()
        );
        Assert.Equal(0, (int)Json($"{Submit} {Parameters}")["submission"]!["jobs"]!);
        AssertFails(2, Submit, "its provider parameters are");
    }

    [Theory]
    [InlineData("debias", "must be NAME=VALUE")]
    [InlineData("a..b=1", "must be NAME=VALUE")]
    [InlineData("shots=5", "--shots-per-circuit")]
    [InlineData("error-mitigation=false", "error-mitigation.debias=false")]
    [InlineData("error-mitigation={debias:false}", "not valid JSON")]
    [InlineData("a=1 --parameter a.b=2", "an earlier one")]
    public void ABadParameterIsRefused(string parameter, string cause) =>
        AssertFails(2, $"{Tiny} --target ionq.qpu.aria-1 --parameter {parameter} --dry-run", cause);

    [Fact]
    public void ANoiseModelMakesIonQsSimulatorSample()
    {
        Json($"{Tiny} --shots-per-circuit 30 --target ionq.simulator --parameter noise.model=aria-1");
        Assert.InRange(
            (double)Coarse.Result(Json("collect"))["standardError"]!,
            0.8 * Math.Sin(1) / Math.Sqrt(30),
            0.25
        );
    }
}
