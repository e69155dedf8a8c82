using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TrotterLcu.Tests.AzureQuantum;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class ConnectivityTests : AzureSession
{
    private const string Far = "--terms \"X0 Y3 + 0.8 Z0 Z1 X2 - 0.7 Z3 + 0.5 Y1 Y2 + 0.4 X1\" --state ghz --time 0.8";

    private static readonly string HeavyHex = Repository.PathOf("examples/heavy-hex-127.csv");
    private static readonly string Device = $"--model ising --graph \"{HeavyHex}\" --connectivity \"{HeavyHex}\"";

    private string Line
    {
        get
        {
            File.WriteAllText(Folder["line.csv"], "0,1\n1,2\n2,3\n3,4\n");
            return $"--connectivity \"{Folder["line.csv"]}\"";
        }
    }

    [Theory]
    [InlineData("--light-cone", 250)]
    [InlineData("", 2700)]
    public void TheDevicesCircuitsAreShortAndLieOnItsCouplings(string cone, int mostCnots)
    {
        JsonNode manifest = Export($"{Device} --time 1 --epsilon 0.025 --observable Z62 {cone}", HeavyHex);
        Assert.InRange((double)manifest["plan"]!["cnots"]!, 50, mostCnots);
        Assert.Equal((127, 62), ((int)manifest["problem"]!["qubits"]!, (int)manifest["groups"]![0]!["qubits"]![0]!));
        Assert.InRange((double)manifest["observables"]![0]!["biasBound"]!, cone == "" ? 0 : 0.005, 0.025 * 2.025);
    }

    [Theory]
    [InlineData("ising", 3)]
    [InlineData("heisenberg --field 0", 3 * 3)]
    public void APlainStepHasThreeLayersOfBonds(string model, int depth)
    {
        string step = "--time 0.01 --epsilon 1 --method trotter --order 1 --segments 1";
        JsonNode plan = CommandLine.Json($"plan {Device.Replace("ising", model)} {step}")["plan"]!;
        Assert.Equal(depth, (double)plan["twoQubitDepth"]!);
    }

    [Theory]
    [InlineData("--method dyson --circuit ancilla-free --segments 2")]
    [InlineData("--method ncc --order 1")]
    public void FarTermsSampledGatesAndPreparationsAreRoutedAndKeepTheirMean(string method)
    {
        string problem = $"{Far} --observable \"Z0 Z1\" {method} --epsilon 0.02";
        JsonNode routed = Export($"{problem} {Line}", Folder["line.csv"])["plan"]!;
        JsonNode free = CommandLine.Json($"estimate {problem} --cost cnots")["plan"]!;
        Assert.InRange((double)routed["cnots"]!, 1.1 * (double)free["cnots"]!, 5 * (double)free["cnots"]!);

        string run = $"run {problem} {Line} --backend qir --readout expectation --shots 400 --seed 1 --exact";
        JsonNode found = CommandLine.Json(run)["points"]![0]!["observables"]![0]!;
        double tolerance = (double)found["biasBound"]! + (4 * (double)found["standardError"]!);
        Assert.Equal((double)found["exact"]!, (double)found["estimate"]!, tolerance);
    }

    [Theory]
    [InlineData("--model ising --qubits 6", "has 5 nodes, but the problem takes 6 qubits")]
    [InlineData("--model ising --qubits 5 --method ncc", "as its ancilla")]
    [InlineData("--model ising --qubits 4 --method ncc --circuit coherent", "Toffoli")]
    public void WhatCannotBePlacedIsRefused(string problem, string cause) =>
        CommandLine.AssertRefused($"plan {problem} --time 1 {Line}", cause);

    [Fact]
    public void QubitsThatNoPathJoinsAreNamed()
    {
        File.WriteAllText(Folder["two.csv"], "0,1\n2,3\n");
        string line = $"plan --model ising --qubits 4 --time 1 --connectivity \"{Folder["two.csv"]}\"";
        CommandLine.AssertRefused(line, "the qubits 1, 2, which --connectivity does not join");
    }

    [Fact]
    public void StoredRunsAndLedgersKnowTheirGraphAndTheirCone()
    {
        const string Problem = "--model ising --qubits 4 --time 0.2 --observable Z0 --cost cnots --epsilon 1e-6";
        string run = $"run {Problem} --shots 10 --checkpoint \"{Folder["c.json"]}\"";
        CommandLine.Json($"{run} {Line}");
        CommandLine.AssertRefused(run, "another problem");

        const string Submit = $"submit {Problem} --circuits 2 --target rigetti.sim.qvm";
        Json(Submit);
        AssertFails(2, $"{Submit} {Line}", "--connectivity differs");
        AssertFails(2, $"{Submit} --light-cone", "--light-cone differs");
    }

    // Reads the written files as a receiver would, and checks each gate against the graph's own file.
    private JsonNode Export(string options, string graph)
    {
        static string Pair(Match match) =>
            string.Join(',', new[] { match.Groups[1].Value, match.Groups[2].Value }.Order());

        JsonNode manifest = CommandLine.Json(
            $"export {options} --circuits 8 --seed 1 --format qasm --out \"{Folder["out"]}\""
        );
        string circuits = string.Concat(Directory.GetFiles(Folder["out"], "*.qasm").Select(File.ReadAllText));
        string[] used = [.. Regex.Matches(circuits, @"q\[(\d+)\], ?q\[(\d+)\]").Select(Pair)];
        Assert.NotEmpty(used);
        Assert.Empty(used.Except(Regex.Matches(File.ReadAllText(graph), @"(\d+),(\d+)").Select(Pair)));
        return manifest;
    }
}
