using System.Text.RegularExpressions;

namespace TrotterLcu.Tests.Host;

public class ManualTests
{
    public static TheoryData<string> Commands { get; } =
    [
        .. Directory.GetFiles(Repository.PathOf("docs")).Append(Repository.PathOf("README.md"))
            .SelectMany(page => Regex.Matches(File.ReadAllText(page), @"(?m)^    (?:trotter-lcu|dotnet run --project Host -c Release --) ([^\r\n]+)"))
            .Select(match => match.Groups[1].Value)
            .Distinct(),
    ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void TheCommandsThatTheManualShowsRun(string command) =>
        Assert.NotNull(CommandLine.Json(Regex.Replace(command, @"examples/\S+", match => $"\"{Repository.PathOf(match.Value)}\""))["problem"]);
}
