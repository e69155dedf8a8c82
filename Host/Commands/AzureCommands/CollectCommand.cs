using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class CollectCommand : LedgerCommand
{
    private readonly Option<bool> partial = new("--partial")
    {
        Description = "Do not wait: use the jobs that have finished, and widen the bias bound for the others.",
    };

    public CollectCommand(Terminal terminal)
        : base(
            terminal,
            csv: true,
            "collect",
            "Wait for a ledger's jobs, store their counts in it, and estimate.",
            "azure collect --ledger jobs.json --out result.json"
        ) => Add(partial);

    protected override void Execute(ParseResult parsed)
    {
        Destination destination = Open(parsed);
        Ledger ledger = Ledger.Read(LedgerPath(parsed));
        if (!ledger.IsSettled)
        {
            ledger = Collect(parsed);
        }

        var report = new CountsReport(ledger.Manifest, ledger.Estimate(), ledger.Target.Id)
        {
            Jobs = ledger.Statuses(),
        };
        report.Write(destination, Terminal);
    }

    private Ledger Collect(ParseResult parsed)
    {
        string lastShown = "";
        void ShowIfChanged(Ledger ledger)
        {
            string statuses = ledger.ToString();
            if (statuses != lastShown)
            {
                Terminal.Note([$"Waiting: {statuses}. It is safe to stop, and to collect later."]);
            }

            lastShown = statuses;
        }

        WorkspaceClient client = Connect(parsed);
        using var activity = new Activity("Collecting the jobs", Terminal.Status);
        return client.Collect(LedgerPath(parsed), parsed.GetValue(partial), ShowIfChanged, Terminal.Cancellation);
    }
}
