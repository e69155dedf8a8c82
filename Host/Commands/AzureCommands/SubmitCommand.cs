using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export.Counts;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class SubmitCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly Setting<string> targetId = usage.Own.RequiredText(
        "--target ID",
        "Where the jobs run, such as rigetti.sim.qvm. See azure targets."
    );
    private readonly Setting<string?> ledgerPath = usage.Own.Text(
        "--ledger FILE",
        "Records the jobs. If it exists, the same command continues where it stopped."
    );
    private readonly Setting<string[]> parameters = usage
        .Own.Texts("--parameter NAME=VALUE", "A setting for the provider, such as error-mitigation.debias=false.")
        .Sets("parameters");
    private readonly Setting<bool> yes = usage.Own.Switch("--yes", "Agree to pay for a target that is not free.");
    private readonly Setting<bool> dryRun = usage.Own.Switch(
        "--dry-run",
        "Show the jobs, shots, gates, price and expected error, and send and write nothing."
    );
    private readonly Setting<double?> noise = usage.Running.Chance(
        "--noise P",
        "With --dry-run: show the chance of a shot with no fault, if each two-qubit gate fails with the chance P."
    );
    private readonly Setting<bool> retry = usage.Own.Switch(
        "--retry-failed",
        "Also send again, as new jobs, those that failed or were cancelled."
    );
    private readonly Setting<bool> json = usage.Output.Switch(
        "--json",
        "Print JSON, and show the tables on standard error."
    );
    private readonly WorkspaceOptions workspace = new(usage, terminal);
    private readonly CircuitSetOptions circuits = new(usage, terminal);

    public string Description => "Sample circuits and send each distinct one as a job.";

    public string[] Examples =>
        [
            "azure submit --model ising --qubits 4 --time 1 --observable Z0 --method ncc "
                + "--circuits 20 --target rigetti.sim.qvm --ledger jobs.json",
            "azure submit --model ising --qubits 4 --time 1 --observable Z0 --target quantinuum.qpu.h2-1 --dry-run",
        ];

    private Page Page => json.Value ? new Page(terminal.Error, width: null) : terminal.Page;

    public void Execute()
    {
        Target named = Target.Named(targetId.Value);
        string? path = ledgerPath.Value;
        var options = new SubmitOptions
        {
            Export = circuits.Read(),
            Parameters = ProviderParameters.Parse(parameters.Value),
            Continues = File.Exists(path) ? Ledger.Read(path) : null,
            RetryFailed = retry.Value,
        };
        if (dryRun.Value)
        {
            DryRun(named, options);
            return;
        }

        noise.Refuse("needs --dry-run. It changes nothing that is sent");
        if (string.IsNullOrEmpty(path))
        {
            throw new InputException(
                "Give --ledger FILE, such as --ledger jobs.json, to record the jobs; or --dry-run."
            );
        }

        Submit(named.Id, options, new ResultFile(path));
    }

    // Not even the list of targets is fetched, so this needs no workspace.
    private void DryRun(Target target, SubmitOptions options)
    {
        Submission submission = Compile(target, options);
        Quote quote = terminal.While("Preparing the jobs", () => submission.Quote(options.Continues));
        terminal.Note(quote.Notes);
        var report = new SubmissionReport(submission, quote, Rehearse(submission), noise.Value);
        report.Tables(Page);
        Conclude(report, "Nothing was sent.");
    }

    private void Submit(string id, SubmitOptions options, ResultFile ledger)
    {
        WorkspaceClient client = workspace.Connect(options.Continues);
        Target target = terminal.While("Asking about the target", () =>
            client.AvailableTarget(id, terminal.Cancellation)
        );
        if (target.Availability == "Degraded")
        {
            terminal.Note($"{target.Id} is degraded. It may accept jobs and not run them for a long time.");
        }

        Submission submission = Compile(target, options);
        SubmissionReport report = Send(client, submission, ledger.Path);
        string next = target.OnlyChecksSyntax ? "status" : "collect";
        Conclude(report, $"Sent {report.Quote.Jobs.Count} jobs. Next: trotter-lcu azure {next} --ledger {ledger.Path}");
    }

    private Submission Compile(Target target, SubmitOptions options)
    {
        bool IsStored(Question former) => options.Continues?.Manifest.State == former.Start.Description;
        (Question question, PlanOptions planning) = circuits.Question(IsStored);
        options = options with { Planning = planning };
        CircuitSetOptions.RequireObservable(question);
        if (target.OnlyChecksSyntax)
        {
            terminal.Note($"{target.Id} only checks that the circuits compile. It gives no data.");
        }

        (Problem problem, _, StartState start, Observable[] observables) = question;
        double[] times = circuits.Times();
        CancellationToken cancellation = terminal.Cancellation;
        if (options.Continues is not null)
        {
            return Submission.Resume(target, problem.Hamiltonian, times, start, observables, options, cancellation);
        }

        List<Plan> plans = problem.Plans(planning, times);
        terminal.Note(planning.Cost == GateCost.T ? [CircuitsReport.RotationsForTGates] : []);
        return terminal.Track("Compiling", progress =>
            Submission.Compile(target, plans, start, observables, options, progress, cancellation)
        );
    }

    private CountedResult? Rehearse(Submission submission) =>
        terminal.Track("Simulating the jobs", progress => submission.Rehearse(progress, terminal.Cancellation));

    private SubmissionReport Send(WorkspaceClient client, Submission submission, string path)
    {
        CountedResult? rehearsal = Rehearse(submission);
        SubmissionReport? report = null;
        Activity activity = new("Preparing the jobs that are not sent", terminal.Status);

        bool ShowAndAsk(Quote quote)
        {
            activity.Dispose();
            terminal.Note(quote.Notes);
            report = new SubmissionReport(submission, quote, rehearsal, Noise: null);
            report.Tables(Page);
            bool costsNothing = quote.Jobs.Count == 0 || quote.Price.Amount == 0;
            bool agreed = costsNothing || yes.Value || Ask(submission.Target, quote);
            activity = new Activity("Sending", terminal.Status);
            return agreed;
        }

        try
        {
            void Advance(double share) => activity.Share = share;
            if (client.Submit(submission, path, ShowAndAsk, Advance, terminal.Cancellation) is null)
            {
                throw new InputException("Nothing was sent. Answer y, or give --yes, to agree to pay.");
            }

            return report!;
        }
        catch (Exception failure) when (failure is ServiceException or OperationCanceledException && File.Exists(path))
        {
            terminal.Note("The ledger records every job. Repeat this command to continue; none will be sent twice.");
            throw;
        }
        finally
        {
            activity.Dispose();
        }
    }

    private bool Ask(Target target, Quote quote)
    {
        if (!terminal.Interactive)
        {
            throw new InputException(
                $"--target {target.Id} is not free, and there is no terminal to ask at. "
                    + "Give --yes to agree to pay. Nothing was sent."
            );
        }

        // Reading a line cannot be cancelled, so it is done on another thread.
        terminal.Error.Write($"{target.Id} is not free. Send {quote.Jobs.Count} jobs? [y/N] ");
        Task<string?> reading = Task.Run((terminal.Input ?? Console.In).ReadLine);
        string? answer = reading.WaitAsync(terminal.Cancellation).GetAwaiter().GetResult();
        return answer?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    private void Conclude(SubmissionReport report, string outcome) =>
        new Destination(terminal, json.Value).Write(() => report.Json(dryRun.Value), page => page.Line(outcome));
}
