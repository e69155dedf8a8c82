using System.Text.Json.Nodes;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class SinglePrecisionTests : IDisposable
{
    private const string Problem = "run --model ising --qubits 4 --state neel --time 1 --observable Z0 --seed 1";
    private const string Run = Problem + " --method dyson --order 2 --shots 2000";
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ShotsAreRoundedAndSaySoWhileExactValuesAreNot()
    {
        JsonNode inDouble = CommandLine.Json($"{Run} --exact --readout expectation");
        JsonNode inSingle = CommandLine.Json($"{Run} --exact --readout expectation --single-precision");
        static double Value(JsonNode run, string key) => (double)run["points"]![0]!["observables"]![0]![key]!;

        Assert.Equal("fullstate-single", (string)inSingle["backend"]!);
        Assert.Empty(inSingle["warnings"]!.AsArray());
        Assert.Equal(Value(inDouble, "exact"), Value(inSingle, "exact"));
        Assert.InRange(Math.Abs(Value(inDouble, "estimate") - Value(inSingle, "estimate")), 1e-12, 1e-5);
    }

    [Fact]
    public void RoundingNearTheStandardErrorIsWarnedOfAlsoAfterAMerge()
    {
        const string Deep = Problem + " --method trotter --order 2 --segments 30000 --shots 10000 --single-precision";
        Assert.Contains("rounding may move 'Z0'", CommandLine.Run(Deep).Error);
        Assert.All([0, 1], shard => CommandLine.Run($"{Deep} --shard {shard}/2 --out \"{folder[$"{shard}.json"]}\""));
        Assert.Contains("rounding may move 'Z0'", CommandLine.Run(Merge()).Error);
    }

    [Fact]
    public void ShotsOfTheTwoPrecisionsAreNeitherMergedNorContinued()
    {
        CommandLine.Json($"{Run} --shard 0/2 --out \"{folder["0.json"]}\"");
        CommandLine.Json($"{Run} --shard 1/2 --out \"{folder["1.json"]}\" --single-precision");
        Assert.Contains("another backend or precision", CommandLine.Run(Merge()).Error);

        string saved = $"{Run} --checkpoint \"{folder["saved.json"]}\"";
        CommandLine.Json($"{saved} --single-precision");
        Assert.Contains("another backend or precision (fullstate-single, not fullstate)", CommandLine.Run(saved).Error);
    }

    [Theory]
    [InlineData("--backend qsharp", "'qsharp' has no --single-precision")]
    [InlineData("--backend qir", "'qir' has no --single-precision")]
    [InlineData("--backend exact", "--single-precision is for shots")]
    [InlineData("--readout mean", "--single-precision is for shots")]
    public void ItIsRefusedWhereItCannotApply(string option, string reason)
    {
        (int code, _, string error) = CommandLine.Run($"{Problem} --single-precision {option}");
        Assert.NotEqual(0, code);
        Assert.Contains(reason, error);
    }

    private string Merge() => $"merge \"{folder["0.json"]}\" \"{folder["1.json"]}\"";
}
