using System.Diagnostics;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// Moves a ledger's jobs along. An id is saved before it is first used, and a job is created only if the service does
/// not know its id. So a kill loses nothing that cannot be read again.
/// </summary>
/// <param name="save">Replaces the ledger's file durably.</param>
internal sealed class JobBatch(Ledger ledger, WorkspaceClient client, Action<Ledger> save)
{
    /// <summary>Asks after every job that has not ended, those not known to be sent among them. A job that was not found, or whose output was of no use, gets another chance.</summary>
    /// <param name="download">Whether to fetch the counts of the jobs that have them.</param>
    public void Refresh(bool download) =>
        ForEach(
            job =>
                job.IsRunning
                || job.Status is LedgerJob.NotSent or LedgerJob.Deleted
                || (download && job is { HasOutput: true, Counts: null } or { Status: LedgerJob.Unreadable }),
            (job, index) =>
            {
                if (Update(job) is JobReply reply && download && job.HasOutput)
                {
                    Download(job, reply, ledger.Manifest.Circuits[index].Bits);
                }
            }
        );

    /// <summary>Sends the jobs that are not sent. A ledger that was read from a file must be refreshed first.</summary>
    /// <param name="again">Whether the jobs that ended with no counts are sent too, under new ids.</param>
    public void Send(Target target, Func<Manifest.Circuit, byte[]> qir, bool again, Action sent)
    {
        foreach (LedgerJob job in ledger.Jobs.Where(job => again && job.EndedEmpty))
        {
            job.EarlierIds.Add(job.Id);
            (job.Id, job.Status, job.Error, job.Cost) = (Guid.NewGuid(), LedgerJob.NotSent, null, null);
        }

        save(ledger);
        ForEach(
            job => job.Status == LedgerJob.NotSent,
            (job, index) =>
            {
                Manifest.Circuit circuit = ledger.Manifest.Circuits[index];
                Record(
                    job,
                    client.Create(
                        job.Id.ToString(),
                        $"trotter-lcu {ledger.Manifest.Seed} {circuit.Name}",
                        target,
                        qir(circuit),
                        circuit.Shots
                    )
                );
                sent();
            }
        );
    }

    /// <summary>Cancels what is running and withdraws what was never sent. One refusal does not stop the rest.</summary>
    /// <returns>The refusals.</returns>
    public List<string> Cancel()
    {
        List<string> refusals = [];
        ForEach(
            job => job.IsRunning || job.Status is LedgerJob.NotSent or LedgerJob.Deleted,
            (job, index) =>
            {
                Update(job);
                job.Status = job.Status == LedgerJob.NotSent ? LedgerJob.Withdrawn : job.Status;
                try
                {
                    if (job.IsRunning)
                    {
                        client.Cancel(job.Id.ToString());
                        Update(job);
                    }
                }
                catch (ServiceException refusal) when (refusal.Status > 0)
                {
                    // A job that ended meanwhile cannot be cancelled, and need not be.
                    Update(job);
                    refusals.AddRange(
                        job.IsRunning ? [$"{ledger.Manifest.Circuits[index].Name}: {refusal.Message}"] : []
                    );
                }
            }
        );
        return refusals;
    }

    private static void Record(LedgerJob job, JobReply reply) =>
        (job.Status, job.Error, job.Cost) = (reply.Status, reply.Status == "Failed" ? reply.Reason : null, reply.Cost);

    private JobReply? Update(LedgerJob job)
    {
        JobReply? reply = client.Read(job.Id.ToString());
        if (reply is not null)
        {
            Record(job, reply);
        }
        else if (job.Status != LedgerJob.NotSent)
        {
            (job.Status, job.Error) = (LedgerJob.Deleted, "it was sent, but the workspace no longer has it");
        }

        return reply;
    }

    private void Download(LedgerJob job, JobReply reply, int bits)
    {
        try
        {
            job.Counts = ShotCounts.Read(
                client.Output(reply) is { } output && output.ContainsKey("Results")
                    ? output
                    : throw new FormatException("it has no Results"),
                bits
            );
        }
        catch (Exception failure) when (failure is FormatException or ServiceException { IsTransient: false })
        {
            (job.Status, job.Error) = (
                LedgerJob.Unreadable,
                client.Scrub($"its output cannot be used: {failure.Message.TrimEnd('.')}")
            );
        }
    }

    // Saving after every job would take time quadratic in their number, and what is not saved can be read again.
    private void ForEach(Func<LedgerJob, bool> chosen, Action<LedgerJob, int> act)
    {
        var unsaved = Stopwatch.StartNew();
        try
        {
            foreach ((int index, LedgerJob job) in ledger.Jobs.Index().Where(entry => chosen(entry.Item)))
            {
                act(job, index);
                if (unsaved.Elapsed.TotalSeconds > 2)
                {
                    save(ledger);
                    unsaved.Restart();
                }
            }
        }
        finally
        {
            save(ledger);
        }
    }
}
