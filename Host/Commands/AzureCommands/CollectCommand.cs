using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class CollectCommand : LedgerCommand
{
    // From 0.2 s, waits grow to 30 s.
    private const double Growth = 1.5,
        MostPauses = 150;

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
        Ledger ledger = Read(parsed);
        Target target = KnownTargets.Find(ledger.Sent.Target);
        if (target.OnlyChecksSyntax)
        {
            throw new InputException(
                $"{target.Id} is a syntax checker, whose zeros are not data. 'azure status' shows whether the circuits compiled; submit to an emulator or a machine for results."
            );
        }

        // A ledger that has all it will ever get needs no workspace.
        if (!ledger.Jobs.All(job => job.Counts is not null || job.EndedEmpty))
        {
            ledger = Gather(parsed);
        }

        string[] failures =
        [
            .. ledger
                .Jobs.Where(job => job.Error is not null)
                .CountBy(job => job.Error!)
                .Select(same => $"{same.Value} of {ledger.Jobs.Length} jobs failed: {same.Key}."),
        ];
        if (ledger.Jobs.All(job => job.Counts is null))
        {
            throw new ServiceException(
                $"No job has results ({Statuses(ledger)}). {string.Join(' ', failures)}".TrimEnd()
            );
        }

        CountedResult result = CountEstimator.Estimate(
            ledger.Manifest,
            [.. ledger.Jobs.Select(job => job.Counts)],
            target.Rounds
        );
        string[] advice = ledger.Jobs.Any(job => job.EndedEmpty)
            ? ["Repeat the submit command with --retry-failed to send the jobs that gave nothing again."]
            : [];
        CountsReport.Estimates(
            destination,
            Terminal,
            ledger.Manifest,
            result with
            {
                Notes = [.. failures, .. result.Notes, .. advice],
            },
            target.Id,
            ledger.Statuses()
        );
    }

    private static string Statuses(Ledger ledger) =>
        string.Join(", ", ledger.Statuses().Select(row => $"{row.Value} {row.Key}"));

    private Ledger Gather(ParseResult parsed)
    {
        WorkspaceClient client = Connect(parsed);
        string said = "";
        for (double pauses = 1; ; pauses = Math.Min(Growth * pauses, MostPauses))
        {
            Ledger ledger = Pass(parsed, client, batch => batch.Refresh(download: true));
            int unsent = ledger.Jobs.Count(job => job.Status == LedgerJob.NotSent);
            if (parsed.GetValue(partial) || (unsent == 0 && !ledger.Jobs.Any(job => job.IsRunning)))
            {
                return ledger;
            }

            if (unsent > 0)
            {
                throw new InputException(
                    $"{unsent} of {ledger.Jobs.Length} jobs were never sent. Repeat the submit command to send them, or give --partial."
                );
            }

            if (said != (said = Statuses(ledger)))
            {
                Terminal.Note([$"Waiting: {said}. It is safe to stop, and to collect later."]);
            }

            Task.Delay(pauses * Workspace.Cloud.Pause, Terminal.Cancellation).GetAwaiter().GetResult();
        }
    }
}
