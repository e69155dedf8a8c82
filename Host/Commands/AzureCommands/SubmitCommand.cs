using System.CommandLine;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export.Counts;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Commands.AzureCommands;

internal sealed class SubmitCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly WorkspaceOptions workspace;
    private readonly CircuitSetOptions circuits = new();
    private readonly Option<string> targetId = new("--target")
    {
        Required = true,
        HelpName = "ID",
        Description = "Where the jobs run, such as rigetti.sim.qvm. See azure targets.",
    };
    private readonly Option<string> ledgerPath = new("--ledger")
    {
        HelpName = "FILE",
        Description = "Records the jobs. If it exists, the same command continues where it stopped.",
    };
    private readonly Option<string[]> parameters = new Option<string[]>("--parameter")
    {
        HelpName = "NAME=VALUE",
        Description = "A setting for the provider, such as error-mitigation.debias=false. Repeatable.",
    }.Sets("parameters");
    private readonly Option<double?> noise = StrictOption.Number<double>(
        "--noise",
        "P",
        "With --dry-run: show the chance of a shot with no fault, if each two-qubit gate fails with the chance P."
    );
    private readonly Option<bool> yes = new("--yes") { Description = "Agree to pay for a target that is not free." };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Show the jobs, shots, gates, price and expected error, and send and write nothing.",
    };
    private readonly Option<bool> retry = new("--retry-failed")
    {
        Description = "Also send again, as new jobs, those that failed or were cancelled.",
    };
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print JSON, and show the tables on standard error.",
    };

    public SubmitCommand(Terminal terminal)
        : base(
            "submit",
            "Sample circuits and send each distinct one as a job.",
            "azure submit --model ising --qubits 4 --time 1 --observable Z0 --method ncc "
                + "--circuits 20 --target rigetti.sim.qvm --ledger jobs.json",
            "azure submit --model ising --qubits 4 --time 1 --observable Z0 --target quantinuum.qpu.h2-1 --dry-run"
        )
    {
        this.terminal = terminal;
        workspace = new WorkspaceOptions(terminal);
        Add(targetId);
        Add(ledgerPath);
        Add(parameters);
        Add(yes);
        Add(dryRun);
        Heading.Running.Add(this, noise);
        Add(retry);
        Heading.Output.Add(this, json);
        workspace.AddTo(this);
        circuits.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Target named = Target.Named(parsed.GetRequiredValue(targetId));
        string? path = parsed.GetValue(ledgerPath);
        var options = new SubmitOptions
        {
            Export = circuits.Read(parsed),
            Parameters = ProviderParameters.Parse(parsed.GetValue(parameters) ?? []),

            Continues = File.Exists(path) ? Ledger.Read(path) : null,
            RetryFailed = parsed.GetValue(retry),
        };
        if (parsed.GetValue(dryRun))
        {
            DryRun(parsed, named, options);
            return;
        }

        ProblemOptions.Refuse(parsed, [noise], "needs --dry-run. It changes nothing that is sent");
        if (string.IsNullOrEmpty(path))
        {
            throw new InputException(
                "Give --ledger FILE, such as --ledger jobs.json, to record the jobs; or --dry-run."
            );
        }

        Submit(parsed, named.Id, options, new ResultFile(path));
    }

    // Not even the list of targets is fetched, so this needs no workspace.
    private void DryRun(ParseResult parsed, Target target, SubmitOptions options)
    {
        double? faultChance = parsed.GetValue(noise);
        if (faultChance is not (null or (>= 0 and <= 1)))
        {
            throw new InputException($"--noise is {TextReport.Number(faultChance.Value)}, but must be from 0 to 1.");
        }

        Submission submission = Compile(parsed, target, options);
        Quote quote = terminal.While("Preparing the jobs", () => submission.Quote(options.Continues));
        terminal.Note(quote.Notes);
        var report = new SubmissionReport(submission, quote, Rehearse(submission), faultChance);
        report.Tables(TableWriter(parsed));
        Conclude(parsed, report, "Nothing was sent.");
    }

    private void Submit(ParseResult parsed, string id, SubmitOptions options, ResultFile ledger)
    {
        WorkspaceClient client = workspace.Connect(parsed, options.Continues);
        Target target = terminal.While("Asking about the target", () =>
            client.AvailableTarget(id, terminal.Cancellation)
        );
        if (target.Availability == "Degraded")
        {
            terminal.Note([$"{target.Id} is degraded. It may accept jobs and not run them for a long time."]);
        }

        Submission submission = Compile(parsed, target, options);
        SubmissionReport report = Send(parsed, client, submission, Rehearse(submission), ledger.Path);
        string next = target.OnlyChecksSyntax ? "status" : "collect";
        Conclude(
            parsed,
            report,
            $"Sent {report.Quote.Jobs.Count} jobs. Next: trotter-lcu azure {next} --ledger {ledger.Path}"
        );
    }

    private Submission Compile(ParseResult parsed, Target target, SubmitOptions options)
    {
        (Question question, PlanOptions planning) = circuits.Question(parsed, terminal);
        options = options with { Planning = planning };
        CircuitSetOptions.RequireObservable(question);
        if (
            FirstReleaseNeel.Reread(question) is Question reread
            && options.Continues?.Manifest.State == reread.Start.Description
        )
        {
            FirstReleaseNeel.Warn(reread, terminal);
            question = reread;
        }

        if (target.OnlyChecksSyntax)
        {
            terminal.Note([$"{target.Id} only checks that the circuits compile. It gives no data."]);
        }

        if (options.Continues is not null)
        {
            return Submission.Resume(
                target,
                question.Problem.Hamiltonian,
                circuits.Times(parsed),
                question.Start,
                question.Observables,
                options,
                terminal.Cancellation
            );
        }

        IReadOnlyList<Plan> plans = circuits.Plans(parsed, terminal, question.Problem, planning);
        Submission Work(Action<double>? progress) =>
            Submission.Compile(
                target,
                plans,
                question.Start,
                question.Observables,
                options,
                progress,
                terminal.Cancellation
            );

        return ProgressBar.While(terminal, Work, "Compiling");
    }

    private CountedResult? Rehearse(Submission submission) =>
        ProgressBar.While(
            terminal,
            progress => submission.Rehearse(progress, terminal.Cancellation),
            "Simulating the jobs"
        );

    private SubmissionReport Send(
        ParseResult parsed,
        WorkspaceClient client,
        Submission submission,
        CountedResult? rehearsal,
        string path
    )
    {
        SubmissionReport? report = null;
        Activity activity = new("Preparing the jobs that are not sent", terminal.Status);

        bool ShowAndAsk(Quote quote)
        {
            activity.Dispose();
            terminal.Note(quote.Notes);
            report = new SubmissionReport(submission, quote, rehearsal, Noise: null);
            report.Tables(TableWriter(parsed));
            bool costsNothing = quote.Jobs.Count == 0 || quote.Price.Amount == 0;
            bool agreed = costsNothing || parsed.GetValue(yes) || Ask(submission.Target, quote);
            activity = new Activity("Sending", terminal.Status);
            return agreed;
        }

        try
        {
            if (
                client.Submit(submission, path, ShowAndAsk, share => activity.Share = share, terminal.Cancellation)
                is null
            )
            {
                throw new InputException("Nothing was sent. Answer y, or give --yes, to agree to pay.");
            }

            return report!;
        }
        catch (Exception failure) when (failure is ServiceException or OperationCanceledException && File.Exists(path))
        {
            terminal.Note(["The ledger records every job. Repeat this command to continue; none will be sent twice."]);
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

    private TextWriter TableWriter(ParseResult parsed) => parsed.GetValue(json) ? terminal.Error : terminal.Output;

    private void Conclude(ParseResult parsed, SubmissionReport report, string outcome)
    {
        var destination = new Destination(terminal.Output, parsed.GetValue(json), null);
        destination.Write(report.Json(parsed.GetValue(dryRun)), writer => writer.WriteLine(outcome));
    }
}
