using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class CancelCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly LedgerOptions jobs = new(usage, terminal);
    private readonly OutputOptions output = new(usage, terminal);

    public string Description => "Cancel a ledger's jobs that have not ended. Finished ones keep their results.";

    public string[] Examples => ["azure cancel --ledger jobs.json"];

    public void Execute()
    {
        Destination destination = output.Open();
        WorkspaceClient client = jobs.Connect();
        Ledger ledger = terminal.Track("Cancelling the jobs", progress =>
            client.Cancel(jobs.Path, progress, terminal.Cancellation)
        );
        if (ledger.Jobs.Any(job => job.IsRunning))
        {
            terminal.Note("Some providers cannot stop a job that is running, and may still bill it.");
        }

        JobsReport.Write(destination, ledger);
        LedgerJob[] refused = [.. ledger.Jobs.Where(job => job.IsRunning && job.Error is not null)];
        if (refused.Length > 0)
        {
            throw new ServiceException($"{refused.Length} jobs were not cancelled. {refused[0].Error}");
        }
    }
}
