using System.CommandLine;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class RunCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly QuestionOptions asking = new();
    private readonly PlanningOptions planning = new();
    private readonly ConeOption cone = new();
    private readonly RunningOptions running = new();
    private readonly OutputOptions output = new(csv: true, plot: true, details: true);
    private readonly Option<string> checkpointPath = new("--checkpoint")
    {
        HelpName = "FILE",
        Description = "Save the run every few seconds. If the file exists, continue from it.",
    };
    private readonly ShardOption sharding;

    public RunCommand(Terminal terminal)
        : base(
            "run",
            "Plan, sample and simulate the circuits, and estimate observables after exp(-iHt).",
            "run --model heisenberg --qubits 8 --state neel --time 1 --observable Z0 --optimize total --exact",
            "run --model ising --qubits 6 --time 0:2:0.5 --observable \"Z{i}\" --optimize total --trajectory",
            "run --terms \"0.5 X0 X1 - 0.3 Z0\" --time 0:4:1 --observable Z0 --observable energy --precision 0.01",
            "run --model ising --qubits 4 --time 1 --observable Z0 --circuit reset --backend qsharp --shots 200"
        )
    {
        this.terminal = terminal;
        sharding = new ShardOption(terminal.Variable);
        asking.AddTo(this);
        planning.AddTo(this);
        cone.AddTo(this);
        running.AddTo(this);
        output.AddTo(this);
        Heading.Running.Add(this, checkpointPath, sharding.Value);
    }

    protected override void Execute(ParseResult parsed)
    {
        double[] times = planning.Times(parsed);
        PlanOptions planOptions = planning.Read(parsed, terminal);
        RunOptions runOptions = running.Read(parsed) with { Shard = sharding.Read(parsed) };
        NoteWhatIsIgnored(planOptions, runOptions, cone.IsGiven(parsed));

        string? Place(Option<string> option) => sharding.Place(parsed, runOptions.Shard, option);
        Destination destination = output.Open(parsed, terminal, Place);
        PlotFile? plotFile = output.OpenPlot(parsed, Place);
        using CheckpointFile? checkpoint = Place(checkpointPath) is string path ? new(path, terminal) : null;
        StoredRun? earlier = checkpoint?.Read(StoredRun.Read);

        Question question = terminal.While("Reading the problem", () => asking.Read(parsed, terminal));
        Problem problem = question.Problem;
        bool onCones = cone.AppliesTo(question, parsed);
        if (earlier is not null && !onCones && FirstReleaseNeel.Reread(question) is Question reread)
        {
            var estimatorOfEarlier = new Estimator(problem.Hamiltonian, planOptions, runOptions);
            if (Continues(estimatorOfEarlier, reread, times, earlier))
            {
                FirstReleaseNeel.Warn(reread, terminal);
                question = reread;
            }
        }

        RunPlot? plot = plotFile is null ? null : new RunPlot(plotFile, question, times);
        // The values without compensation are noiseless, so they would be no fair match for noisy estimates.
        runOptions = runOptions with { PlainTrotter = plot is { ShowsPlainTrotter: true } && runOptions.Noise == 0 };

        // The whole system may be too large for a picture's exact curve, so each cone finds its own values.
        runOptions = runOptions with { Exact = runOptions.Exact || (onCones && plot is not null) };
        var estimator = new Estimator(problem.Hamiltonian, planOptions, runOptions);
        EstimationRun run = onCones
            ? terminal.While("Finding the light cones", () =>
                estimator.PrepareOnCones(question.Start, times, question.Observables, earlier, terminal.Cancellation)
            )
            : ConeAdvice.Prepare(estimator, question, times, earlier, terminal);
        problem.WarnIfTooCoarse(planOptions.TargetError, times.Max(Math.Abs));
        if (earlier is not null)
        {
            terminal.Note([$"Continuing from '{checkpoint!.Path}'."]);
        }

        StoredRun SoFar() => RunReport.Worded(run.Snapshot(), question.StateName);
        if (destination.NeedsJson)
        {
            // The serializer takes 60 ms to prepare itself, which another core can do meanwhile.
            _ = Task.Run(() => SoFar().ToJson());
        }

        // The exact curve comes before the shots, so that an interrupted run can still be drawn.
        if (!onCones)
        {
            plot?.FindExactCurve(runOptions, terminal);
        }

        // A run that is being continued cannot change its options without losing its shots.
        SpeedAdvice? advice =
            earlier is null && !onCones
                ? new SpeedAdvice(terminal, problem.Hamiltonian, planOptions, runOptions, times)
                : null;
        using IDisposable? finishing = terminal.Finishing();
        try
        {
            using var watcher = new RunWatcher(terminal, checkpoint is not null);
            void Watch(RunProgress progress)
            {
                watcher.Show(progress);
                advice?.Consider(progress);
                if (progress.Stage == RunStage.Sampling || run.FinishedTimes > 0)
                {
                    checkpoint?.SaveIfDue(file => SaveIfAny(SoFar(), file));
                }
            }

            Interruptible.Run(() => run.Execute(Watch, terminal.Cancellation), terminal.Cancellation);
        }
        catch (Exception failure) when (failure is OperationCanceledException || run.FinishedTimes > 0)
        {
            Deliver(SoFar(), destination, checkpoint, plot);
            throw;
        }

        Deliver(SoFar(), destination, checkpoint, plot);
    }

    private void NoteWhatIsIgnored(PlanOptions planOptions, RunOptions runOptions, bool onCones)
    {
        bool setsShots = runOptions.Shots is not null || runOptions.Precision is not null;
        // A light cone is cut by ε, even for exact evolution.
        PlanOptions unchanged = onCones ? new() { TargetError = planOptions.TargetError } : new();
        if (runOptions.Backend == "exact")
        {
            if (setsShots || runOptions.Readout != Readout.Shots || planOptions != unchanged)
            {
                terminal.Note([
                    "--backend exact runs no circuits, so options for the plan and the shots do not change it.",
                ]);
            }
        }
        else if (runOptions.Readout == Readout.Mean && setsShots)
        {
            terminal.Note(["--readout mean takes no shots, so --shots and --precision do not change it."]);
        }
    }

    private static bool SaveIfAny(StoredRun run, string path)
    {
        if (run.Result.Points.Count == 0)
        {
            return false;
        }

        run.Save(path);
        return true;
    }

    private static bool Continues(Estimator estimator, Question question, double[] times, StoredRun earlier)
    {
        try
        {
            estimator.Prepare(question.Start, times, question.Observables, earlier);
            return true;
        }
        catch (InputException)
        {
            // The run itself will name what differs.
            return false;
        }
    }

    private void Deliver(StoredRun found, Destination destination, CheckpointFile? checkpoint, RunPlot? plot)
    {
        if (found.Result.Points.Count == 0)
        {
            return;
        }

        terminal.Note(found.Result.Notes);
        terminal.Warn(found.Result.Warnings);
        try
        {
            RunReport.Write(destination, found);
        }
        finally
        {
            checkpoint?.SaveLast(found.Save);
        }

        // A run on light cones that was interrupted lacks some observables altogether.
        if (plot is not null && !(found.Result.IsPartial && found.Result.Points[0].Plan.LightCone is not null))
        {
            terminal.While("Drawing", () => plot.Write(found));
        }
    }
}
