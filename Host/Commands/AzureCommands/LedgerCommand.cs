using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Commands.AzureCommands;

/// <summary>A command on the jobs of an existing ledger.</summary>
internal abstract class LedgerCommand : ExampleCommand
{
    private readonly Option<string> path = new("--ledger")
    {
        Required = true,
        HelpName = "FILE",
        Description = "The ledger that azure submit wrote.",
    };
    private readonly WorkspaceOptions workspace;
    private readonly OutputOptions output;

    protected LedgerCommand(Terminal terminal, bool csv, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Terminal = terminal;
        workspace = new WorkspaceOptions(terminal);
        output = new OutputOptions(csv);
        Add(path);
        workspace.AddTo(this);
        output.AddTo(this);
    }

    protected Terminal Terminal { get; }

    protected string LedgerPath(ParseResult parsed) => parsed.GetRequiredValue(path);

    protected Destination Open(ParseResult parsed) => output.Open(parsed, Terminal);

    protected WorkspaceClient Connect(ParseResult parsed) => workspace.Connect(parsed, Ledger.Read(LedgerPath(parsed)));
}
