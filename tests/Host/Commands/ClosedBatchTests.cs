using System.Text.Json.Nodes;
using TrotterLcu.Simulation.Stored;
using TrotterLcu.Tests.Simulation.Energy;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>
/// Runs that release 0.2.0 left unfinished. Each is continued as it is, and again with its plan's figures changed, so
/// that no search can find that plan.
/// </summary>
public sealed class ClosedBatchTests : IDisposable
{
    private const double LooseBound = 0.01;

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("optimised", false)]
    [InlineData("optimised", true)]
    [InlineData("thinned", false)]
    [InlineData("network", true)]
    [InlineData("trajectory", true)]
    public void ACheckpointContinuesWithEveryShot(string name, bool isForeign)
    {
        JsonObject stored = isForeign ? Foreign($"{name}-checkpoint") : Released($"{name}-checkpoint");
        JsonNode result = Continue(name, stored, "--exact");
        AssertTrue(result, (long)stored["points"]![0]!["shotsAsked"]!);
        if (!isForeign)
        {
            return;
        }

        JsonNode old = stored["points"]![0]!;
        JsonNode point = result["points"]![0]!;
        Assert.Equal(2, (int)result["schema"]!);
        Assert.Contains("another release", result["notes"]!.ToJsonString());
        Assert.True(JsonNode.DeepEquals(First(old)["tallies"], First(point["batches"]![0]!)["tallies"]));
        Assert.Equal(LooseBound, (double)First(point)["biasBound"]!);
        AssertPoolsItsBatches(point);
    }

    [Fact]
    public void ARunOfTwoPlansIsExtendedAsIfUnbroken()
    {
        const string Name = "trajectory";
        JsonObject stored = Foreign("trajectory-checkpoint");
        JsonNode unbroken = Continue(Name, stored, shots: 2500);
        JsonNode again = Continue(Name, Continue(Name, stored, shots: 1500).AsObject(), shots: 2500);
        Assert.True(JsonNode.DeepEquals(unbroken, again));

        JsonNode finished = Continue(Name, stored, shots: 1000);
        Assert.Equal(
            (double)First(stored["points"]![1]!)["estimate"]!,
            (double)First(finished["points"]![1]!)["estimate"]!
        );
        Assert.Equal(1, (int)finished["schema"]!);
    }

    [Theory]
    [InlineData("optimised")]
    [InlineData("thinned")]
    [InlineData("network")]
    [InlineData("trajectory")]
    public void ShardsThatAreContinuedApartMergeWithOneThatTheReleaseFinished(string name)
    {
        Continue(name, Foreign($"{name}-shard-0"), "--exact --shard 0/3", file: "0.json");
        Continue(name, Released($"{name}-shard-1"), "--exact --shard 1/3", file: "1.json");
        JsonNode merged = CommandLine.Json(
            $"merge \"{folder["0.json"]}\" \"{folder["1.json"]}\" \"{PathOf($"{name}-shard-2")}\""
        );
        AssertTrue(merged, (long)merged["points"]![0]!["shotsAsked"]!);
        Assert.Equal(LooseBound, (double)First(merged["points"]![0]!)["biasBound"]!);
        AssertPoolsItsBatches(merged["points"]![0]!);
    }

    // That release could save one tally of a group before a batch, and the next one after it.
    [Fact]
    public void ATornCheckpointCountsNoShotTwice()
    {
        string line = "run --model ising --qubits 2 --time 1 --observable Z0 --observable Z1 --method ncc --seed 1";
        JsonObject torn = CommandLine.Json($"{line} --shots 100").AsObject();
        JsonNode ahead = CommandLine.Json($"{line} --shots 160")["points"]![0]!["observables"]![1]!;
        torn["points"]![0]!["observables"]![1] = ahead.DeepClone();
        SealedJson.Save(folder["torn.json"], SealedJson.Of(torn));
        JsonNode continued = CommandLine.Json($"{line} --shots 300 --checkpoint \"{folder["torn.json"]}\"");
        Assert.True(JsonNode.DeepEquals(CommandLine.Json($"{line} --shots 300"), continued));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnEnergyCheckpointContinuesWithEveryShot(bool isForeign)
    {
        JsonObject stored = Released("energy-checkpoint");
        JsonNode[] stages = [.. stored["stages"]!.AsArray()!];
        foreach (JsonNode stage in isForeign ? stages : [])
        {
            stage["plan"]!["segments"] = 1000;
        }

        JsonNode result = Continue("energy", stored);
        JsonNode energy = result["energy"]!;
        Assert.InRange((double)energy["errorBound"]!, 0, 0.004);
        Assert.Equal(
            Spectrum.Dominant(Spectrum.Small, "100").Energy,
            (double)energy["estimate"]!,
            (double)energy["errorBound"]!
        );
        Assert.Equal(
            (double)stages[0]["real"]!["sum"]! / (double)stages[0]["shotsPerPart"]!,
            (double)result["stages"]![0]!["re"]!,
            1e-12
        );

        JsonObject saved = JsonNode.Parse(File.ReadAllText(folder["saved.json"]))!.AsObject();
        Assert.True(JsonNode.DeepEquals(result, Continue("energy", saved)));
        if (isForeign)
        {
            int begun = Array.FindLastIndex(stages, stage => (long)stage["real"]!["shots"]! > 0);
            JsonNode kept = First(saved["points"]![begun]!["batches"]![0]!);
            double sum = (double)kept["estimate"]! * (double)kept["shots"]!;
            Assert.Equal((double)stages[begun]["real"]!["sum"]!, sum, 1e-9);
            Assert.Equal(
                Math.Ceiling(1.25 * (long)stages[begun]["shotsPerPart"]!),
                (double)result["stages"]![begun]!["shots"]! / 2
            );
        }
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/Fixtures/Released/0.2.0/runs/{name}.json");

    private static JsonObject Released(string name) => JsonNode.Parse(File.ReadAllText(PathOf(name)))!.AsObject();

    private static JsonNode First(JsonNode point) => point["observables"]![0]!;

    // The same shots, as if from a plan with a larger μ and a looser bound.
    private static JsonObject Foreign(string name)
    {
        const double Factor = 1.21;
        JsonObject run = Released(name);
        foreach (JsonNode? point in run["points"]!.AsArray())
        {
            point!["plan"]!["mu"] = (double)point["plan"]!["mu"]! * Math.Sqrt(Factor);
            foreach (JsonNode? value in point["observables"]!.AsArray())
            {
                value!["biasBound"] = LooseBound;
                JsonNode tally = value["tallies"]![0]!;
                tally["mean"] = (double)tally["mean"]! / Factor;
                tally["squares"] = (double)tally["squares"]! / Factor / Factor;
            }
        }

        return run;
    }

    private static void AssertTrue(JsonNode result, long shots)
    {
        Assert.False((bool)result["partial"]!);
        Assert.Empty(result["warnings"]!.AsArray());
        foreach (JsonNode? value in result["points"]!.AsArray().SelectMany(point => point!["observables"]!.AsArray()))
        {
            Assert.Equal(shots, (long)value!["shots"]!);
            Assert.Equal((double)value["exact"]!, (double)value["estimate"]!, 4 * (double)value["standardError"]!);
        }
    }

    // The batches are independent, so the variances of their sums add.
    private static void AssertPoolsItsBatches(JsonNode point)
    {
        double shots = (double)First(point)["shots"]!;
        double sum = 0;
        double variance = 0;
        double overhead = 0;
        foreach (JsonNode? batch in point["batches"]!.AsArray())
        {
            JsonNode tally = First(batch!)["tallies"]![0]!;
            double weight = Math.Pow((double)batch!["plan"]!["mu"]!, 2);
            sum += weight * (double)tally["shots"]! * (double)tally["mean"]!;
            variance += weight * weight * (double)tally["squares"]!;
            overhead += weight * weight * (double)tally["shots"]!;
        }

        Assert.Equal(sum / shots, (double)First(point)["estimate"]!, 1e-12);
        Assert.Equal(1, (double)First(point)["standardError"]! / (Math.Sqrt(variance) / shots), 0.02);
        Assert.Equal(overhead / shots, (double)point["shotOverhead"]!, 1e-9);
    }

    private JsonNode Continue(
        string name,
        JsonObject stored,
        string more = "",
        int? shots = null,
        string file = "saved.json"
    )
    {
        string line = ((string)Released("commands")[name]!).Replace(
            "examples/h4.fcidump",
            $"\"{Repository.PathOf("examples/h4.fcidump")}\""
        );
        if (shots is not null)
        {
            line = $"{line[..line.IndexOf("--shots", StringComparison.Ordinal)]} --shots {shots}";
        }

        SealedJson.Save(folder[file], SealedJson.Of(stored));
        return CommandLine.Json($"{line} {more} --checkpoint \"{folder[file]}\"");
    }
}
