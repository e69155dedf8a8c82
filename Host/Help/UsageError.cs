using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using TrotterLcu.Host.Options;

namespace TrotterLcu.Host.Help;

/// <summary>
/// One typing mistake makes the parser report several errors. This class finds the one that caused them.
/// </summary>
internal static class UsageError
{
    /// <summary>The message for a command line that cannot be run, or null if it can.</summary>
    public static string? Of(ParseResult parsed)
    {
        string? message = parsed.Action is ParseErrorAction ? Cause(parsed) : OptionTakenForFile(parsed);

        // The message quotes what was typed, which may be a connection string.
        return message is null ? null : Regex.Replace(message, "(?i)(?<=ApiKey=)[^;']*", "[hidden]");
    }

    private static string Cause(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.UnmatchedTokens is not [string word, ..])
        {
            string commands = string.Join(", ", command.Subcommands.Select(known => known.Name));
            return commands.Length > 0 ? $"A command is needed: {commands}." : parsed.Errors[0].Message;
        }

        if (word is ['-', '-', ..] || (word is ['-', char letter, ..] && char.IsAsciiLetterLower(letter)))
        {
            return UnknownOption(command, word);
        }

        if (command.Subcommands.Count > 0)
        {
            IEnumerable<string> names = command.Subcommands.Select(known => known.Name);
            return $"There is no command '{word}'.{Spelling.Suggest(word, names)}";
        }

        // An option that lacks its value takes the next option's name, and leaves that one's value over.
        HashSet<string> optionNames = [.. command.Options.Select(option => option.Name)];
        foreach (OptionResult given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            if (given.Tokens.Any(token => optionNames.Contains(token.Value)))
            {
                return $"{given.Option.Name} needs a value.";
            }
        }

        return $"'{word}' belongs to no option. Put quotes around a value that contains spaces.";
    }

    // A command that takes files would take a mistyped option for one.
    private static string? OptionTakenForFile(ParseResult parsed)
    {
        string? word = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal) && !File.Exists(value));
        return word is null ? null : UnknownOption(parsed.CommandResult.Command, word);
    }

    private static string UnknownOption(Command command, string word)
    {
        string name = word.Split('=')[0];
        IEnumerable<Option> inherited = command.Parents.OfType<Command>().SelectMany(parent => parent.Options);
        IEnumerable<string> known = command
            .Options.Concat(inherited.Where(option => option.Recursive))
            .Select(option => option.Name);
        return $"{command.Name} has no option '{name}'.{Spelling.Suggest(name, known)}";
    }
}
