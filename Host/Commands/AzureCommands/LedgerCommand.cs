using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Commands.AzureCommands;

/// <summary>A command on the jobs of an existing ledger.</summary>
internal abstract class LedgerCommand : ExampleCommand
{
    private readonly Option<string> path = LedgerFile.Option("The ledger that azure submit wrote.", required: true);
    private readonly OutputOptions output;

    protected LedgerCommand(Terminal terminal, bool csv, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        (Terminal, Workspace, output) = (terminal, new WorkspaceOptions(terminal), new OutputOptions(csv));
        Add(path);
        Workspace.AddTo(this);
        output.AddTo(this);
    }

    protected Terminal Terminal { get; }

    protected WorkspaceOptions Workspace { get; }

    protected Ledger Read(ParseResult parsed) => LedgerFile.Read(parsed.GetRequiredValue(path));

    protected Destination Open(ParseResult parsed) => output.Open(parsed, Terminal);

    protected WorkspaceClient Connect(ParseResult parsed) => Workspace.Connect(Workspace.Find(parsed, Read(parsed)));

    /// <summary>Holds the ledger for one pass over its jobs, so that another command can come between two passes.</summary>
    protected Ledger Pass(ParseResult parsed, WorkspaceClient client, Action<JobBatch> pass)
    {
        using var file = new LedgerFile(parsed.GetRequiredValue(path), Workspace.Cloud.Pause, Terminal.Cancellation);
        Ledger ledger = Read(parsed);
        pass(new JobBatch(ledger, client, file.Save));
        return ledger;
    }
}
