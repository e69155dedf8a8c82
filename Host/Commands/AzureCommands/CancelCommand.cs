using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class CancelCommand(Terminal terminal)
    : LedgerCommand(
        terminal,
        csv: false,
        "cancel",
        "Cancel a ledger's jobs that have not ended. Finished ones keep their results.",
        "azure cancel --ledger jobs.json"
    )
{
    protected override void Execute(ParseResult parsed)
    {
        Destination destination = Open(parsed);
        WorkspaceClient client = Connect(parsed);
        Ledger ledger = ProgressBar.While(
            Terminal,
            progress => client.Cancel(LedgerPath(parsed), progress, Terminal.Cancellation),
            "Cancelling the jobs"
        );
        if (ledger.Jobs.Any(job => job.IsRunning))
        {
            Terminal.Note(["Some providers cannot stop a job that is running, and may still bill it."]);
        }

        JobsReport.Write(destination, ledger);
        LedgerJob[] refused = [.. ledger.Jobs.Where(job => job.IsRunning && job.Error is not null)];
        if (refused.Length > 0)
        {
            throw new ServiceException($"{refused.Length} jobs were not cancelled. {refused[0].Error}");
        }
    }
}
