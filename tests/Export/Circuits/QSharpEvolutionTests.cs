using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Host;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Export.Circuits;

public sealed class QSharpEvolutionTests : IDisposable
{
    private const string CoarseProgram = """
        operation Main() : (Double, Double) {
            mutable (sum, squares) = (0.0, 0.0);
            for shot in 0..999 {
                use qubits = Qubit[Planned.QubitCount()];
                ApplyToEach(H, qubits);
                let weight = Planned.ApplyEvolution(shot % Planned.DrawCount(), qubits);
                sum += Measure([PauliZ, PauliX], qubits) == Zero ? weight | -weight;
                squares += weight * weight;
                ResetAll(qubits);
            }
            (sum / 1000.0, Std.Math.Sqrt(squares) / 1000.0)
        }
        """;

    private const string CoarseEvolution =
        "export --terms \"X0 X1 + Z0\" --order 1 --segments 1 --term-order given "
        + "--format qsharp --circuits 1000 --seed 1";

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheExampleRunsOnTheQdkAndFindsTheTrueValue()
    {
        string source = File.ReadAllText(Repository.PathOf("examples/QSharp/src/Main.qs"));
        string command = Regex.Match(source, "trotter-lcu (export .*) --out ising-evolution").Groups[1].Value;
        CommandLine.Json($"{command} --seed 1 --out \"{folder["ising-evolution"]}\"");
        WriteProject("examples/QSharp", File.ReadAllText(Repository.PathOf("examples/QSharp/qsharp.json")), source);
        (double estimate, double error) = Run("examples/QSharp");

        Operator evolution = Dense.Evolution(Models.Ising(3), 0.4);
        Ket state = evolution * Dense.Pauli(PauliString.On(1, 'X'), 3) * evolution * Dense.State("000");
        Assert.Equal(Dense.Expectation(Dense.Pauli(PauliString.On(0, 'Z'), 3), state), estimate, 3.5 * error);
        Assert.InRange(error, 0.01, 0.1);
    }

    [Theory]
    [InlineData("--method ncc --circuit hadamard")]
    [InlineData("--method ncc --circuit coherent")]
    [InlineData("--method cluster --circuit reset")]
    [InlineData("--method dyson --circuit ancilla-free --mu 1.25")]
    public void TheWeightedDrawsFindTheTrueValueWherePlainTrotterFails(string options)
    {
        JsonNode json = CommandLine.Json($"{CoarseEvolution} --time 0.35 {options} --out \"{folder["evolution"]}\"");
        WriteProject("mine", """{ "dependencies": { "Planned": { "path": "../evolution" } } }""", CoarseProgram);
        (double estimate, double error) = Run("mine");
        double tolerance = (3 * error) + (2.1 * (double)json["plan"]!["errorBound"]!);
        Assert.Equal(Coarse.Truth, estimate, tolerance);
        Assert.InRange(Math.Abs(Coarse.Truth - Coarse.PlainTrotter), tolerance, 2);
    }

    [Fact]
    public void TooManyDrawsAreRefused() =>
        CommandLine.AssertRefused(
            "export --terms \"X0 X1 + Z0\" --time 1 --method ncc --segments 3000 "
                + $"--format qsharp --out \"{folder["out"]}\"",
            "Use fewer --circuits"
        );

    [Fact]
    public void TheManualsCodeRuns()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/qsharp.md"));
        string[] Blocks(string language) =>
            [.. Regex.Matches(manual, $"(?s)```{language}\n(.*?)```").Select(block => block.Groups[1].Value)];

        string command = Regex.Match(Blocks("sh")[0], "trotter-lcu (.*) --out ising-evolution").Groups[1].Value;
        JsonNode json = CommandLine.Json($"{command} --out \"{folder["ising-evolution"]}\"");
        WriteProject("mine", Blocks("json")[0], Blocks("qsharp")[0]);
        double value = double.Parse(
            Qdk.RunProject(folder[""], "mine", "Main.RunShot(7)"),
            CultureInfo.InvariantCulture
        );
        Assert.Equal(Math.Abs((double)json["weights"]![7]!), Math.Abs(value), 1e-12);

        File.WriteAllText(folder["ising-evolution/src/Manual.qs"], Blocks("qsharp")[1]);
        Assert.Matches(@"^\[\w+, Zero\]$", Qdk.RunProject(folder[""], "ising-evolution", "Manual.RunTwoSegments()"));
    }

    [Theory]
    [InlineData("--time 0:1:0.5", "one --time")]
    [InlineData("--time 1 --state ++", "nothing to measure")]
    [InlineData("--time 1 --shots-per-circuit 5", "needs an --observable")]
    public void WhatAnEvolutionCannotHoldIsRefused(string options, string cause)
    {
        CommandLine.AssertRefused($"{CoarseEvolution} {options} --out \"{folder["evolution"]}\"", cause);
        Assert.False(Path.Exists(folder["evolution"]));
    }

    private void WriteProject(string path, string manifest, string source)
    {
        Directory.CreateDirectory(folder[$"{path}/src"]);
        File.WriteAllText(folder[$"{path}/qsharp.json"], manifest);
        File.WriteAllText(folder[$"{path}/src/Main.qs"], source);
    }

    private (double Estimate, double Error) Run(string project)
    {
        string[] pair = Qdk.RunProject(folder[""], project).Trim('(', ')').Split(',');
        return (
            double.Parse(pair[0], CultureInfo.InvariantCulture),
            double.Parse(pair[1], CultureInfo.InvariantCulture)
        );
    }
}
