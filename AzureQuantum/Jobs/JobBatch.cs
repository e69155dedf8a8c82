using System.Diagnostics;
using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// Moves a ledger's jobs along. An id is saved before it is first used, and a job is created only if the service does
/// not know its id. So a kill loses nothing that cannot be read again. The caller holds the ledger's lock.
/// </summary>
internal sealed class JobBatch(Ledger ledger, WorkspaceCalls service, CancellationToken cancellation)
{
    // Saving after every job would take time quadratic in their number, and what is not saved can be read again.
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(2);

    private readonly LedgerJob[] jobs = [.. ledger.Jobs];

    public Ledger Current => ledger.With(jobs);

    /// <summary>
    /// Asks about every job that has not ended, including those not known to be sent and those once not found.
    /// </summary>
    /// <param name="download">
    /// Whether to fetch the counts of finished jobs. An unreadable output gets another chance.
    /// </param>
    public void Refresh(bool download, Action<double>? progress = null)
    {
        bool LacksCounts(LedgerJob job) => (job.HasOutput && job.Counts is null) || job.Status == LedgerJob.Unreadable;

        void RefreshOne(int index)
        {
            JobReply? reply = Update(index);
            if (download && reply is not null && jobs[index].HasOutput)
            {
                Download(index, reply);
            }
        }

        ForEach(job => job.MayBeActive || (download && LacksCounts(job)), RefreshOne, progress);
        if (jobs.All(job => job.HasOutput))
        {
            new ProgramFolder(ledger.Path).Delete(ledger.Manifest.Circuits);
        }
    }

    /// <summary>Fetches missing programs from the storage of the jobs that failed with them.</summary>
    public void Recover(Submission submission, ProgramFolder programs)
    {
        foreach ((ManifestCircuit circuit, LedgerJob job) in ledger.Manifest.Circuits.Zip(jobs))
        {
            IEnumerable<Guid> tried = job.WasNeverSent ? job.EarlierIds : [.. job.EarlierIds, job.Id];
            foreach (Guid id in tried.TakeWhile(_ => submission.ShouldSend(job) && programs.Find(circuit) is null))
            {
                if (service.Storage.Input(id, cancellation) is byte[] qir)
                {
                    programs.Add(qir);
                }
            }
        }
    }

    /// <summary>Sends the jobs that are not sent. A ledger that was read from a file must be refreshed first.</summary>
    public void Send(Submission submission, ProgramFolder programs, Action<double>? progress)
    {
        for (int index = 0; index < jobs.Length; index++)
        {
            if (jobs[index].EndedEmpty && submission.ShouldSend(jobs[index]))
            {
                jobs[index] = jobs[index].Replacement();
            }
        }

        void SendOne(int index)
        {
            ManifestCircuit circuit = ledger.Manifest.Circuits[index];
            var request = new JobRequest(
                jobs[index].Id,
                $"trotter-lcu {ledger.Manifest.Seed} {circuit.Name}",
                submission.Target,
                submission.Parameters,
                programs.Find(circuit)!,
                circuit.Shots
            );
            Record(index, service.Create(request, cancellation));
        }

        programs.Save(ledger.Manifest.Circuits.Where((_, index) => jobs[index].IsUnsent));
        Current.Save();
        ForEach(job => job.IsUnsent, SendOne, progress);
    }

    /// <summary>
    /// Cancels what is running and withdraws what was never sent. One refusal does not stop the rest.
    /// </summary>
    public void Cancel(Action<double>? progress) => ForEach(job => job.MayBeActive, CancelOne, progress);

    private void CancelOne(int index)
    {
        Update(index);
        if (jobs[index].IsUnsent)
        {
            jobs[index] = jobs[index] with { Status = LedgerJob.Withdrawn };
        }

        if (!jobs[index].IsRunning)
        {
            return;
        }

        string? refusal = null;
        try
        {
            service.Cancel(jobs[index].Id, cancellation);
        }
        catch (ServiceException failure) when (failure.Status > 0)
        {
            refusal = failure.Message;
        }

        // A job that has ended in the meantime cannot be cancelled, and need not be.
        Update(index);
        if (jobs[index].IsRunning)
        {
            jobs[index] = jobs[index] with { Error = refusal };
        }
    }

    private void Record(int index, JobReply reply) =>
        jobs[index] = jobs[index] with
        {
            Status = reply.Status,
            Error = reply.Status == LedgerJob.Failed ? reply.Reason : null,
            Cost = reply.Cost,
        };

    private JobReply? Update(int index)
    {
        JobReply? reply = service.Read(jobs[index].Id, cancellation);
        if (reply is not null)
        {
            Record(index, reply);
        }
        else if (!jobs[index].IsUnsent)
        {
            jobs[index] = jobs[index] with
            {
                Status = LedgerJob.Deleted,
                Error = "it was sent, but the workspace no longer has it",
            };
        }

        return reply;
    }

    private void Download(int index, JobReply reply)
    {
        try
        {
            JsonObject? output = service.Storage.Download(reply.OutputLink, cancellation);
            ShotCounts counts = CountsFile.ReadJob(output, ledger.Manifest, ledger.Manifest.Circuits[index]);
            jobs[index] = jobs[index] with { Counts = counts };
        }
        catch (Exception failure) when (failure is FormatException or ServiceException { IsTransient: false })
        {
            jobs[index] = jobs[index] with
            {
                Status = LedgerJob.Unreadable,
                Error = service.Secrets.Scrub($"its output cannot be used: {failure.Message.TrimEnd('.')}"),
            };
        }
    }

    private void ForEach(Func<LedgerJob, bool> isChosen, Action<int> act, Action<double>? progress)
    {
        int[] chosen = [.. Enumerable.Range(0, jobs.Length).Where(index => isChosen(jobs[index]))];
        var sinceSave = Stopwatch.StartNew();
        try
        {
            foreach ((int done, int index) in chosen.Index())
            {
                act(index);
                progress?.Invoke((done + 1.0) / chosen.Length);
                if (sinceSave.Elapsed > SaveInterval)
                {
                    Current.Save();
                    sinceSave.Restart();
                }
            }
        }
        finally
        {
            Current.Save();
        }
    }
}
