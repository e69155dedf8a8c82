using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Tests.Host;

namespace TrotterLcu.Tests.Export.Circuits;

public sealed class QasmEvolutionTests : IDisposable
{
    private const int Draws = 600;
    private const int ShotsPerDraw = 3;

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("qasm", "--method ncc --circuit hadamard")]
    [InlineData("braket", "--method dyson --circuit ancilla-free --mu 1.25")]
    public void WithinAProgramOfOnesOwnTheDrawsFindTheTrueValueWherePlainTrotterFails(string format, string method)
    {
        CommandLine.Json(
            $"export --terms \"X0 X1 + Z0\" --time 0.35 --order 1 --segments 1 --term-order given {method} "
                + $"--format {format} --circuits {Draws} --seed 1 --out \"{folder["out"]}\""
        );
        JsonNode stored = JsonNode.Parse(File.ReadAllText(folder["out/evolution.json"]))!;
        double[] weights = [.. stored["weights"]!.AsArray().Select(weight => (double)weight!)];
        Assert.Equal(Draws, weights.Length);

        using var engine = new QdkEngine(1);
        double total = 0;
        string Text(int draw) => File.ReadAllText(folder[$"out/draw-{draw:0000}.qasm"]);
        foreach (var alike in Enumerable.Range(0, Draws).CountBy(draw => (Text: Text(draw), Weight: weights[draw])))
        {
            JsonNode counts = Qdk.Counts(
                engine,
                "c.qasm",
                WithStartAndReadout(alike.Key.Text),
                alike.Value * ShotsPerDraw
            );

            // Each outcome One, of an ancilla or of the observable, changes the sign.
            total += counts
                .AsObject()
                .Sum(count => alike.Key.Weight * (int)count.Value! * Math.Pow(-1, count.Key.Count('O')));
        }

        double standardError = Math.Sqrt(weights.Sum(weight => weight * weight)) / Draws;
        double tolerance = (2.5 * standardError) + (2.1 * (double)stored["plan"]!["errorBound"]!);
        Assert.Equal(Coarse.Truth, total / (Draws * ShotsPerDraw), tolerance);
        Assert.InRange(Math.Abs(Coarse.Truth - Coarse.PlainTrotter), tolerance, 2);
    }

    // Starts from |++⟩, and measures Z0 X1.
    private static string WithStartAndReadout(string evolution) =>
        evolution.Replace("] q;\n", "] q;\nh q[0]; h q[1];\n")
        + "bit[2] mine; h q[1]; mine[0] = measure q[0]; mine[1] = measure q[1];\n";
}
