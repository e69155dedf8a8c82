using System.Text.Json.Nodes;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>Start states of electrons: where their spins go, and whether they are those of the file.</summary>
public sealed class FermionStartTests : IDisposable
{
    private const string Interleaved = "4 [0^ 0 1^ 1] + 4 [2^ 2 3^ 3] - [0^ 2] - [2^ 0] - [1^ 3] - [3^ 1]";
    private const string Blocked =
        "4 * ( +_0 -_0 +_2 -_2 ) + 4 * ( +_1 -_1 +_3 -_3 ) - ( +_0 -_1 ) - ( +_1 -_0 ) - ( +_2 -_3 ) - ( +_3 -_2 )";
    private const string BlockedInOpenFermion = "4 [0^ 0 2^ 2] + 4 [1^ 1 3^ 3] - [0^ 1] - [1^ 0] - [2^ 3] - [3^ 2]";
    private const string Ffsim =
        "FermionOperator({(cre_a(0), des_a(0), cre_b(0), des_b(0)): 4, (cre_a(1), des_a(1), cre_b(1), des_b(1)): 4, "
        + "(cre_a(0), des_a(1)): -1, (cre_a(1), des_a(0)): -1, (cre_b(0), des_b(1)): -1, (cre_b(1), des_b(0)): -1})";
    private const string FirstSiteDown = "FermionOperator({(cre_b(0), des_b(0)): 1})";

    private static readonly string H4 = $"--hamiltonian \"{Repository.PathOf("examples/h4.fcidump")}\"";

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Interleaved, "n1", "interleaved")]
    [InlineData(Interleaved, FirstSiteDown, "interleaved")]
    [InlineData(Blocked, "n2", "in blocks")]
    [InlineData(Blocked, FirstSiteDown, "in blocks")]
    [InlineData(BlockedInOpenFermion, "n2", "in blocks")]
    [InlineData(Ffsim, "n2", "in blocks")]
    [InlineData(Ffsim, FirstSiteDown, "in blocks")]
    public void TheDimersNeelStateEvolvesAlikeInEverySpinOrder(string terms, string observable, string order)
    {
        (int code, string output, string error) = CommandLine.Run(
            $"run --terms \"{terms}\" --state neel --time 1 --observable \"{observable}\" --backend exact --json"
        );
        Assert.Equal(0, code);
        Assert.Equal(0.203006, Estimate(output), 1e-6);
        Assert.Contains(order, error);
    }

    [Theory]
    [InlineData("[0^ 0 1^ 1] + [2^ 2 3^ 3] + [4^ 4 5^ 5]", "is 100110", "habit")]
    [InlineData("( +_0 -_0 +_3 -_3 ) + ( +_2 -_2 +_5 -_5 )", "is 101010", "in blocks")]
    [InlineData("[0^ 1] + [1^ 0] + [1^ 2] + [2^ 1] + [2^ 3] + [3^ 2]", "is 0101", "spinless")]
    [InlineData("[0^ 3^] + [3 0] + [0^ 2] + [2^ 0] + [0^ 1^] + [1 0]", "is 1001", "interleaved")]
    [InlineData("X0 Z1 X2 + Y0 Z1 Y2 + X1 Z2 X3 + Y1 Z2 Y3", "is 0101", "give their Neel state as 1001")]
    public void NoSpinOrderIsAssumedSilently(string terms, string state, string reason)
    {
        string error = Messages($"--terms \"{terms}\" --state neel");
        Assert.Contains(state, error);
        Assert.Contains(reason, error);
    }

    [Fact]
    public void APhaseEstimationFromAllSpinsDownContinuesWithAWarning()
    {
        File.Copy(Repository.PathOf("tests/Fixtures/FormerNeel/energy.json"), folder["energy.json"]);
        (_, string output, string error) = CommandLine.Run(
            $"energy --terms \"{Interleaved}\" --state neel --precision 0.5 --overlap 0.9 --seed 5 --method dyson "
                + $"--order 2 --checkpoint \"{folder["energy.json"]}\""
        );
        Assert.Contains("neel meant 0101", error);
        Assert.Contains("-0.056", output);
    }

    [Fact]
    public void TheNeelStateOfASquareOfSitesIsAChessboard()
    {
        (int, int)[] hops = [(0, 2), (0, 4), (2, 6), (4, 6), (1, 3), (1, 5), (3, 7), (5, 7)];
        string terms = string.Join(
            " + ",
            hops.Select(hop => $"[{hop.Item1}^ {hop.Item2}] + [{hop.Item2}^ {hop.Item1}]")
        );
        Assert.Contains("is 10010110:", Messages($"--terms \"{terms}\" --state neel"));
    }

    [Theory]
    [InlineData(Interleaved, "orbital are 1100.")]
    [InlineData(Blocked, "orbital are 1010.")]
    [InlineData(Ffsim, "orbital are 1010.")]
    [InlineData("X0 X1 + X2 + Z3", "1100 if the spins are interleaved")]
    public void TheHintForHartreeFockFollowsTheSpinOrder(string terms, string hint) =>
        CommandLine.AssertRefused($"run --terms \"{terms}\" --state hf --time 0 --observable Z0", hint);

    [Fact]
    public void AnObservableInTheOtherSpinOrderIsNotedAndOneWithNoOrderToFollowIsRefused()
    {
        Assert.Contains("usually has its spins in blocks", Messages($"{H4} --state hf --observable \"( +_1 -_1 )\""));
        CommandLine.AssertRefused(
            $"run --terms \"X0 + X1\" --time 0 --observable \"{FirstSiteDown}\"",
            "where its spins are"
        );
    }

    [Theory]
    [InlineData("run --time 0 --observable Z0 --backend exact")]
    [InlineData("run --time 0 --amplitude --backend exact")]
    [InlineData("energy --precision 1 --method trotter --order 2 --dry-run")]
    [InlineData("estimate --time 0.1 --method trotter --order 1 --epsilon 0.5")]
    [InlineData("export --time 0.1 --method trotter --order 1 --epsilon 0.5 --observable Z0 --format qsharp --out OUT")]
    public void EveryCommandWarnsOfTheDefaultVacuum(string command)
    {
        string dimer = Repository.PathOf("examples/hubbard-dimer.fcidump");
        string error = CommandLine
            .Run($"{command.Replace("OUT", $"\"{folder["out"]}\"")} --hamiltonian \"{dimer}\"")
            .Error;
        Assert.Contains("warning: The start state has the electron count 0, but the file has 2. --state hf", error);
    }

    [Theory]
    [InlineData("hf", null)]
    [InlineData("neel", null)]
    [InlineData("001111001 --qubits 9", null)]
    [InlineData("\"0.8 |11110000> - 0.6 |11001100>\"", null)]
    [InlineData("11100000", "electron count 3, but the file has 4")]
    [InlineData("11101000", "Sz = 1, but the file has 0")]
    [InlineData("111+r000", "mixes electron counts: 50% of it")]
    [InlineData("ghz", "mixes electron counts: 0% of it")]
    [InlineData("\"0.8 |11110000> - 0.6 |11101000>\"", "mixes spins: 64% of it")]
    public void AStartIsComparedWithTheFilesElectrons(string state, string? warning) =>
        AssertWarns(warning, Messages($"{H4} --state {state}"));

    [Theory]
    [InlineData("ry(1) q[5]; cx q[5], q[3];", null)]
    [InlineData("ry(pi/3) q[4]; cx q[4], q[3];", "mixes spins: 75% of it")]
    [InlineData("h q[4]; s q[4]; rx(pi/2) q[4];", null)]
    [InlineData("h q[4]; s q[4]; rx(-pi/2) q[4];", "electron count 5")]
    public void AStartThatGatesPrepareIsComparedToo(string gates, string? warning)
    {
        File.WriteAllText(
            folder["start.qasm"],
            $"OPENQASM 3.0; include \"stdgates.inc\"; qubit[8] q; x q[0]; x q[1]; x q[2]; x q[3]; {gates}"
        );
        AssertWarns(warning, Messages($"{H4} --state \"{folder["start.qasm"]}\""));
    }

    [Theory]
    [InlineData("""{"h": {"XXI": 1, "YYI": 1, "IIZ": 2}, "hf_state": "101"}""", "count 0, but the file's Hartree-Fock")]
    [InlineData("""{"h": {"XXI": 1, "IIZ": 2}, "hf_state": "101"}""", null)]
    public void AStatedHartreeFockStateCountsWhereHConservesItsOnes(string json, string? warning)
    {
        File.WriteAllText(folder["h.json"], json);
        AssertWarns(warning, Messages($"--hamiltonian \"{folder["h.json"]}\""));
    }

    // Release 0.2.0 wrote these with 100 shots. All spins down is an eigenstate of energy 0, whose n1 is 1.
    [Theory]
    [InlineData("means.json", "--observable n1")]
    [InlineData("amplitude.json", "--amplitude")]
    public void ACheckpointFromAllSpinsDownContinuesWithAWarning(string name, string question)
    {
        File.Copy(Repository.PathOf($"tests/Fixtures/FormerNeel/{name}"), folder[name]);
        (int code, string output, string error) = CommandLine.Run(
            $"run --terms \"{Interleaved}\" --state neel --time 1 {question} --seed 5 --shots 200 --method trotter "
                + $"--order 2 --epsilon 0.1 --json --checkpoint \"{folder[name]}\""
        );
        Assert.True(code == 0, error);
        Assert.Contains("neel meant 0101", error);
        Assert.Equal(1, Estimate(output), 0.3);
    }

    private static double Estimate(string json) =>
        (double)JsonNode.Parse(json)!["points"]![0]!["observables"]![0]!["estimate"]!;

    private static void AssertWarns(string? warning, string messages)
    {
        if (warning is null)
        {
            Assert.DoesNotContain("warning", messages);
        }
        else
        {
            Assert.Contains(warning, messages);
        }
    }

    private static string Messages(string options)
    {
        (int code, _, string error) = CommandLine.Run($"run {options} --time 0 --observable Z0 --backend exact");
        Assert.True(code == 0, error);
        return error;
    }
}
