using System.CommandLine;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Spectra;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class SpectrumCommand : ExampleCommand
{
    private static readonly SpectrumOptions Defaults = new();

    private readonly Terminal terminal;
    private readonly QuestionOptions asking = new();
    private readonly PlanningOptions planning = new();
    private readonly RunningOptions running = new();
    private readonly MachineOptions machine = new();
    private readonly OutputOptions output = new(csv: false, plot: true);
    private readonly ExportingOptions exporting = new(sharesCircuits: true);
    private readonly ShardOption sharding;
    private readonly Option<double?> resolution = StrictOption.Number<double>(
        "--resolution",
        "SIGMA",
        "Each line's width, in the units of H. Lines closer than about twice this merge. "
            + $"Default: {Defaults.Resolution}."
    );
    private readonly Option<long?> shots = StrictOption.Number<long>(
        "--shots",
        "N",
        "Shots over all times, for the real part and again for the imaginary part of each group of terms. "
            + $"Default: {Defaults.Shots}."
    );
    private readonly Option<double?> confidence = StrictOption.Number<double>(
        "--confidence",
        "C",
        $"The least chance that all the proven statements hold. Default: {Defaults.Confidence}."
    );
    private readonly Option<bool> dryRun = new Option<bool>("--dry-run")
    {
        Description = "Give only the bound and the cost. No shot is taken, so any size works.",
    }.Sets("ExactSpectrum", with: "--exact");
    private readonly Option<string> checkpointPath = new("--checkpoint")
    {
        HelpName = "FILE",
        Description = "Save the run every few seconds. If the file exists, continue from it.",
    };

    public SpectrumCommand(Terminal terminal)
        : base(
            "spectrum",
            "Find the energy lines that the start state holds, whatever its overlaps, and observables in each.",
            "spectrum --terms \"X0 X1 + 0.5 Z0 + 0.3 Z1 + 0.4 X0\" --state 00 --resolution 0.1 --exact",
            "spectrum --model heisenberg --qubits 4 --state neel --resolution 0.5 --observable \"Z0 Z1\"",
            "spectrum --model ising --qubits 20 --resolution 0.5 --dry-run"
        )
    {
        this.terminal = terminal;
        sharding = new ShardOption(terminal.Variable);
        asking.AddMeansTo(this);
        Heading.Accuracy.Add(this, resolution, shots, confidence);
        Add(dryRun);
        planning.AddMethodTo(this);
        running.AddBackendTo(this);
        Heading.Running.Add(this, checkpointPath, sharding.Value);
        machine.AddTo(this);
        output.AddTo(this);
        exporting.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        var options = new SpectrumOptions
        {
            Resolution = parsed.GetValue(resolution) ?? Defaults.Resolution,
            Shots = parsed.GetValue(shots) ?? Defaults.Shots,
            Confidence = parsed.GetValue(confidence) ?? Defaults.Confidence,
            Planning = planning.Read(parsed),
        };
        ResourceOptions resources = machine.Read(parsed);
        RunOptions asked = running.Read(parsed);
        RunOptions runOptions = asked with { Exact = false, Shard = sharding.Read(parsed) };
        bool isDryRun = parsed.GetValue(dryRun);
        if (isDryRun)
        {
            ProblemOptions.Refuse(parsed, [checkpointPath, sharding.Value], "has no shots to take in a --dry-run");
        }

        string? Place(Option<string> option) => sharding.Place(parsed, runOptions.Shard, option);
        Destination destination = output.Open(parsed, terminal, Place);
        PlotFile? plot = output.OpenPlot(parsed, Place);
        using ExportFolder? files = exporting.Open(parsed, terminal, [dryRun, checkpointPath, sharding.Value]);
        bool takesShots = !isDryRun && files is null;
        if (!takesShots && plot is not null && !asked.Exact)
        {
            throw new InputException("--plot has nothing to draw without shots, unless --exact adds the true lines.");
        }

        using CheckpointFile? checkpoint = Place(checkpointPath) is string path ? new(path, terminal) : null;
        StoredSpectrum? earlier = checkpoint?.Read(StoredSpectrum.Read);
        Question question = terminal.While("Reading the problem", () => asking.Read(parsed, terminal));
        if (takesShots)
        {
            SpectrumRun.Check(question.Problem.Hamiltonian, question.Start, runOptions);
        }

        // Whatever can be refused comes before the shots, so that none are lost.
        SpectrumPlan plan = PlanTimes(question, options, earlier);
        var report = new SpectrumReport(plan.Effort, ProblemFigures.Of(question.Problem.Hamiltonian))
        {
            State = question.StateName,
            Notes = plan.Notes,
            Cost = isDryRun || machine.AreGiven(parsed) ? Cost(plan, resources) : null,
            Exact = asked.Exact ? FindExact(question, runOptions.Threads) : null,
            ObservableNames = [.. question.Observables.Select(observable => observable.Name)],
        };
        if (files is not null)
        {
            exporting.Write(parsed, terminal, files, asked.Seed, (export, take, progress) =>
                EigenvalueManifest.CompileSpectrum(plan, export, take, progress, terminal.Cancellation)
            );
        }

        if (!takesShots)
        {
            report.Write(destination, terminal, plot);
            return;
        }

        var run = new SpectrumRun(plan, runOptions, earlier);
        if (earlier is not null)
        {
            terminal.Note([$"Continuing from '{checkpoint!.Path}'."]);
        }

        TakeShots(run, checkpoint, found => report.With(found).Write(destination, terminal, plot));
    }

    private SpectrumPlan PlanTimes(Question question, SpectrumOptions options, StoredSpectrum? earlier) =>
        ProgressBar.While(
            terminal,
            progress =>
                SpectrumPlan.Create(
                    question.Problem.Hamiltonian,
                    question.Start,
                    question.Observables,
                    options,
                    earlier,
                    progress,
                    terminal.Cancellation
                ),
            "Planning the times"
        );

    private ShotsCostReport Cost(SpectrumPlan plan, ResourceOptions resources)
    {
        EnergyCost cost = terminal.While("Estimating resources", () =>
            EnergyCost.OfSpectrum(plan, resources, terminal.Cancellation)
        );
        terminal.Note(PhysicalReport.Notes(cost.Deepest));
        return new ShotsCostReport(cost, resources.Machine, plan.Effort.Shots);
    }

    private ExactSpectrum FindExact(Question question, int threads) =>
        terminal.While("Finding the exact lines", () =>
            ExactSpectrum.Find(
                question.Problem.Hamiltonian,
                question.Start,
                question.Observables,
                threads,
                terminal.Cancellation
            )
        );

    // An interrupted or failed run still saves its shots, and prints what they give.
    private void TakeShots(SpectrumRun run, CheckpointFile? checkpoint, Action<StoredSpectrum> write)
    {
        using IDisposable? finishing = terminal.Finishing();
        try
        {
            using var watcher = new RunWatcher(terminal, checkpoint is not null);
            void Watch(RunProgress progress)
            {
                watcher.Show(progress);
                checkpoint?.SaveIfDue(path =>
                {
                    run.Snapshot().Save(path);
                    return true;
                });
            }

            Interruptible.Run(() => run.Execute(Watch, terminal.Cancellation), terminal.Cancellation);
        }
        finally
        {
            Deliver(run.Snapshot(), checkpoint, write);
        }
    }

    private static void Deliver(StoredSpectrum found, CheckpointFile? checkpoint, Action<StoredSpectrum> write)
    {
        if (found.Run.Result.Points.Count == 0)
        {
            return;
        }

        try
        {
            write(found);
        }
        finally
        {
            checkpoint?.SaveLast(found.Save);
        }
    }
}
