using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using TrotterLcu.Host;
using TrotterLcu.Host.Output;
using TrotterLcu.Simulation.Stored;
using TrotterLcu.Tests.Host;

namespace TrotterLcu.Tests.Simulation.Stored;

/// <summary>Links, pipes and locks, all made in a scratch folder.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class AtomicFileTests : IDisposable
{
    private const string Run = "run --terms X0 --time 1 --observable Z0 --shots 10 --seed 1";
    private const string Energy = "energy --terms Z0 --precision 0.1 --method trotter";

    private readonly Folder folder = new();

    public AtomicFileTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX files.");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALinkStaysAndItsTargetIsWritten(bool targetExists)
    {
        // The link is reached through a linked folder, so its ".." must count from where it really is.
        Directory.CreateDirectory(folder["deep/inner"]);
        Directory.CreateSymbolicLink(folder["short"], "deep/inner");
        File.CreateSymbolicLink(folder["deep/inner/link"], "../target");
        if (targetExists)
        {
            File.WriteAllText(folder["deep/target"], "old");
        }

        new ResultFile(folder["short/link"]).Write("new");
        Assert.Equal("../target", new FileInfo(folder["deep/inner/link"]).LinkTarget);
        Assert.Equal("new", File.ReadAllText(folder["deep/target"]));
    }

    [Fact]
    public void APrivateFileStaysPrivate()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(folder["file"], "old");
        File.SetUnixFileMode(folder["file"], Private);
        AtomicFile.Write(folder["file"], "new"u8);
        Assert.Equal(Private, File.GetUnixFileMode(folder["file"]));
    }

    [Fact]
    public async Task APipeGetsTheResultAndStaysAPipeButIsNoCheckpoint()
    {
        string pipe = folder["pipe.json"];
        await Process.Start("mkfifo", [pipe]).WaitForExitAsync();
        Task<string> reading = Task.Run(() => File.ReadAllText(pipe));
        Task<JsonNode> running = Task.Run(() => CommandLine.Json($"{Run} --out \"{pipe}\""));
        await Task.WhenAll(reading, running).WaitAsync(TimeSpan.FromMinutes(2));
        Assert.True(JsonNode.DeepEquals(await running, JsonNode.Parse(await reading)));
        CommandLine.AssertRefused($"{Run} --checkpoint \"{pipe}\"", "is a pipe or a device");
    }

    [Fact]
    public void ALoopOfLinksOrALinkToAnInputIsRefused()
    {
        File.CreateSymbolicLink(folder["loop.json"], "loop.json");
        CommandLine.AssertRefused($"{Run} --out \"{folder["loop.json"]}\"", "form a loop");

        File.CreateSymbolicLink(folder["out.json"], "saved.json");
        CommandLine.AssertRefused(
            $"{Run} --out \"{folder["out.json"]}\" --checkpoint \"{folder["saved.json"]}\"",
            "another purpose"
        );
    }

    [Theory]
    [InlineData(Run)]
    [InlineData(Energy)]
    public void ACheckpointServesOneCommandAtATimeUnderAnyName(string line)
    {
        File.CreateSymbolicLink(folder["link.json"], "saved.json");
        line += $" --checkpoint \"{folder["link.json"]}\"";
        using (new CheckpointFile(folder["saved.json"], new Terminal(TextWriter.Null, TextWriter.Null, false, default)))
        {
            CommandLine.AssertRefused(line, "is in use by another command");
        }

        CommandLine.Json(line);
        Assert.Equal(["link.json", "saved.json"], Directory.GetFiles(folder[""]).Select(Path.GetFileName).Order());
    }
}
