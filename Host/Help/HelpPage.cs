using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Help;

/// <summary>What --help prints: a command's options in groups, and examples, within the terminal's width.</summary>
internal sealed class HelpPage(Terminal terminal) : SynchronousCommandLineAction
{
    private const int WidthWhenPiped = 80;
    private const int WidestReadable = 110;
    private const int DescriptionColumn = 24;

    private readonly int width = Math.Min(terminal.Width ?? WidthWhenPiped, WidestReadable);

    public override bool ClearsParseErrors => true;

    /// <summary>The words that name a command, such as "trotter-lcu azure submit".</summary>
    public static string FullName(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{FullName(parent)} {command.Command.Name}" : "trotter-lcu";

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        WriteLines(WordWrap.Lines(command.Description ?? "", width));
        WriteHeading("Usage");
        string arguments = string.Concat(command.Arguments.Select(argument => $" {Label(argument)}"));
        string subcommand = command.Subcommands.Count > 0 ? " COMMAND" : "";
        WriteLines([$"  {FullName(parseResult.CommandResult)}{subcommand}{arguments} [options]"]);

        WriteSection("Commands", command.Subcommands.Select(inner => (inner.Name, inner.Description)));
        WriteSection("Arguments", command.Arguments.Select(argument => (Label(argument), argument.Description)));
        WriteOptions(command, parseResult.RootCommandResult.Command);
        WriteHeading("Examples");
        foreach (string example in Examples(command))
        {
            WriteExample($"  trotter-lcu {example}");
        }

        return 0;
    }

    private static IEnumerable<string> Examples(Command command) =>
        command is Usage usage
            ? usage.Examples
            : command.Subcommands.OfType<Usage>().Select(inner => inner.Examples[0]);

    private static string Label(Argument argument) =>
        argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name;

    private static (string Label, string? Description) Entry(Option option) =>
        ($"{option.Name} {option.HelpName}".TrimEnd(), option.Description);

    private void WriteOptions(Command command, Command root)
    {
        // The recursive options are --help and --verbose.
        Option[] inherited = [.. root.Options.Where(option => option.Recursive)];
        if (command is not Usage usage)
        {
            WriteSection("Options", command.Options.Except(inherited).Select(Entry));
            WriteSection("Output", inherited.Select(Entry));
            return;
        }

        foreach (Heading heading in usage.Headings)
        {
            IEnumerable<Option> own = heading.Settings.Select(setting => setting.Option);
            WriteSection(heading.Title, own.Concat(heading == usage.Output ? inherited : []).Select(Entry));
        }
    }

    private void WriteSection(string heading, IEnumerable<(string Label, string? Description)> entries)
    {
        (string Label, string? Description)[] listed = [.. entries];
        if (listed.Length == 0)
        {
            return;
        }

        WriteHeading(heading);
        string margin = new(' ', DescriptionColumn);
        foreach ((string label, string? description) in listed)
        {
            string start = $"  {label}  ".PadRight(DescriptionColumn);
            if (start.Length > DescriptionColumn)
            {
                // A long list of choices may break after any bar.
                string breakable = $"  {label}".Replace("|", "| ", StringComparison.Ordinal);
                List<string> lines = WordWrap.Lines(breakable, width, indent: "      ");
                WriteLines(lines.Select(line => line.Replace("| ", "|", StringComparison.Ordinal)));
                start = margin;
            }

            List<string> text = WordWrap.Lines(description ?? "", width - DescriptionColumn);
            WriteLines(text.Select((line, index) => (index == 0 ? start : margin) + line));
        }
    }

    // On a terminal a long example is continued with backslashes, so that it can still be pasted into a shell.
    private void WriteExample(string example)
    {
        const string Continued = " \\";
        string[] parts = terminal.Width is null ? [example] : Regex.Split(example, " (?=--)");
        string line = parts[0];
        foreach (string part in parts.Skip(1))
        {
            if (line.Length + 1 + part.Length + Continued.Length > width)
            {
                WriteLines([line + Continued]);
                line = "     ";
            }

            line += $" {part}";
        }

        WriteLines([line]);
    }

    private void WriteHeading(string heading) => WriteLines(["", $"{heading}:"]);

    private void WriteLines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            terminal.Output.WriteLine(line);
        }
    }
}
