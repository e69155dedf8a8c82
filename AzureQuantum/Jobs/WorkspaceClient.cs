using Azure.Core;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// Sends jobs to an Azure Quantum workspace and follows them in a ledger's file. Any call may be stopped and
/// repeated, and no job is then sent twice. A call that the service refuses throws <see cref="ServiceException"/>.
/// One caller at a time.
/// </summary>
public sealed class WorkspaceClient
{
    // With the default pause, the waits between polls grow from 0.2 s to 30 s.
    private const double PollGrowth = 1.5;
    private const double MostPausesPerPoll = 150;

    private readonly Workspace workspace;
    private readonly WorkspaceCalls service;
    private readonly TimeSpan pause;

    /// <summary>Makes a client. It contacts nothing until it is used.</summary>
    /// <param name="credential">
    /// Signs in when the workspace has no API key. The client never looks for one by itself.
    /// </param>
    /// <exception cref="InputException">There is neither an API key nor a credential.</exception>
    public WorkspaceClient(Workspace workspace, TokenCredential? credential, ServiceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(workspace);
        if (!workspace.HasApiKey && credential is null)
        {
            throw new InputException("The workspace has no API key, so a credential is needed to sign in.");
        }

        options ??= new ServiceOptions();
        this.workspace = workspace;
        service = new WorkspaceCalls(workspace, credential, options);
        pause = options.Pause;
    }

    /// <summary>Every target that the workspace lists.</summary>
    public IReadOnlyList<Target> Targets(CancellationToken cancellation = default) => service.Targets(cancellation);

    /// <summary>The target as the workspace lists it.</summary>
    /// <exception cref="InputException">The workspace has no such target, or it is unavailable.</exception>
    public Target AvailableTarget(string id, CancellationToken cancellation = default)
    {
        Target named = Target.Named(id);
        IReadOnlyList<Target> targets = Targets(cancellation);
        Target? target = targets.FirstOrDefault(listed => listed.Is(named.Id));
        if (target is null)
        {
            string names = string.Join(", ", targets.Select(listed => listed.Id).DefaultIfEmpty("none"));
            throw new InputException($"`Target` '{id}' is not in this workspace, which has: {names}.");
        }

        if (target.Availability == "Unavailable")
        {
            throw new InputException($"`Target` {target.Id} is unavailable. Choose another, or try later.");
        }

        return target;
    }

    /// <summary>
    /// Sends each circuit as a job. If the ledger exists, only the jobs that the service lacks are sent. Their
    /// programs wait in a folder named as the ledger with ".programs" added, until every job has its output.
    /// </summary>
    /// <param name="agree">
    /// Gets the jobs that are about to be sent, and their price. Nothing is sent unless it returns true.
    /// </param>
    /// <param name="progress">Gets the share of those jobs that are sent, from 0 to 1.</param>
    /// <returns>The ledger; null if <paramref name="agree"/> declined.</returns>
    /// <exception cref="InputException">
    /// The ledger was started with other options or another workspace, or is in use.
    /// </exception>
    public Ledger? Submit(
        Submission submission,
        string ledgerPath,
        Func<Quote, bool> agree,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(submission);
        ArgumentNullException.ThrowIfNull(agree);
        using IDisposable held = FileLock.Hold(ledgerPath, "The ledger", pause, cancellation);
        bool continues = File.Exists(ledgerPath);
        Ledger ledger = continues ? ReadOwn(ledgerPath) : Ledger.Start(ledgerPath, submission, workspace);
        ledger.RequireSame(submission);
        ProgramFolder programs = submission.ProgramsBeside(ledgerPath);
        if (continues)
        {
            var earlier = new JobBatch(ledger, service, cancellation);
            earlier.Refresh(download: false);
            earlier.Recover(submission, programs);
            ledger = earlier.Current;
        }

        (ledger, Quote quote) = submission.Continue(ledger, programs, cancellation);
        if (quote.Jobs.FirstOrDefault(circuit => programs.Find(circuit) is null) is ManifestCircuit gone)
        {
            throw new InputException(
                $"{gone.Name} cannot be sent again: its program is neither in '{programs.Location}' nor in the "
                    + "workspace's storage. Nothing was sent. Collect the other jobs, or name a new ledger."
            );
        }

        if (!agree(quote))
        {
            return null;
        }

        var batch = new JobBatch(ledger, service, cancellation);
        batch.Send(submission, programs, progress);
        return batch.Current;
    }

    /// <summary>Asks where each job stands, and records that in the ledger.</summary>
    /// <param name="progress">Gets the share of the jobs that have been asked about, from 0 to 1.</param>
    public Ledger Status(
        string ledgerPath,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    ) => Pass(ledgerPath, batch => batch.Refresh(download: false, progress), cancellation);

    /// <summary>
    /// Stores the counts of finished jobs in the ledger, from which <see cref="Ledger.Estimate"/> gives estimates.
    /// </summary>
    /// <param name="partial">When true, it does not wait for the jobs that are still running.</param>
    /// <param name="waiting">Gets the ledger before each wait.</param>
    /// <exception cref="InputException">
    /// The target only checks syntax, or it would wait for jobs that were never sent.
    /// </exception>
    public Ledger Collect(
        string ledgerPath,
        bool partial = false,
        Action<Ledger>? waiting = null,
        CancellationToken cancellation = default
    )
    {
        ReadOwn(ledgerPath).RequireData();
        for (double pauses = 1; ; pauses = Math.Min(PollGrowth * pauses, MostPausesPerPoll))
        {
            Ledger ledger = Pass(ledgerPath, batch => batch.Refresh(download: true), cancellation);
            int unsent = ledger.Jobs.Count(job => job.IsUnsent);
            if (unsent > 0 && !partial)
            {
                throw new InputException(
                    $"{unsent} of {ledger.Jobs.Count} jobs were never sent. "
                        + "Repeat the submission to send them, or give `partial`."
                );
            }

            if (partial || !ledger.Jobs.Any(job => job.IsRunning))
            {
                return ledger;
            }

            waiting?.Invoke(ledger);
            Task.Delay(pauses * pause, cancellation).GetAwaiter().GetResult();
        }
    }

    /// <summary>
    /// Cancels the jobs that have not ended, and withdraws those never sent. A job that the service refuses to
    /// cancel stays running, with the refusal as its <see cref="LedgerJob.Error"/>. A provider may still bill a job
    /// that had started.
    /// </summary>
    /// <param name="progress">Gets the share of the jobs that have been dealt with, from 0 to 1.</param>
    public Ledger Cancel(
        string ledgerPath,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    ) => Pass(ledgerPath, batch => batch.Cancel(progress), cancellation);

    // The ledger is held for one pass over its jobs, so that another command can come between two passes.
    private Ledger Pass(string ledgerPath, Action<JobBatch> pass, CancellationToken cancellation)
    {
        using IDisposable held = FileLock.Hold(ledgerPath, "The ledger", pause, cancellation);
        var batch = new JobBatch(ReadOwn(ledgerPath), service, cancellation);
        pass(batch);
        return batch.Current;
    }

    private Ledger ReadOwn(string ledgerPath)
    {
        Ledger ledger = Ledger.Read(ledgerPath);
        if (!workspace.Is(ledger.ResourceId))
        {
            throw new InputException(
                $"The ledger's jobs are in {ledger.ResourceId}, not in {workspace.ResourceId}. "
                    + "Name that workspace with `resourceId` or `connectionString`."
            );
        }

        return ledger;
    }
}
