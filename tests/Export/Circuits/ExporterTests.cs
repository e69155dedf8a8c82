using System.Security.Cryptography;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Tests.Export.Circuits;

public class ExporterTests
{
    [Fact]
    public void ALongCircuitIsWrittenWithoutBeingHeldAndHasTheHashOfItsQir()
    {
        var options = new PlanOptions
        {
            Method = "trotter",
            Order = 1,
            Segments = 40_000,
        };
        Plan plan = new Planner(Models.Ising(4), options).Plan(1);
        CompiledCircuit? circuit = null;
        Observable[] observables = [new("Z0", PauliSum.Parse("Z0"))];
        Exporter.Compile([plan], ProductState.Parse("zero", 4), observables, new(), compiled => circuit = compiled);
        Assert.Equal(3 * 40_000, circuit!.Entry.Gates.TwoQubit);

        using var hash = SHA256.Create();
        long before = GC.GetAllocatedBytesForCurrentThread();
        using (var output = new StreamWriter(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)))
        {
            circuit.WriteTo(output, CircuitFormat.Qir);
        }

        // The text has 50 MB.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        Assert.Equal(circuit.Entry.Sha256, Convert.ToHexStringLower(hash.Hash!));
    }

    [Fact]
    public void ACircuitOfTensOfGigabytesIsRefusedAtOnce()
    {
        Plan plan = new Planner(Models.Ising(4), new PlanOptions { Method = "trotter", Segments = 1 << 30 }).Plan(1);
        Assert.Contains("200000000", Assert.Throws<InputException>(() => new QasmEvolution(plan, new())).Message);
    }

    [Theory]
    [InlineData("+", "Z0", "start state has 1 qubits")]
    [InlineData("++", "Z2", "has 3 qubits")]
    [InlineData("++", "2", "nothing to measure")]
    public void AQuestionThatDoesNotFitThePlanIsRefused(string state, string observable, string cause)
    {
        Plan plan = new Planner(Coarse.Hamiltonian, new PlanOptions { Method = "trotter" }).Plan(Coarse.Time);
        var start = ProductState.Parse(state, state.Length);
        Observable[] observables = [new("O", PauliSum.Parse(observable))];
        var refusal = Assert.Throws<InputException>(() =>
            Exporter.Compile([plan], start, observables, new(), _ => { })
        );
        Assert.Contains(cause, refusal.Message);
    }
}
