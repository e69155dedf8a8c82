using System.Diagnostics;
using System.Text.Json.Nodes;
using TrotterLcu.Host.Output;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class CheckpointTests : IDisposable
{
    private const string Problem =
        "run --model heisenberg --qubits 4 --state neel --time 0.5:1:0.5 "
        + "--observable Z0 --observable energy --method dyson --order 2";
    private readonly Folder folder = new();

    private string Path => folder["checkpoint.json"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void MoreShotsExtendACheckpointWhoseSeedWasDrawn()
    {
        JsonNode first = CommandLine.Json($"{Problem} --shots 500 --checkpoint \"{Path}\"");
        JsonNode more = CommandLine.Json($"{Problem} --shots 2000 --checkpoint \"{Path}\"");
        Assert.True(JsonNode.DeepEquals(CommandLine.Json($"{Problem} --shots 2000 --seed {first["seed"]}"), more));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(Path)), more));
    }

    [Fact]
    public void MoreShotsExtendATrajectory()
    {
        const string Line = Problem + " --trajectory --seed 1";
        CommandLine.Json($"{Line} --shots 300 --checkpoint \"{Path}\"");
        JsonNode more = CommandLine.Json($"{Line} --shots 700 --checkpoint \"{Path}\"");
        Assert.True(JsonNode.DeepEquals(CommandLine.Json($"{Line} --shots 700"), more));
        AssertRefusedAndUntouched($"{Line} --shots 700 --segments 40", "another plan");
    }

    // The stored options are made to say nothing of the segments, so a search would find another plan.
    [Theory]
    [InlineData("")]
    [InlineData("--trajectory")]
    public void ARunGoesOnFromItsRecipeWithNoSearch(string options)
    {
        string line = $"{Problem} --formula suzuki --seed 1 {options}";
        JsonObject stored = CommandLine.Json($"{line} --segments 90 --shots 100").AsObject();
        stored["planOptions"]!.AsObject().Remove("segments");
        SealedJson.Save(Path, SealedJson.Of(stored));

        JsonNode continued = CommandLine.Json($"{line} --shots 200 --checkpoint \"{Path}\"");
        JsonNode unbroken = CommandLine.Json($"{line} --segments 90 --shots 200");
        Assert.NotEqual(90, (int)CommandLine.Json($"{line} --shots 1")["points"]![1]!["plan"]!["segments"]!);
        Assert.True(JsonNode.DeepEquals(unbroken["points"], continued["points"]));
    }

    // Both sums are prepared from the same product state, by the same gates with other angles.
    [Fact]
    public void ACheckpointKnowsItsEntangledStart()
    {
        const string Line =
            "run --model ising --qubits 2 --time 1 --observable Z0 --shots 10 --method trotter --state ";
        CommandLine.Json($"{Line} \"0.8 |00> + 0.6 |11>\" --checkpoint \"{Path}\"");
        CommandLine.Json($"{Line} \"0.8|00> + 0.6|11>\" --checkpoint \"{Path}\"");
        AssertRefusedAndUntouched($"{Line} \"0.6 |00> + 0.8 |11>\"", "another problem");
    }

    [Fact]
    public void APrecisionStillTakesItsPilotShotsAfterAShortRun()
    {
        CommandLine.Json($"{Problem} --shots 3 --checkpoint \"{Path}\"");
        Assert.Equal(
            1000,
            (int)
                CommandLine.Json($"{Problem} --precision 5 --checkpoint \"{Path}\"")["points"]![0]!["observables"]![0]![
                    "shots"
                ]!
        );
    }

    [Fact]
    public void ARefusalAtALaterTimeKeepsTheFinishedPoints()
    {
        (int code, string output, string error) = CommandLine.Run(
            "run --terms \"X0 + Z0\" --time 1:1e12:9e11 --observable Z0 "
                + "--method trotter --order 2 --epsilon 0.1 --json "
                + $"--checkpoint \"{Path}\" --out \"{folder["out.csv"]}\""
        );
        JsonNode printed = JsonNode.Parse(output)!;
        Assert.Equal(2, code);
        Assert.Contains("error:", error);
        Assert.True((bool)printed["partial"]!);
        Assert.Equal(10_000, (int)Assert.Single(printed["points"]!.AsArray())!["observables"]![0]!["shots"]!);
        Assert.True(JsonNode.DeepEquals(printed, JsonNode.Parse(File.ReadAllText(Path))));
        Assert.Equal(2, File.ReadAllLines(folder["out.csv"]).Length);
    }

    [Theory]
    [InlineData("--shots 500 --seed 2", "another seed")]
    [InlineData("--shots 500 --field 0.9", "another problem")]
    [InlineData("--shots 500 --observable Z1", "another problem")]
    [InlineData("--shots 500 --noise 0.01", "another problem")]
    [InlineData("--shots 500 --trajectory", "another problem")]
    [InlineData("--shots 500 --segments 40", "another plan")]
    [InlineData("--shots 500 --seed 1 --shard 0/2", "another number of shards")]
    [InlineData("--shots 499", "already holds 500")]
    public void ACheckpointOfAnotherRunIsRefusedAndLeftUntouched(string options, string cause)
    {
        CommandLine.Json($"{Problem} --shots 500 --seed 1 --checkpoint \"{Path}\"");
        AssertRefusedAndUntouched($"{Problem} {options}", cause);
    }

    [Fact]
    public void ADamagedCheckpointIsRefusedAndLeftUntouched()
    {
        CommandLine.Json($"{Problem} --shots 500 --checkpoint \"{Path}\"");
        string whole = File.ReadAllText(Path);
        foreach (
            (string text, string cause) in new[]
            {
                (whole.Replace("\"shots\": 500", "\"shots\": 400"), "damaged"),
                (whole[..^40], "is not a result"),
                ("", "is not a result"),
                ("[1]", "is not a result"),
                (whole.Replace("\"schema\": 1", "\"schema\": 99"), "later release"),
            }
        )
        {
            File.WriteAllText(Path, text);
            AssertRefusedAndUntouched($"{Problem} --shots 500", cause);
        }
    }

    [Theory]
    [InlineData("--checkpoint no/such/folder.json", "folder does not exist")]
    [InlineData("--plot no/such/folder.png", "folder does not exist")]
    [InlineData("--checkpoint \"\"", "is empty")]
    [InlineData("--checkpoint same.json --out same.json", "of its own")]
    public void APathThatCannotBeUsedIsFoundBeforeTheWork(string options, string cause) =>
        CommandLine.AssertRefused($"{Problem} --shots 1e15 {options}", cause);

    [Fact]
    public void AFailedWriteLeavesTheOldFileWhole()
    {
        File.WriteAllText(Path, "old");
        var file = new ResultFile(Path);
        Directory.CreateDirectory($"{Path}.{Environment.ProcessId}.tmp");
        Assert.Contains("is as it was", Assert.Throws<IOException>(() => file.Write("new")).Message);
        Assert.Equal("old", File.ReadAllText(Path));
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void AfterASignalTheSameCommandContinues(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        const string Line =
            "run --model heisenberg --qubits 10 --state neel --time 1 --observable Z0 --method ncc "
            + "--order 2 --formula suzuki --mu 2 --seed 1 --threads 1";

        // A shell that started the tests in the background would have them ignore SIGINT.
        using Process run = CommandLine.Start(
            $"{Line} --shots 1e9 --json --checkpoint \"{Path}\"",
            OperatingSystem.IsLinux() ? "env --default-signal" : null
        );
        try
        {
            Assert.True(SpinWait.SpinUntil(() => File.Exists(Path) || run.HasExited, TimeSpan.FromMinutes(2)));
            Process.Start("sh", ["-c", $"kill -{signal} {run.Id}"]).WaitForExit();
            Assert.True(run.WaitForExit(TimeSpan.FromMinutes(1)));
        }
        finally
        {
            run.Kill();
        }

        JsonNode saved = JsonNode.Parse(File.ReadAllText(Path))!;
        Assert.True((bool)saved["partial"]!);
        if (signal != "KILL")
        {
            Assert.Equal(130, run.ExitCode);
            Assert.True(JsonNode.DeepEquals(saved, JsonNode.Parse(run.StandardOutput.ReadToEnd())));
        }

        string finite = $"{Line} --shots {(long)saved["points"]![0]!["observables"]![0]!["shots"]! + 1000}";
        Assert.True(
            JsonNode.DeepEquals(CommandLine.Json(finite), CommandLine.Json($"{finite} --checkpoint \"{Path}\""))
        );
    }

    private void AssertRefusedAndUntouched(string line, string cause)
    {
        byte[] before = File.ReadAllBytes(Path);
        CommandLine.AssertRefused($"{line} --checkpoint \"{Path}\"", cause);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }
}
