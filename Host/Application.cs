using System.CommandLine;
using System.CommandLine.Help;
using TrotterLcu.Host.Commands;
using TrotterLcu.Host.Help;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host;

/// <summary>Parses a command line, runs its command and turns failures into messages and exit codes.</summary>
internal static class Application
{
    public const int Interrupted = 130;
    private const int Failed = 1;
    private const int BadInput = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        var verbose = new Option<bool>("--verbose")
        {
            Description = "Add the stack trace to an internal error.",
            Recursive = true,
        };
        RootCommand root = CreateRoot(args.FirstOrDefault(), terminal);
        root.Add(verbose);
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (UsageError.Of(parsed) is string mistake)
        {
            terminal.Fail(mistake);
            terminal.Error.WriteLine($"See '{HelpPage.FullName(parsed.CommandResult)} --help'.");
            return BadInput;
        }

        var configuration = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        try
        {
            // A command names its longer steps itself. This covers whatever lies between them.
            return terminal.While($"Running {parsed.CommandResult.Command.Name}", () => parsed.Invoke(configuration));
        }
        catch (Exception failure)
        {
            Exception cause = failure is AggregateException ? failure.GetBaseException() : failure;
            return Report(cause, terminal, parsed.GetValue(verbose));
        }
    }

    private static RootCommand CreateRoot(string? firstWord, Terminal terminal)
    {
        var root = new RootCommand(
            "Hamiltonian simulation by Trotter formulas whose error is cancelled by randomly sampled gates."
        );
        root.Options.OfType<HelpOption>().Single().Action = new HelpPage(terminal);
        foreach (Command command in CommandList.For(firstWord, terminal))
        {
            root.Add(command);
        }

        return root;
    }

    private static int Report(Exception failure, Terminal terminal, bool verbose)
    {
        if (failure is OperationCanceledException)
        {
            terminal.Error.WriteLine("Interrupted.");
            return Interrupted;
        }

        terminal.Fail(failure.Message);
        if (failure is InputException)
        {
            return BadInput;
        }

        if (verbose)
        {
            // The inner messages are left out, since one from a service may hold a signed address.
            for (Exception? cause = failure; cause is not null; cause = cause.InnerException)
            {
                terminal.Error.WriteLine(cause.GetType().FullName);
                terminal.Error.WriteLine(cause.StackTrace);
            }
        }
        else if (failure is SystemException and not (IOException or UnauthorizedAccessException or TimeoutException))
        {
            terminal.Error.WriteLine("Add --verbose to see where this happened.");
        }

        return Failed;
    }
}
