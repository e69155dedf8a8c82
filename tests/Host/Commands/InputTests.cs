using System.Text.Json.Nodes;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>Inputs that are easy to misread, with their right values, as a user types them.</summary>
public class InputTests
{
    [Fact]
    public void AFourfoldRingHasItsOwnTermsAndDynamics()
    {
        string source = Source("fourfold-ring");
        JsonNode inspected = CommandLine.Json($"inspect {source}");
        Assert.Equal((87, 16.75), ((int)inspected["problem"]!["terms"]!, (double)inspected["problem"]!["oneNorm"]!));
        Assert.Equal(4, (int)inspected["integralSymmetry"]!);
        Assert.Equal(-0.746517, Exact($"{source} --state hf --time 0.5 --observable Z0"), 1e-6);
        Assert.Contains("set --integral-symmetry to 8", CommandLine.Run($"inspect {source}").Error);
        Assert.Equal(75, (int)CommandLine.Json($"inspect {source} --integral-symmetry 8")["problem"]!["terms"]!);
    }

    [Fact]
    public void InspectAndRunShowTheHartreeFockState()
    {
        string source = Source("symmetry-sorted");
        JsonNode hartreeFock = CommandLine.Json($"inspect {source}")["hartreeFock"]!;
        Assert.Equal(("110011", -5), ((string?)hartreeFock["state"], (double)hartreeFock["energy"]!));
        Assert.Contains("Hartree-Fock: 110011, with the energy -5", CommandLine.Run($"inspect {source}").Output);

        string run = $"{source} --qubits 7 --state hf --time 0 --observable energy";
        Assert.Equal(-5, Exact(run), 1e-12);
        Assert.Contains("is 1100110, with the energy -5.", CommandLine.Run($"run {run} --shots 1").Error);
    }

    [Theory]
    [InlineData("""{"hamiltonian": {"ZIII": 1, "IZII": 2, "IIZI": 4}, "data": {"hf_array": [1, 0, 1, 0]}}""", "1010")]
    [InlineData("""{"hamiltonian": {"terms": [["Z0", 1], ["Z1", 2]]}, "hf_state": "01"}""", "01")]
    [InlineData("""{"h": {"ZIII": 1, "IZII": 2, "IIZI": 4}, "hf_state": "0011", "hf_energy": 1}""", "1100")]
    [InlineData("""{"h": {"ZIII": 1, "IZII": 2, "IIZI": 4}, "n_electrons": 2, "hf_energy": -3}""", "1010")]
    [InlineData("""{"h": {"ZIII": 1, "IZII": 2, "IIZI": 4}, "n_electrons": 2, "hf_energy": -9}""", null)]
    [InlineData("""{"h": {"ZIII": 1, "IZII": 2, "IIZI": 4}, "n_electrons": 2}""", null)]
    public void JsonGivesTheHartreeFockStateOnlyWhereItDeterminesIt(string json, string? expected)
    {
        using var folder = new Folder();
        File.WriteAllText(folder["h.json"], json);
        JsonNode inspected = CommandLine.Json($"inspect --hamiltonian \"{folder["h.json"]}\"");
        Assert.Equal(expected, (string?)inspected["hartreeFock"]?["state"]);
    }

    [Theory]
    [InlineData("X('a') + 0.5 * Z('a') @ Z('b')", "Z('b')")]
    [InlineData("X(q(0, 0)) + 0.5*Z(q(0, 0))*Z(q(1, 0))", "Z(q(1,0))")]
    [InlineData("X('a') + 0.5 * Z('a') @ Z('b')", "Z1")]
    public void AnObservablesWiresAreThoseOfTheHamiltonian(string terms, string observable) =>
        Assert.Equal(-1, Exact($"--terms \"{terms}\" --state 01 --time 0 --observable \"{observable}\""), 1e-12);

    [Theory]
    [InlineData("X('a') + Z('b')", "no wire 'c'. Its wires are a, b.")]
    [InlineData("X0 + Z1", "no wire 'c'. Its qubits have numbers.")]
    public void AWireThatTheHamiltonianLacksIsRefused(string terms, string cause) =>
        CommandLine.AssertRefused($"run --terms \"{terms}\" --time 0 --observable \"Z('c')\"", cause);

    [Theory]
    [InlineData(
        "--terms \"(Z ^ Z) - 0.1 * (X ^ I)\" --observable ZI",
        "qubit 0 is H's rightmost letter, but the observable's leftmost"
    )]
    [InlineData("--terms \"X0 X1\" --observable Z", "is read as Z0")]
    [InlineData("--terms \"X0 X2\" --observable ZI", "read as qubits 0 to 1")]
    [InlineData("--model ising --qubits 2 --periodic --observable Z0", "joined once")]
    [InlineData("--model ising --lattice 2x2 --state neel --observable Z0", "The Neel state is 0110")]
    [InlineData("--model hubbard --lattice 2x2 --state neel --observable Z0", "The Neel state is 10010110")]
    public void WhatIsDoubtfulIsNoted(string options, string note)
    {
        (int code, _, string error) = CommandLine.Run($"run {options} --time 0 --shots 1");
        Assert.Equal(0, code);
        Assert.Contains(note, error);
    }

    [Fact]
    public void TheHubbardNeelStateHasOneElectronASite()
    {
        Assert.Equal(-0.537223, Exact("--model hubbard --qubits 8 --state neel --time 1 --observable Z0"), 1e-6);
        string dimer = Repository.PathOf("examples/hubbard-dimer.fcidump");
        Assert.Equal(1, Exact($"--hamiltonian \"{dimer}\" --state neel --time 0 --observable \"n0 n3\""), 1e-12);
    }

    [Fact]
    public void SmallUnitsKeepTheirTermsAndSpinOrbitalsAreNoted()
    {
        JsonNode problem = CommandLine.Json($"inspect {Source("small-units")}")["problem"]!;
        Assert.Equal(10, (int)problem["terms"]!);
        Assert.Equal(8e-11, (double)problem["oneNorm"]!, 1e-24);
        Assert.Contains("over spin orbitals", CommandLine.Run($"inspect {Source("spin-orbitals")}").Error);
    }

    [Theory]
    [InlineData("heisenberg --lattice 1000x1000", "6,994,000 terms")]
    [InlineData("all-to-all --qubits 1414", "1,000,405 terms")]
    [InlineData("hubbard --qubits 400000", "1,399,996 terms")]
    public void AModelBeyondTheLimitIsRefusedBeforeItIsBuilt(string model, string count) =>
        CommandLine.AssertRefused($"plan --time 1 --model {model}", $"{count}, which exceeds the limit of 1,000,000");

    [Fact]
    public void AChainOfAHundredThousandSitesIsWithinTheLimit() =>
        Assert.Equal(
            399_997,
            (int)CommandLine.Json("inspect --model heisenberg --qubits 100000")["problem"]!["terms"]!
        );

    private static string Source(string name) =>
        $"--hamiltonian \"{Repository.PathOf($"tests/Fixtures/Integrals/{name}.fcidump")}\"";

    private static double Exact(string options)
    {
        JsonNode run = CommandLine.Json($"run {options} --method trotter --epsilon 0.1 --shots 1 --exact");
        return (double)run["points"]![0]!["observables"]![0]!["exact"]!;
    }
}
