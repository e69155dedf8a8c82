using System.Text.Json.Nodes;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class ActiveSpaceCommandTests : IDisposable
{
    // Orbitals in no order of energy, of which 1 and 5 are degenerate. Six electrons fill 4, 2 and 6.
    private const string Unsorted = """
        &FCI NORB=6,NELEC=6 /
        0.1 2 2 2 2
        0.05 1 6 1 6
        0.05 5 6 5 6
        1 1 1 0 0
        -3 2 2 0 0
        2 3 3 0 0
        -5 4 4 0 0
        1 5 5 0 0
        -1 6 6 0 0
        0 0 0 0 0
        """;

    private readonly Folder folder = new();

    public ActiveSpaceCommandTests() => File.WriteAllText(folder["h.fcidump"], Unsorted);

    private string Source => $"--hamiltonian \"{folder["h.fcidump"]}\"";

    public void Dispose() => folder.Dispose();

    [Fact]
    public void InspectShowsTheOrbitalsKeptByRisingEnergy()
    {
        JsonNode inspected = CommandLine.Json($"inspect {Source} --active-space 4,4");
        Assert.Equal([2, 6, 1, 5], inspected["activeOrbitals"]!.AsArray().Select(kept => (int)kept!["orbital"]!));
        Assert.Equal("11110000", (string?)inspected["hartreeFock"]!["state"]);
        Assert.Equal(-17.9, (double)inspected["hartreeFock"]!["energy"]!, 1e-12);
        Assert.Matches(@"6 +2, 3 +-1\.0", CommandLine.Run($"inspect {Source} --active-space \"(4e, 4o)\"").Output);
    }

    [Fact]
    public void OnlyACutBetweenDegenerateOrbitalsIsWarnedOf()
    {
        Assert.Contains(
            "warning: The active space parts degenerate orbitals: it keeps 1 and not 5",
            Messages("2,2 --state hf")
        );
        Assert.DoesNotContain("warning", Messages("2,3 --state hf"));
    }

    [Fact]
    public void StatesAndOccupationsFollowTheCut()
    {
        JsonNode run = CommandLine.Json(
            $"run {Source} --active-space 2,3 --state hf --time 0 --observable \"n{{i}}\" --backend exact"
        );
        Assert.Equal(
            [1, 1, 0, 0, 0, 0],
            run["points"]![0]!["observables"]!.AsArray().Select(n => (double)n!["estimate"]!)
        );
        Assert.Contains("electron count 0, but the active space has 2", Messages("2,3"));
        Assert.DoesNotContain("warning", Messages("2,3 --state 001001"));
    }

    [Fact]
    public void AMalformedOrMisplacedActiveSpaceIsRefused()
    {
        CommandLine.AssertRefused($"inspect {Source} --active-space 2", "such as 2,5");
        CommandLine.AssertRefused($"inspect {Source} --active-space 2,5", "--active-space is 2,5, but the file has 6");
        CommandLine.AssertRefused("inspect --model hubbard --qubits 8 --active-space 2,2", "needs --hamiltonian");
    }

    private string Messages(string options) =>
        CommandLine.Run($"run {Source} --active-space {options} --time 0 --observable Z0 --backend exact").Error;
}
