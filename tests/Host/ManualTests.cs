using System.CommandLine.Parsing;
using System.Text.Json;
using System.Text.RegularExpressions;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Host;
using TrotterLcu.Tests.AzureQuantum;
using TrotterLcu.Tests.AzureQuantum.Fakes;
using TrotterLcu.Tests.Host.Manual;

namespace TrotterLcu.Tests.Host;

/// <summary>
/// Runs each page's commands in order, and checks what the page quotes from them; <see cref="ManualPage"/> says how a
/// page quotes. Commands for Azure go to the loopback workspace.
/// </summary>
public partial class ManualTests(ITestOutputHelper log) : AzureSession
{
    private const int TerminalWidth = 80;
    private const string Readme = "README.md";

    private static readonly string[] AllPages =
    [
        Readme,
        .. Directory
            .GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.PathOf("."), path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    public static TheoryData<string> Pages { get; } = [.. AllPages];

    public static TheoryData<string> PagesWithCommands { get; } =
    [.. AllPages.Where(page => ManualPage.Commands(Text(page)).Count > 0)];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void APagesCommandsRunAndPrintWhatItQuotes(string page)
    {
        List<string> faults = [];
        foreach (ShownCommand command in ManualPage.Commands(Text(page)))
        {
            string output = Execute(command);
            IEnumerable<string> tooWide = output.Split('\n').Where(IsTooWide);
            List<string> wrong =
            [
                .. command.Misquotes(output).Select(quote => $"does not print: {quote}"),
                .. tooWide.Select(line => $"exceeds {TerminalWidth} columns: {line}"),
            ];
            if (wrong.Count > 0)
            {
                faults.Add($"trotter-lcu {command.Arguments}\n{string.Join('\n', wrong)}\nIt prints:\n{output}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void APagesLinksLeadToFilesAndHeadings(string page)
    {
        Assert.All(Links(page), link =>
        {
            Assert.True(Path.Exists(link.Path), $"There is no {link.Path}.");
            if (link.Anchor.Length > 0)
            {
                Assert.Contains(link.Anchor, Anchors(File.ReadAllText(link.Path)));
            }
        });
    }

    [Fact]
    public void TheReadmeLinksEveryPage()
    {
        IEnumerable<string> pages = AllPages.Where(page => page != Readme).Select(Repository.PathOf);
        Assert.Empty(pages.Except(Links(Readme).Select(link => link.Path)));
    }

    private static string Text(string page) => File.ReadAllText(Repository.PathOf(page));

    // A single word, such as a path, cannot be wrapped.
    private static bool IsTooWide(string line) => line.TrimEnd().Length > TerminalWidth && line.Trim().Contains(' ');

    private static IEnumerable<(string Path, string Anchor)> Links(string page)
    {
        string path = Repository.PathOf(page);
        foreach (Match link in LocalLink().Matches(Text(page)))
        {
            string file = link.Groups["file"].Value;
            string target = file.Length == 0 ? path : Path.GetFullPath(file, Path.GetDirectoryName(path)!);
            yield return (target, link.Groups["anchor"].Value);
        }
    }

    private static IEnumerable<string> Anchors(string markdown) =>
        Heading()
            .Matches(markdown)
            .Select(heading => Punctuation().Replace(heading.Groups[1].Value, ""))
            .Select(title => title.ToLowerInvariant().Replace(' ', '-'));

    /// <returns>What the command wrote to standard output.</returns>
    private string Execute(ShownCommand command)
    {
        string[] words = WithLocalPaths(command.Arguments);
        if (words.Contains("--sweep") && !command.IsQuoted && !words.Contains("--work-budget"))
        {
            // The sweeps that draw the manual's charts take minutes at the full budget.
            words = [.. words, "--work-budget", "0.03"];
        }

        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(output, error, Interactive: false, CancellationToken.None)
        {
            Cloud = new Cloud(_ => new FakeCredential(), Loopback),
            Variable = Variables.GetValueOrDefault,
            Input = TextReader.Null,
            Width = TerminalWidth,
        };
        TimeSpan before = Environment.CpuUsage.TotalTime;
        int code = Application.Run(words, terminal);
        TimeSpan spent = Environment.CpuUsage.TotalTime - before;
        log.WriteLine($"{spent.TotalSeconds:F1} s of the process's time: {command.Arguments}");

        Assert.True(code == 0, $"trotter-lcu {command.Arguments}\n{error}");
        Assert.NotEmpty(output.ToString());
        if (words[0] == "export")
        {
            StandInForADevice(folder: words[Array.IndexOf(words, "--out") + 1]);
        }

        if (words.Contains("--export"))
        {
            StandInForADevice(folder: words[Array.IndexOf(words, "--export") + 1]);
        }

        return output.ToString();
    }

    /// <summary>
    /// The command's words, with examples read from the repository and other files kept in the test's folder.
    /// </summary>
    private string[] WithLocalPaths(string arguments)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(arguments)];
        for (int index = 1; index < words.Length; index++)
        {
            if (words[index].StartsWith("examples/", StringComparison.Ordinal))
            {
                words[index] = Repository.PathOf(words[index]);
            }
            else if (
                words[index - 1] is "--out" or "--export"
                || Path.GetExtension(words[index]) is ".json" or ".csv" or ".png" or ".svg"
            )
            {
                words[index] = Folder[words[index]];
            }
        }

        return words;
    }

    /// <summary>
    /// Writes the counts.json that a page's next command, tally, expects from the reader's own device.
    /// </summary>
    private void StandInForADevice(string folder)
    {
        string path = Path.Combine(folder, "manifest.json");
        if (!File.Exists(path))
        {
            // An evolution for a Q# program has no circuits to count.
            return;
        }

        var counts = Manifest
            .Read(path)
            .Circuits.ToDictionary(
                circuit => circuit.Name,
                circuit => new Dictionary<string, long> { [new string('1', circuit.Bits)] = circuit.Shots }
            );
        File.WriteAllText(Folder["counts.json"], JsonSerializer.Serialize(counts));
    }

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(?:#(?<anchor>[^)\s]+))?\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"^#+ +(.+?)\r?$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
