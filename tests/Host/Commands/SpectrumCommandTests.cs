using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Simulation.Spectra;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class SpectrumCommandTests : IDisposable
{
    private const string Terms = "0.7 + X0 X1 + 0.9 Z0 + 0.3 Z1 + 0.6 X0";
    private const string Problem = $"spectrum --terms \"{Terms}\" --state 0+ --method dyson --order 2";
    private const string Small = $"{Problem} --resolution 0.25 --seed 1";

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheLinesAreThoseOfTheDenseMatrix()
    {
        var known = KnownSpectrum.Of(PauliSum.Parse(Terms), "0+");
        JsonNode result = CommandLine.Json($"{Small} --exact --observable Z0 --plot \"{folder["lines.svg"]}\"");
        JsonNode line = result["lines"]!.AsArray().MaxBy(line => (double)line!["weight"]!)!;
        double energy = known.Levels.MaxBy(level => level.Weight).Energy;
        Assert.Equal(energy, (double)line["energy"]!, 4 * (double)line["standardError"]!);
        JsonNode value = line["observables"]![0]!;
        double truth = known.ValueNear(energy, PauliSum.Parse("Z0"));
        Assert.Equal(truth, (double)value["estimate"]!, 4 * (double)value["standardError"]!);
        Assert.Equal(known.Levels[0].Energy, (double)result["exact"]![0]!["energy"]!, 1e-9);
        Assert.Equal(result["curve"]!["energies"]!.AsArray().Count, result["curve"]!["values"]!.AsArray().Count);
        Assert.Contains("exact lines", File.ReadAllText(folder["lines.svg"]));

        JsonNode dry = CommandLine.Json($"{Small} --observable Z0 --dry-run");
        Assert.Equal((double)dry["curve"]!["errorBound"]!, (double)result["curve"]!["errorBound"]!, 1e-12);
        Assert.Equal(20_000, (double)dry["totals"]!["shots"]!);
        Assert.Equal(1, (double)dry["totals"]!["rotations"]! / (double)result["totals"]!["rotations"]!, 0.05);
        Assert.True((double)dry["totals"]!["tGates"]! > (double)dry["totals"]!["rotations"]!);
        Assert.Null(result["totals"]!["tGates"]);
    }

    [Fact]
    public void ShardsMergeToTheWholeRun()
    {
        JsonNode whole = CommandLine.Json(Small);
        CommandLine.Json($"{Small} --shard 0/2 --out \"{folder["a.json"]}\"");
        CommandLine.Json($"{Small} --shard 1/2 --checkpoint \"{folder["b.json"]}\"");
        JsonNode merged = CommandLine.Json($"merge \"{folder["a.json"]}\" \"{folder["b.json"]}\"");
        Assert.Equal((double)whole["lines"]![0]!["energy"]!, (double)merged["lines"]![0]!["energy"]!, 1e-10);
        Assert.Equal((double)whole["curve"]!["errorBound"]!, (double)merged["curve"]!["errorBound"]!, 1e-12);

        JsonNode half = CommandLine.Json($"merge \"{folder["a.json"]}\"");
        Assert.True((double)half["curve"]!["errorBound"]! > 1.3 * (double)whole["curve"]!["errorBound"]!);
        CommandLine.AssertRefused($"merge \"{folder["a.json"]}\" \"{folder["a.json"]}\"", "count twice");
        CommandLine.AssertRefused($"merge \"{folder["a.json"]}\" --out \"{folder["a.csv"]}\"", "written as JSON");
    }

    [Fact]
    public void ACheckpointTakesMoreShotsButNoOtherQuestion()
    {
        string checkpoint = $"--checkpoint \"{folder["run.json"]}\"";
        CommandLine.Json($"{Small} {checkpoint}");
        JsonNode more = CommandLine.Json($"{Small} --shots 20000 {checkpoint}");
        Assert.Equal(40_000, (double)more["totals"]!["shots"]!);
        CommandLine.AssertRefused($"{Small} {checkpoint}", "more --shots");
        CommandLine.AssertRefused($"{Problem} --resolution 0.3 {checkpoint}", "another --resolution");
        CommandLine.AssertRefused($"{Small} --observable Z0 {checkpoint}", "other observables");
        CommandLine.AssertRefused($"{Small.Replace("0+", "1+")} --shots 20000 {checkpoint}", "another problem");
    }

    [Theory]
    [InlineData("--resolution 0", "--resolution is 0")]
    [InlineData("--resolution 1e-9", "too many")]
    [InlineData("--shots 10", "Raise --shots")]
    [InlineData("--confidence 1", "--confidence is 1")]
    [InlineData("--observable 2", "is a constant")]
    [InlineData("--backend exact", "--dry-run --exact")]
    [InlineData("--dry-run --shard 0/2 --seed 1", "no shots")]
    public void BadOptionsAreRefused(string options, string cause) =>
        CommandLine.AssertRefused($"{Problem} {options}", cause);

    [Theory]
    [InlineData("--overlap 0.4")]
    [InlineData("--overlap 0.95 --precision 0.1 --seed 1")]
    public void EnergyPointsHereWhenTheOverlapFails(string options)
    {
        (_, _, string error) = CommandLine.Run($"energy --terms \"Z0\" --state + {options}");
        Assert.Contains("trotter-lcu spectrum", error);
    }
}
