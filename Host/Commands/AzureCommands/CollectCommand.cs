using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class CollectCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly LedgerOptions jobs = new(usage, terminal);
    private readonly Setting<bool> partial = usage.Own.Switch(
        "--partial",
        "Do not wait: use the jobs that have finished, and widen the bias bound for the others."
    );
    private readonly OutputOptions output = new(usage, terminal, csv: true);

    public string Description => "Wait for a ledger's jobs, store their counts in it, and estimate.";

    public string[] Examples => ["azure collect --ledger jobs.json --out result.json"];

    public void Execute()
    {
        Destination destination = output.Open();
        Ledger ledger = Ledger.Read(jobs.Path);
        if (!ledger.IsSettled)
        {
            ledger = Collect();
        }

        var report = new CountsReport(ledger.Manifest, ledger.Estimate(), ledger.Target.Id, ledger.Statuses());
        report.Write(destination, terminal);
    }

    private Ledger Collect()
    {
        string lastShown = "";
        void ShowIfChanged(Ledger ledger)
        {
            string statuses = ledger.ToString();
            if (statuses != lastShown)
            {
                terminal.Note($"Waiting: {statuses}. It is safe to stop, and to collect later.");
            }

            lastShown = statuses;
        }

        WorkspaceClient client = jobs.Connect();
        using var activity = new Activity("Collecting the jobs", terminal.Status);
        return client.Collect(jobs.Path, partial.Value, ShowIfChanged, terminal.Cancellation);
    }
}
