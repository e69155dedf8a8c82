using System.CommandLine;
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
    protected override void Execute(ParseResult parsed) =>
        JobsReport.Write(Open(parsed), Pass(parsed, Connect(parsed), batch => batch.Refresh(download: false)));
}
