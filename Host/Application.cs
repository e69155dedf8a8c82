using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using TrotterLcu.Host.Commands;
using TrotterLcu.Host.Commands.AzureCommands;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host;

/// <summary>Parses a command line, runs its command and turns failures into messages and exit codes.</summary>
internal static class Application
{
    private const int Failed = 1,
        BadInput = 2,
        Interrupted = 130;

    private static readonly Entry[] Commands =
    [
        new("run", terminal => new RunCommand(terminal)),
        new("plan", terminal => new PlanCommand(terminal)),
        new("inspect", terminal => new InspectCommand(terminal)),
        new("estimate", terminal => new EstimateCommand(terminal)),
        new("compare", terminal => new CompareCommand(terminal)),
        new("merge", terminal => new MergeCommand(terminal)),
        new("export", terminal => new ExportCommand(terminal)),
        new("tally", terminal => new TallyCommand(terminal)),
        new("azure", terminal => new AzureCommand(terminal)),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        // Building a command's options takes time, so only the one that is named is built.
        var root = new RootCommand(
            "Hamiltonian simulation by Trotter formulas whose error is cancelled by randomly sampled gates."
        );
        bool named = Commands.Any(command => command.Name == args.FirstOrDefault());
        foreach ((_, Func<Terminal, Command> create) in Commands.Where(command => !named || command.Name == args[0]))
        {
            root.Add(create(terminal));
        }

        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        try
        {
            ParseResult parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Action is not ParseErrorAction)
            {
                return parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = terminal.Output,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
            }

            foreach (ParseError error in parsed.Errors)
            {
                // The parser quotes what it did not understand, which may be a connection string.
                terminal.Error.WriteLine(
                    $"error: {Regex.Replace(error.Message, "(?i)(?<=ApiKey=)[^;']*", "[hidden]")}"
                );
            }

            terminal.Error.WriteLine($"See 'trotter-lcu {Words(parsed.CommandResult)}--help'.");
            return BadInput;
        }
        catch (Exception failure)
        {
            Exception cause = failure is AggregateException ? failure.GetBaseException() : failure;
            terminal.Error.WriteLine(
                cause is OperationCanceledException ? "Interrupted." : $"error: {Flags.Translate(cause.Message)}"
            );
            return cause switch
            {
                InputException => BadInput,
                OperationCanceledException => Interrupted,
                _ => Failed,
            };
        }
    }

    private static string Words(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{Words(parent)}{command.Command.Name} " : "";

    private sealed record Entry(string Name, Func<Terminal, Command> Create);

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = standard.Invoke(parseResult);
            Command command = parseResult.CommandResult.Command;
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (
                string example in command is ExampleCommand one
                    ? one.Examples
                    : command.Subcommands.OfType<ExampleCommand>().Select(c => c.Examples[0])
            )
            {
                output.WriteLine($"  trotter-lcu {example}");
            }

            return code;
        }
    }
}
