using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class StatusCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly LedgerOptions jobs = new(usage, terminal);
    private readonly OutputOptions output = new(usage, terminal);

    public string Description => "Show where each job of a ledger stands.";

    public string[] Examples => ["azure status --ledger jobs.json"];

    public void Execute()
    {
        Destination destination = output.Open();
        WorkspaceClient client = jobs.Connect();
        Ledger ledger = terminal.Track("Asking about the jobs", progress =>
            client.Status(jobs.Path, progress, terminal.Cancellation)
        );
        JobsReport.Write(destination, ledger);
    }
}
