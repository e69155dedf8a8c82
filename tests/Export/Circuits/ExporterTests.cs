using System.Text.Json.Nodes;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Tests.Export.Circuits;

public class ExporterTests
{
    /// <summary>The options of each command in tests/Fixtures/Released/commands.json that wrote a manifest.</summary>
    private static readonly Dictionary<string, PlanOptions> ReleasedOptions = new()
    {
        ["auto"] = new(),
        ["trotter"] = new() { Method = "trotter" },
        ["dyson-ancilla-free"] = new() { Method = "dyson", Circuit = CircuitKind.AncillaFree },
        ["dyson-hadamard"] = new() { Method = "dyson", Circuit = CircuitKind.Hadamard },
        ["dyson-reset"] = new() { Method = "dyson", Circuit = CircuitKind.Reset },
        ["ncc-lattice-hadamard"] = new() { Method = "ncc-lattice", Circuit = CircuitKind.Hadamard },
        ["ptsc-split-hadamard"] = new()
        {
            Method = "ptsc",
            TrotterTerms = 4,
            Circuit = CircuitKind.Hadamard,
        },
        ["hybrid-hadamard"] = new() { Method = "hybrid", Circuit = CircuitKind.Hadamard },
        ["ncc-coherent"] = new()
        {
            Method = "ncc",
            Order = 2,
            Circuit = CircuitKind.Coherent,
        },
    };

    private static readonly string ReleasedFolder = Repository.PathOf("tests/Fixtures/Released/manifests");

    public static TheoryData<string> ReleasedManifests { get; } =
    [.. Directory.GetFiles(ReleasedFolder).Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(ReleasedManifests))]
    public void TheCircuitsOfRelease010AreReproduced(string name)
    {
        Manifest released = Manifest.Read(Path.Combine(ReleasedFolder, name + ".json"));
        var planner = new Planner(Models.Heisenberg(3), ReleasedOptions[name] with { TargetError = 0.01 });
        Plan? plan = planner.Rebuild(released.Points[0].Time, released.Points[0].Plan);
        Assert.NotNull(plan);

        Observable[] observables = [new("Z0 Y2", PauliSum.Parse("Z0 Y2"))];
        var options = new ExportOptions { Circuits = 3, Seed = 11 };
        Manifest again = Exporter.Compile([plan], ProductState.Parse("+1r", 3), observables, options, _ => { });
        Assert.Equal(
            released.Circuits.Select(circuit => (circuit.Gates, circuit.Qubits, circuit.Draws, circuit.Sign)),
            again.Circuits.Select(circuit => (circuit.Gates, circuit.Qubits, circuit.Draws, circuit.Sign))
        );

        // The release measured a reset circuit's ancilla before the half-steps that follow a draw, and we do so after.
        Assert.Equal(plan.Summary.Circuit != CircuitKind.Reset, released.HasSameCircuits(again));

        // Release 0.1.0 can still tally this manifest.
        JsonObject json = again.ToJson();
        JsonObject old = JsonNode.Parse(File.ReadAllText(Path.Combine(ReleasedFolder, name + ".json")))!.AsObject();
        Assert.Equal(1, (int)json["schema"]!);
        Assert.All(old, entry => Assert.NotNull(json[entry.Key]));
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
