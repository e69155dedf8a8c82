using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.Hamiltonians;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class GraphTests : IDisposable
{
    private const string Star = "0,2,0.5\n2,1,-2\n2,3\n3,2";

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ising", "-3 * (0.5 Z0 Z2 - 2 Z1 Z2 + Z2 Z3) - (X0 + X1 + X2 + X3)")]
    [InlineData("all-to-all", "3 * (0.5 X0 X2 - 2 X1 X2 + X2 X3) + Z0 + Z1 + Z2 + Z3")]
    [InlineData(
        "heisenberg --anisotropy 2 --field 0",
        "1.5 * (X0 X2 + Y0 Y2 + 2 Z0 Z2) - 6 * (X1 X2 + Y1 Y2 + 2 Z1 Z2) + 3 * (X2 X3 + Y2 Y3 + 2 Z2 Z3)"
    )]
    public void ASpinModelEvolvesOnTheWeightedBondsFromItsTwoColours(string model, string terms) =>
        AssertEvolves(Dense.Sum(PauliSum.Parse(terms), 4), "0010", $"--model {model} --coupling 3 {Graph(Star)}");

    [Fact]
    public void HubbardHopsAlongTheWeightedBonds()
    {
        double[,] hops =
        {
            { 0, 0, 0.5 },
            { 0, 0, -2 },
            { 0.5, -2, 0 },
        };
        Operator hubbard = DenseFermions.Molecule(
            3,
            0,
            (p, q) => -hops[p / 2, q / 2],
            (p, q, r, s) => p == q && r == s && p / 2 == r / 2 ? 4 : 0
        );
        AssertEvolves(hubbard, "101001", $"--model hubbard {Graph("0,2,0.5\n2,1,-2")}");
    }

    [Fact]
    public void TheHeavyHexagonsHaveTheirBondsAndFields()
    {
        string path = Repository.PathOf("examples/heavy-hex-127.csv");
        JsonNode problem = CommandLine.Json($"inspect --model ising --graph \"{path}\"")["problem"]!;
        Assert.Equal((127, 144 + 127), ((int)problem["qubits"]!, (int)problem["terms"]!));
    }

    [Fact]
    public void MoreQubitsAreSitesWithAFieldAndNoBond() =>
        Assert.Equal(
            3 + 6,
            (int)CommandLine.Json($"inspect --model ising --qubits 6 {Graph(Star)}")["problem"]!["terms"]!
        );

    [Fact]
    public void AnOddCycleRefusesOnlyTheNeelState()
    {
        string run = $"run --model ising {Graph("0,1\n1,2\n2,0")} --time 1 --observable Z0 --backend exact";
        Assert.Equal(0, CommandLine.Run(run).Code);
        CommandLine.AssertRefused($"{run} --state neel", "between 1 and 2 lies on a cycle of odd length");
    }

    [Theory]
    [InlineData("--qubits 5 --periodic", true)]
    [InlineData("--lattice 2x3 --periodic", true)]
    [InlineData("--lattice 2x3", false)]
    [InlineData("--qubits 4 --periodic", false)]
    public void AnOddPeriodicSideKeepsItsChessboardWithAWarning(string sites, bool isWarned)
    {
        (int code, _, string error) = CommandLine.Run(
            $"run --model ising {sites} --state neel --time 1 --observable Z0 --backend exact"
        );
        Assert.Equal((0, isWarned), (code, error.Contains("warning: A periodic side of odd length")));
    }

    [Theory]
    [InlineData("--model ising --lattice 2x2", "--lattice cannot be given with --graph")]
    [InlineData("--model ising --periodic", "--periodic cannot be given with --graph")]
    [InlineData("--model hubbard --qubits 4", "The graph takes 8 qubits")]
    [InlineData("--terms X0", "--graph needs --model")]
    public void OptionsThatContradictTheGraphAreRefused(string options, string cause) =>
        CommandLine.AssertRefused($"inspect {options} {Graph(Star)}", cause);

    [Fact]
    public void ABadLineNamesItsFile() =>
        CommandLine.AssertRefused($"inspect --model ising {Graph("0,1\n1,1")}", "graph.csv: Line 2");

    private static void AssertEvolves(Operator hamiltonian, string start, string options)
    {
        Ket state = Dense.Exp(hamiltonian * new System.Numerics.Complex(0, -0.4)) * Dense.State(start);
        JsonNode run = CommandLine.Json(
            $"run {options} --state neel --time 0.4 --observable \"Z{{i}}\" --backend exact"
        );
        for (int qubit = 0; qubit < start.Length; qubit++)
        {
            double expected = Dense.Expectation(Dense.Pauli(PauliString.On(qubit, 'Z'), start.Length), state);
            Assert.Equal(expected, (double)run["points"]![0]!["observables"]![qubit]!["estimate"]!, 1e-9);
        }
    }

    private string Graph(string edges)
    {
        File.WriteAllText(folder["graph.csv"], edges);
        return $"--graph \"{folder["graph.csv"]}\"";
    }
}
