using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class StatusCommand(Terminal terminal)
    : LedgerCommand(
        terminal,
        csv: false,
        "status",
        "Show where each job of a ledger stands.",
        "azure status --ledger jobs.json"
    )
{
    protected override void Execute(ParseResult parsed)
    {
        Destination destination = Open(parsed);
        WorkspaceClient client = Connect(parsed);
        Ledger ledger = ProgressBar.While(
            Terminal,
            progress => client.Status(LedgerPath(parsed), progress, Terminal.Cancellation),
            "Asking about the jobs"
        );
        JobsReport.Write(destination, ledger);
    }
}
