using System.Collections.Concurrent;
using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using TrotterLcu.AzureQuantum.Jobs;
using TrotterLcu.AzureQuantum.Service;
using TrotterLcu.AzureQuantum.Targets;
using TrotterLcu.Export;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;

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
    private readonly Option<string> ledgerPath = LedgerFile.Option(
        "Records the jobs. If it exists, the same command continues where it stopped.",
        required: false
    );
    private readonly Option<bool> yes = new("--yes") { Description = "Agree to pay for a target that is not free." };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Show the jobs, shots, gates and expected error, and send and write nothing.",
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
            "azure submit --model ising --qubits 4 --time 1 --observable Z0 --method ncc --circuits 20 --target rigetti.sim.qvm --ledger jobs.json",
            "azure submit --model ising --qubits 4 --time 1 --observable Z0 --target quantinuum.qpu.h2-1 --dry-run"
        )
    {
        this.terminal = terminal;
        workspace = new WorkspaceOptions(terminal);
        Array.ForEach<Option>([targetId, ledgerPath, yes, dryRun, retry, json], Add);
        workspace.AddTo(this);
        circuits.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        (string id, string? path) = (parsed.GetRequiredValue(targetId), parsed.GetValue(ledgerPath));
        if (parsed.GetValue(dryRun))
        {
            // Not even the list of targets is fetched, so this needs no workspace.
            Prepared rehearsed = Prepare(
                parsed,
                KnownTargets.Find(id),
                File.Exists(path) ? LedgerFile.Read(path) : null,
                null
            );
            Report(parsed, rehearsed, "Nothing was sent.");
            return;
        }

        using var file = new LedgerFile(
            path is [_, ..]
                ? path
                : throw new InputException(
                    "Give --ledger FILE, such as --ledger jobs.json, to record the jobs; or --dry-run."
                ),
            workspace.Cloud.Pause,
            terminal.Cancellation
        );
        Ledger? earlier = File.Exists(path) ? LedgerFile.Read(path) : null;
        Workspace found = workspace.Find(parsed, earlier);
        WorkspaceClient client = workspace.Connect(found);
        Target target = Available(client.Targets(), id);
        Prepared prepared = Prepare(parsed, target, earlier, ledger =>
            new JobBatch(ledger, client, file.Save).Refresh(download: false)
        );
        if (prepared.Jobs.Length > 0 && target.Price != Target.Free && !parsed.GetValue(yes))
        {
            Confirm(target, prepared.Jobs.Length);
        }

        var batch = new JobBatch(
            earlier ?? Ledger.For(prepared.Manifest, found.ResourceId, target.Id),
            client,
            file.Save
        );
        int sent = 0;
        try
        {
            ProgressBar.While(
                terminal,
                progress =>
                {
                    batch.Send(
                        target,
                        circuit => prepared.Qir[circuit.Name],
                        parsed.GetValue(retry),
                        () => progress?.Invoke((double)++sent / prepared.Jobs.Length)
                    );
                    return sent;
                },
                "Sending"
            );
        }
        catch (Exception failure) when (failure is ServiceException or OperationCanceledException)
        {
            terminal.Note(["The ledger records every job. Repeat this command to continue; none will be sent twice."]);
            throw;
        }

        Report(
            parsed,
            prepared,
            $"Sent {prepared.Jobs.Length} jobs. Next: trotter-lcu azure {(target.OnlyChecksSyntax ? "status" : "collect")} --ledger {path}"
        );
    }

    private Target Available(List<Target> targets, string id)
    {
        Target target = targets.Find(listed => listed.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"--target '{id}' is not in this workspace, which has: {string.Join(", ", targets.Select(listed => listed.Id).DefaultIfEmpty("none"))}."
            );
        terminal.Note(
            target.Availability == "Degraded"
                ? [$"{target.Id} is degraded. It may accept jobs and not run them for a long time."]
                : []
        );
        return target.Availability != "Unavailable"
            ? target
            : throw new InputException($"--target {target.Id} is unavailable. Choose another, or try later.");
    }

    /// <summary>Compiles the circuits, checks them against the target and any earlier ledger, and shows what would be sent.</summary>
    /// <param name="refresh">Finds which of an earlier ledger's jobs the service has.</param>
    private Prepared Prepare(ParseResult parsed, Target target, Ledger? earlier, Action<Ledger>? refresh)
    {
        int mostShots = target.MostShots ?? CircuitSet.MostShots;
        if (circuits.ShotsPerCircuit(parsed) > mostShots)
        {
            throw new InputException(
                $"--shots-per-circuit is {circuits.ShotsPerCircuit(parsed)}, but {target.Id} takes at most {mostShots}. Raise --circuits instead."
            );
        }

        var qir = new ConcurrentDictionary<string, byte[]>();
        Manifest manifest = circuits.Compile(
            parsed,
            terminal,
            plan => target.Accept(plan.Circuit, plan.Qubits),
            (circuit, compiled) => qir[circuit.Name] = Encoding.UTF8.GetBytes(compiled.Qir),
            mostShots,
            earlier?.Manifest.Seed
        );
        target.Accept(manifest);
        if (earlier is not null)
        {
            if (!earlier.Sent.Target.Equals(target.Id, StringComparison.OrdinalIgnoreCase) || !earlier.Holds(manifest))
            {
                throw new InputException(
                    $"--ledger '{parsed.GetValue(ledgerPath)}' was started with other options, or by another release. Repeat its command exactly to continue it, or name a new ledger."
                );
            }

            refresh?.Invoke(earlier);
        }

        Manifest.Circuit[] jobs =
        [
            .. manifest.Circuits.Where(
                (_, k) =>
                    earlier is null
                    || earlier.Jobs[k].Status == LedgerJob.NotSent
                    || (parsed.GetValue(retry) && earlier.Jobs[k].EndedEmpty)
            ),
        ];
        double[]? errors = Rehearsal.StandardErrors(
            manifest,
            circuit => QirReader.Read(Encoding.UTF8.GetString(qir[circuit.Name])),
            terminal.Cancellation
        );
        terminal.Note(
            target.OnlyChecksSyntax ? [$"{target.Id} only checks that the circuits compile. It gives no data."] : []
        );
        TextWriter writer = parsed.GetValue(json) ? terminal.Error : terminal.Output;
        CountsReport.Circuits(writer, manifest, "jobs", errors);
        writer.WriteLine(
            $"\nTo send to {target.Id}: {jobs.Length} of {manifest.Circuits.Length} jobs, {TextReport.Count(jobs.Sum(job => job.Shots))} shots. Price: {target.PriceOf(jobs)}."
        );
        return new Prepared(target, manifest, jobs, qir, errors);
    }

    private void Confirm(Target target, int jobs)
    {
        if (!terminal.Interactive)
        {
            throw new InputException(
                $"--target {target.Id} is not free, and there is no terminal to ask at. Give --yes to agree to pay. Nothing was sent."
            );
        }

        terminal.Error.Write($"{target.Id} is not free. Send {jobs} jobs? [y/N] ");
        string? answer = Task.Run((terminal.Input ?? Console.In).ReadLine)
            .WaitAsync(terminal.Cancellation)
            .GetAwaiter()
            .GetResult();
        if (answer?.Trim().ToLowerInvariant() is not ("y" or "yes"))
        {
            throw new InputException("Nothing was sent. Answer y, or give --yes, to agree to pay.");
        }
    }

    private void Report(ParseResult parsed, Prepared prepared, string outcome)
    {
        (Target target, Manifest manifest, Manifest.Circuit[] jobs, _, double[]? errors) = prepared;
        double[] bounds = CountEstimator.ErrorBounds(manifest);
        JsonObject document = CountsReport.Document(manifest);
        (document["time"], document["plan"]) = (manifest.Time, manifest.Plan.DeepClone());
        document["submission"] = JsonReport.Of(
            new
            {
                Target = target.Id,
                manifest.Profile,
                DryRun = parsed.GetValue(dryRun),
                Jobs = jobs.Length,
                Shots = jobs.Sum(job => job.Shots),
                Price = target.PriceOf(jobs),
                Observables = manifest.Observables.Select(
                    (o, k) =>
                        new
                        {
                            o.Name,
                            StandardError = errors?[k],
                            StandardDeviationBound = bounds[k],
                            o.BiasBound,
                        }
                ),
                Circuits = jobs,
            }
        );
        new Destination(terminal.Output, parsed.GetValue(json), null).Write(document, writer =>
            writer.WriteLine(outcome)
        );
    }

    /// <param name="Jobs">The circuits that are still to be sent.</param>
    private sealed record Prepared(
        Target Target,
        Manifest Manifest,
        Manifest.Circuit[] Jobs,
        IReadOnlyDictionary<string, byte[]> Qir,
        double[]? Errors
    );
}
