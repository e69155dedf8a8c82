using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>
/// Files that releases wrote; those outside a version's folder are from 0.1.0. Never write them again: every later
/// release must take them as they are.
/// </summary>
public sealed class StoredRunTests : IDisposable
{
    private const string FirstCheckpoint = "checkpoint-0.1.0.json";
    private const string MeanResult = "results/dyson-mean.json";
    private const string FirstCheckpointLine =
        "run --terms \"X0 X1 + 0.5 Z0\" --state 0+ --time 0.5:1:0.5 --observable Z0 --observable energy "
        + "--method ncc --order 1 --segments 8 --degree 4 --term-order given --exact --seed 7 --shots 300000";

    private static readonly JsonObject Lines = Released("commands.json");
    private readonly Folder folder = new();

    public static TheoryData<string> SampledResults { get; } =
    [
        .. Directory
            .GetFiles(PathOf("results"))
            .Select(path => $"results/{Path.GetFileName(path)}")
            .Where(name => name != MeanResult),
        "0.2.0/amplitude.json",
        "0.2.0/cluster.json",
        "0.2.0/trajectory.json",
    ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("result-0.1.0.json")]
    [InlineData(FirstCheckpoint)]
    [InlineData("checkpoint-auto.json")]
    [InlineData("shard-1.json")]
    public void AStoredFileOpensWhole(string name)
    {
        JsonNode opened = CommandLine.Json($"merge \"{PathOf(name)}\"");
        AssertHolds(Released(name), opened, except: ["version", "checksum"]);
    }

    [Theory]
    [MemberData(nameof(SampledResults))]
    public void AReleasedResultIsExtendedUnderWhateverPlanIsFoundToday(string name)
    {
        JsonObject stored = Released(name);
        string line = (string)(Lines[name] ?? Released("0.2.0/commands.json")[Path.GetFileName(name)])!;
        long shots = 2 * (long)stored["points"]![0]!["shotsAsked"]!;
        JsonNode extended = Continue(
            $"{Regex.Replace(line, @"--shots \S+|--exact", "")} --shots {shots} --exact",
            stored
        );
        AssertContinues(stored, extended, shots);
    }

    [Theory]
    [InlineData("shard-0.json")]
    [InlineData(MeanResult)]
    public void AFinishedRunStaysAsItWas(string name) =>
        AssertHolds(
            Released(name)["points"],
            Continue((string)Lines[name]!, Released(name))["points"],
            except: ["standardError"]
        );

    [Fact]
    public void TheReleasedMeanIsReproduced()
    {
        TimePoint released = StoredRun.Read(PathOf(MeanResult)).Result.Points[0];
        var planner = new Planner(Models.Heisenberg(4), new PlanOptions { Method = "dyson", TargetError = 0.01 });
        Plan plan = planner.Rebuild(released.Time, released.Plan)!;
        Observable[] observables =
        [
            .. released.Observables.Select(found => new Observable(found.Name, PauliSum.Parse(found.Name))),
        ];
        var run = new EstimationRun(
            plan,
            ProductState.Parse("neel", 4),
            observables,
            new RunOptions { Readout = Readout.Mean }
        );
        IReadOnlyList<ObservableEstimate> again = run.Execute().Points[0].Observables;
        Assert.Equal(released.Observables[0].Estimate, again[0].Estimate, 1e-11);
        Assert.Equal(released.Observables[1].Estimate, again[1].Estimate, 1e-11);
    }

    [Theory]
    [InlineData(FirstCheckpoint, 300_000)]
    [InlineData("checkpoint-auto.json", 30_000)]
    public void AReleasedCheckpointContinuesToItsEnd(string name, long shots)
    {
        string line = (string?)Lines[name] ?? FirstCheckpointLine;
        JsonNode continued = Continue($"{line.Replace("--exact", "")} --exact", Released(name));
        Assert.Equal(2, continued["points"]!.AsArray().Count);
        AssertContinues(Released(name), continued, shots);
    }

    // Shots that were taken again would give the same result, so the stored ones are made recognisable.
    [Fact]
    public void AReleasedCheckpointKeepsEveryShot()
    {
        const string Name = "checkpoint-auto.json";
        JsonObject marked = Released(Name);
        JsonNode tally = Tallies(marked).First();
        double stored = (double)tally["shots"]!;
        tally["mean"] = 1;
        JsonNode before = Values(Continue((string)Lines[Name]!, Released(Name)))[0];
        JsonNode after = Values(Continue((string)Lines[Name]!, marked))[0];
        double weight = Math.Pow((double)marked["points"]![0]!["plan"]!["mu"]!, 2);
        double change = weight * stored * (1 - (double)Tallies(Released(Name)).First()["mean"]!) / 30_000;
        Assert.Equal(change, (double)after["estimate"]! - (double)before["estimate"]!, 1e-9);
    }

    [Fact]
    public void ReleasedShardsMergeToTheirPooledMean()
    {
        JsonNode merged = CommandLine.Json($"merge \"{PathOf("shard-0.json")}\" \"{PathOf("shard-1.json")}\"");
        AssertPools(Released("shard-0.json"), Released("shard-1.json"), merged);
    }

    // The forced segments stand for whatever else a newer planner chooses.
    [Theory]
    [InlineData("")]
    [InlineData("--method dyson --order 2 --segments 40 --mu 1.5 --epsilon 0.05")]
    public void AReleasedShardMergesWithOneThatThisReleaseRuns(string otherPlan)
    {
        JsonNode newer = CommandLine.Json($"{Lines["shard-1.json"]} {otherPlan} --out \"{folder["new.json"]}\"");
        JsonNode merged = CommandLine.Json($"merge \"{PathOf("shard-0.json")}\" \"{folder["new.json"]}\"");
        AssertPools(Released("shard-0.json"), newer, merged);
    }

    [Fact]
    public void ACheckpointFromTheStripedNeelStateContinuesWithAWarning()
    {
        File.Copy(PathOf("checkpoint-striped-neel.json"), folder["checkpoint.json"]);
        (int code, string output, string error) = CommandLine.Run(
            "run --model heisenberg --lattice 2x2 --state neel --time 1 --observable Z0 --seed 5 --shots 900 --json "
                + $"--exact --checkpoint \"{folder["checkpoint.json"]}\""
        );
        Assert.Equal(0, code);
        Assert.Contains("meant 0101", error);
        AssertContinues(Released("checkpoint-striped-neel.json"), JsonNode.Parse(output)!, 900);
    }

    // A stage alone fixes the energy only up to 2π over its time.
    [Fact]
    public void AReleasedEnergyCheckpointGivesTheEnergyOfItsShots()
    {
        JsonObject stored = Released("0.2.0/energy.json");
        JsonNode stage = stored["stages"]![0]!;
        double phase = Math.Atan2((double)stage["imaginary"]!["sum"]!, (double)stage["real"]!["sum"]!);

        JsonNode result = Continue((string)Released("0.2.0/commands.json")["energy.json"]!, stored);

        double turned = (double)result["energy"]!["estimate"]! * (double)stage["time"]!;
        Assert.Equal(0, Math.IEEERemainder(turned + phase, 2 * Math.PI), 1e-9);
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/Fixtures/Released/{name}");

    private static JsonObject Released(string name) => JsonNode.Parse(File.ReadAllText(PathOf(name)))!.AsObject();

    private static JsonNode[] Values(JsonNode run) =>
        [.. run["points"]!.AsArray().SelectMany(point => point!["observables"]!.AsArray())!];

    private static IEnumerable<JsonNode> Tallies(JsonNode run) =>
        Values(run).SelectMany(value => value["tallies"]!.AsArray())!;

    private static void AssertContinues(JsonNode stored, JsonNode continued, long shots)
    {
        Assert.False((bool)continued["partial"]!);
        Assert.Empty(continued["warnings"]!.AsArray());
        Assert.All(Values(stored).Zip(Values(continued)), pair =>
            Assert.True((double)pair.Second["biasBound"]! >= (1 - 1e-9) * (double)pair.First["biasBound"]!)
        );
        foreach (JsonNode value in Values(continued))
        {
            double tolerance = (4 * (double)value["standardError"]!) + (double)value["biasBound"]!;
            Assert.Equal(shots, (long)value["shots"]!);
            Assert.Equal((double)value["exact"]!, (double)value["estimate"]!, tolerance);
        }
    }

    // Both shards have half of the shots.
    private static void AssertPools(JsonNode first, JsonNode second, JsonNode merged)
    {
        Assert.Equal(4, Values(merged).Length);
        foreach ((JsonNode a, JsonNode b, JsonNode both) in Values(first).Zip(Values(second), Values(merged)))
        {
            double error = double.Hypot((double)a["standardError"]!, (double)b["standardError"]!) / 2;
            Assert.Equal(600, (int)both["shots"]!);
            Assert.Equal(((double)a["estimate"]! + (double)b["estimate"]!) / 2, (double)both["estimate"]!, 1e-12);
            Assert.Equal(Math.Max((double)a["biasBound"]!, (double)b["biasBound"]!), (double)both["biasBound"]!, 1e-12);
            Assert.Equal(error, (double)both["standardError"]!, 0.03 * error);
        }
    }

    // A later release may add keys, and round differently.
    private static void AssertHolds(JsonNode? stored, JsonNode? opened, string[]? except = null)
    {
        switch (stored)
        {
            case JsonObject members:
                foreach ((string key, JsonNode? value) in members.ExceptBy(except ?? [], member => member.Key))
                {
                    Assert.Contains(key, opened!.AsObject());
                    AssertHolds(value, opened[key], except);
                }

                break;
            case JsonArray items:
                Assert.Equal(items.Count, opened!.AsArray().Count);
                Assert.All(items.Zip(opened.AsArray()), pair => AssertHolds(pair.First, pair.Second, except));
                break;
            case JsonValue value when value.TryGetValue(out double number):
                Assert.Equal(number, (double)opened!, 1e-12 + (1e-9 * Math.Abs(number)));
                break;
            default:
                Assert.Equal(stored?.ToJsonString(), opened?.ToJsonString());
                break;
        }
    }

    private JsonNode Continue(string line, JsonObject checkpoint)
    {
        SealedJson.Save(folder["checkpoint.json"], SealedJson.Of(checkpoint));
        return CommandLine.Json($"{line} --checkpoint \"{folder["checkpoint.json"]}\"");
    }
}
