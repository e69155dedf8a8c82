using System.Text.Json.Nodes;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>Checkpoints of release 0.2.0, whose OpenQASM starts had other gates than they have today.</summary>
public sealed class FormerOpenQasmTests : IDisposable
{
    private const string AnotherProblem = "another problem";

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("inverse")]
    [InlineData("modified")]
    [InlineData("controls")]
    public void ARunGoesOnFromItsStoredShots(string name)
    {
        string line = Prepare(name);
        JsonNode stored = Json(name);
        JsonNode finished = CommandLine.Json(line);
        Assert.True(JsonNode.DeepEquals(First(stored)["tallies"], First(finished)["tallies"]));

        JsonNode extended = CommandLine.Json(line.Replace("--shots 200", "--shots 2000 --exact"));
        JsonNode value = First(extended);
        Assert.Equal((string)stored["fingerprint"]!, (string)extended["fingerprint"]!);
        Assert.Equal(2000, (int)value["shots"]!);
        Assert.Equal((double)value["exact"]!, (double)value["estimate"]!, 4 * (double)value["standardError"]!);
    }

    [Fact]
    public void AnEnergyRunGoesOnFromItsStoredShots()
    {
        JsonNode stage = Json("energy")["stages"]![0]!;
        JsonNode result = CommandLine.Json(Prepare("energy"));
        double stored = (double)stage["real"]!["sum"]! / (double)stage["shotsPerPart"]!;
        Assert.Equal(stored, (double)result["stages"]![0]!["re"]!, 1e-12);
    }

    [Fact]
    public void AnEditedProgramIsRefused()
    {
        string line = Prepare("inverse");
        File.AppendAllText(folder["inverse.qasm"], "rx(0.001) q[0];");
        CommandLine.AssertRefused(line, AnotherProblem);
    }

    // That release took 2π for a parameter called tau, so the stored shots are of another state.
    [Fact]
    public void AProgramThatWasMisreadIsRefused() => CommandLine.AssertRefused(Prepare("misread"), AnotherProblem);

    private static string PathOf(string file) => Repository.PathOf($"tests/Fixtures/Released/0.2.0/openqasm/{file}");

    private static JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(PathOf($"{name}.json")))!;

    private static JsonNode First(JsonNode run) => run["points"]![0]!["observables"]![0]!;

    /// <summary>Copies the checkpoint and its program, and gives the command that goes on from them.</summary>
    private string Prepare(string name)
    {
        string line = (string)Json("commands")[name]!;
        string program = line.Split(' ').Single(word => word.EndsWith(".qasm", StringComparison.Ordinal));
        File.Copy(PathOf(program), folder[program]);
        File.Copy(PathOf($"{name}.json"), folder["saved.json"]);
        return $"{line.Replace(program, $"\"{folder[program]}\"")} --checkpoint \"{folder["saved.json"]}\"";
    }
}
