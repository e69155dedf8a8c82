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
        List<string> refusals = [];
        Ledger ledger = Pass(parsed, Connect(parsed), batch => refusals = batch.Cancel());
        Terminal.Note(
            ledger.Jobs.Any(job => job.IsRunning)
                ? ["Some providers cannot stop a job that is running, and may still bill it."]
                : []
        );
        JobsReport.Write(destination, ledger);
        if (refusals.Count > 0)
        {
            throw new ServiceException($"{refusals.Count} jobs were not cancelled. {refusals[0]}");
        }
    }
}
