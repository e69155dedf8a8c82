using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TrotterLcu.Tests.Host;

/// <summary>Runs each page's commands in order. Those of azure are run against the loopback workspace, in its own tests.</summary>
public class ManualTests
{
    public static TheoryData<string> Pages { get; } =
    [
        .. Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md")
            .Where(page => Commands(page).Length > 0),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void TheCommandsThatAPageShowsRun(string page)
    {
        using var folder = new Folder();
        foreach (string command in Commands(page))
        {
            string line = Regex.Replace(command, @"examples/\S+|(?<=--out )\S+|\S+\.(json|csv|png|svg)", path =>
                $"\"{(path.Value.StartsWith("examples/", StringComparison.Ordinal) ? Repository.PathOf(path.Value) : folder[path.Value])}\""
            );

            // The paper's figures take minutes at the full budget.
            JsonNode json = CommandLine.Json(line.Contains("--sweep") ? $"{line} --work-budget 0.03" : line);
            Assert.NotNull(json["problem"]);
            if (line.StartsWith("export", StringComparison.Ordinal) && json["circuits"] is JsonArray)
            {
                File.WriteAllText(
                    folder["counts.json"],
                    $"{{{string.Join(',', json["circuits"]!.AsArray().Select(c => $"\"{c!["name"]}\": {{\"{new string('1', (int)c["bits"]!)}\": 9}}"))}}}"
                );
            }
        }
    }

    private static string[] Commands(string page) =>
        [
            .. Regex
                .Matches(
                    File.ReadAllText(Repository.PathOf(page)),
                    @"(?m)^    (?:trotter-lcu|dotnet run --project Host -c Release --) (?!azure)([^\r\n]+)"
                )
                .Select(match => match.Groups[1].Value),
        ];
}
