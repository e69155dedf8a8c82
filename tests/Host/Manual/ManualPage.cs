using System.Text.RegularExpressions;

namespace TrotterLcu.Tests.Host.Manual;

/// <summary>Finds the commands in a page of the manual, and what the page quotes from their output.</summary>
/// <remarks>
/// A command is a line that starts the tool, continued after a backslash. A page quotes the last command above in
/// three ways:
/// <list type="bullet">
/// <item>A fenced block marked <c>output</c> holds lines of the output, in order. "..." stands for what is
/// left out.</item>
/// <item>A number in bold is one of the output's numbers.</item>
/// <item>
/// A table row or a sentence may carry its command in an HTML comment. Each cell of that row that is just a number is
/// one of the output's numbers.
/// </item>
/// </list>
/// </remarks>
internal static partial class ManualPage
{
    private const string Tool = "(?:trotter-lcu|dotnet run --project Host(?: -c Release)? --) ";
    private const string Fence = "```";

    public static List<ShownCommand> Commands(string markdown)
    {
        List<ShownCommand> commands = [];
        string? openFence = null;
        foreach (string line in Continuation().Replace(markdown, " ").ReplaceLineEndings("\n").Split('\n'))
        {
            if (line.StartsWith(Fence, StringComparison.Ordinal))
            {
                openFence = openFence is null ? line[Fence.Length..] : null;
            }
            else if (openFence == "output")
            {
                Last(commands, line).Lines.Add(line);
            }
            else if (Command().Match(openFence == "sh" ? $"    {line}" : line) is { Success: true } command)
            {
                commands.Add(new ShownCommand(command.Groups[1].Value));
            }
            else if (openFence is null)
            {
                ReadProse(line, commands);
            }
        }

        return commands;
    }

    private static void ReadProse(string line, List<ShownCommand> commands)
    {
        if (HiddenCommand().Match(line) is { Success: true } hidden)
        {
            commands.Add(new ShownCommand(hidden.Groups[1].Value));
            string[] cells = line.Replace(hidden.Value, "").Split('|', StringSplitOptions.TrimEntries);
            commands[^1].Numbers.AddRange(cells.Where(QuotedNumber.IsOne));
        }

        foreach (string bold in Bold().Matches(line).Select(match => match.Groups[1].Value).Where(QuotedNumber.IsOne))
        {
            Last(commands, line).Numbers.Add(bold);
        }
    }

    private static ShownCommand Last(List<ShownCommand> commands, string quote) =>
        commands.LastOrDefault() ?? throw new FormatException($"No command stands above '{quote}'.");

    [GeneratedRegex(@" \\\r?\n *")]
    private static partial Regex Continuation();

    [GeneratedRegex($"^ {{4,}}{Tool}(.+)$")]
    private static partial Regex Command();

    [GeneratedRegex($"<!-- {Tool}(.+?) -->")]
    private static partial Regex HiddenCommand();

    [GeneratedRegex(@"\*\*(.+?)\*\*")]
    private static partial Regex Bold();
}
