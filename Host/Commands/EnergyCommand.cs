using System.CommandLine;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands;

internal sealed class EnergyCommand : ExampleCommand
{
    private const double LongRunSeconds = 3600;

    private readonly Terminal terminal;
    private readonly QuestionOptions asking = new();
    private readonly PhaseEstimationOptions estimating = new();
    private readonly PlanningOptions planning = new();
    private readonly RunningOptions running = new();
    private readonly MachineOptions machine = new();
    private readonly ExportingOptions exporting = new(sharesCircuits: false);
    private readonly OutputOptions output = new(csv: false);
    private readonly Option<bool> dryRun = new Option<bool>("--dry-run")
    {
        Description = "Give only the stages and their cost. Nothing is simulated, so any size works.",
    }
        .Sets("EnergyCost")
        .Sets("DominantEigenvalue", with: "--exact");
    private readonly Option<string> checkpointPath = new("--checkpoint")
    {
        HelpName = "FILE",
        Description = "Saves the run every few seconds. If it exists, the run continues from it.",
    };

    public EnergyCommand(Terminal terminal)
        : base(
            "energy",
            "Find the eigenvalue on which the start state has most of its weight, by phase estimation.",
            "energy --terms \"0.3 X0 X1 - Z0 - Z1\" --state 00 --overlap 0.95 --exact",
            "energy --model heisenberg --qubits 6 --state neel --precision 0.05 --optimize depth --dry-run"
        )
    {
        this.terminal = terminal;
        asking.AddStartTo(this);
        estimating.AddTo(this);
        Add(dryRun);
        planning.AddMethodTo(this);
        running.AddBackendTo(this);
        Heading.Running.Add(this, checkpointPath);
        machine.AddTo(this);
        output.AddTo(this);
        exporting.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        EnergyOptions options = estimating.Read(parsed, planning.Read(parsed));
        ResourceOptions resources = machine.Read(parsed);
        RunOptions asked = running.Read(parsed);
        RunOptions runOptions = asked with { Exact = false };
        bool isDryRun = parsed.GetValue(dryRun);
        if (isDryRun)
        {
            ProblemOptions.Refuse(parsed, [checkpointPath], "has no shots to save in a --dry-run");
        }

        Destination destination = output.Open(parsed, terminal);
        using ExportFolder? files = exporting.Open(parsed, terminal, [dryRun, checkpointPath]);
        bool takesShots = !isDryRun && files is null;
        using CheckpointFile? checkpoint = parsed.GetValue(checkpointPath) is string path ? new(path, terminal) : null;
        EnergyCheckpoint? earlier = checkpoint?.Read(EnergyCheckpoint.Read);
        if (earlier is not null)
        {
            terminal.Note([$"Continuing from '{checkpoint!.Path}'."]);
        }

        Question question = asking.Read(parsed, terminal);
        if (
            FirstReleaseNeel.Reread(question) is Question reread
            && earlier?.IsOf(reread.Problem.Hamiltonian, reread.Start) == true
        )
        {
            FirstReleaseNeel.Warn(reread, terminal);
            question = reread;
        }

        if (takesShots)
        {
            EnergyRun.Check(question.Problem.Hamiltonian, question.Start, runOptions);
        }

        // Whatever can be refused comes before the shots, so that none are lost.
        DominantEigenvalue? truth = asked.Exact ? FindExact(question, options.Precision, runOptions.Threads) : null;
        EnergyPlan plan = PlanStages(question, options, earlier);
        bool isTooLargeToCost = takesShots && question.Start is AmplitudeVector { HasCircuit: false };
        EnergyCost? cost = isTooLargeToCost ? null : Cost(plan, resources);

        var report = new EnergyReport(question, plan, cost, resources)
        {
            Exact = truth,
            OverlapIsPromised = estimating.NamesOverlap(parsed),
        };
        if (files is not null)
        {
            exporting.Write(parsed, terminal, files, asked.Seed, (export, take, progress) =>
                EigenvalueManifest.CompileEnergy(plan, export, take, progress, terminal.Cancellation)
            );
        }

        if (!takesShots)
        {
            Write(report, destination);
            return;
        }

        var run = new EnergyRun(plan, runOptions, earlier);
        string backend = runOptions.SinglePrecision ? "fullstate-single" : runOptions.Backend;
        TakeShots(run, checkpoint, report with { Seed = run.Seed, Backend = backend }, destination);
    }

    private EnergyCost Cost(EnergyPlan plan, ResourceOptions resources)
    {
        EnergyCost cost = terminal.While("Estimating resources", () =>
            EnergyCost.Of(plan, resources, terminal.Cancellation)
        );
        terminal.Note(PhysicalReport.Notes(cost.Deepest));
        return cost;
    }

    private DominantEigenvalue FindExact(Question question, double precision, int threads) =>
        terminal.While("Finding the exact eigenvalue", () =>
            DominantEigenvalue.FindWithin(
                precision,
                question.Problem.Hamiltonian,
                question.Start,
                threads,
                terminal.Cancellation
            )
        );

    private EnergyPlan PlanStages(Question question, EnergyOptions options, EnergyCheckpoint? earlier)
    {
        Problem problem = question.Problem;
        EnergyPlan plan = ProgressBar.While(
            terminal,
            progress =>
                EnergyPlan.Create(
                    problem.Hamiltonian,
                    question.Start,
                    options,
                    earlier,
                    progress,
                    terminal.Cancellation
                ),
            "Planning the stages"
        );
        terminal.Note(plan.Notes);

        // An eigenvalue moves by no more than H does.
        double rounding = problem.Reading.RoundingEstimate;
        if (rounding > options.Precision)
        {
            terminal.Warn([
                "The coefficients look rounded to too few digits. "
                    + $"That can move the energy by an estimated {rounding:G2}, more than --precision. "
                    + "Unless they are exact, save them at full precision.",
            ]);
        }

        return plan;
    }

    // An interrupted or failed run still saves its shots, and prints the stages that it finished.
    private void TakeShots(EnergyRun run, CheckpointFile? checkpoint, EnergyReport report, Destination destination)
    {
        AnnounceIfLong(run.EstimateSeconds(), hasCheckpoint: checkpoint is not null);
        using IDisposable? finishing = terminal.Finishing();
        try
        {
            using var activity = new Activity("Taking shots", terminal.Status);
            void Advanced(double share)
            {
                activity.Share = share;
                checkpoint?.SaveIfDue(path =>
                {
                    run.Checkpoint().Save(path);
                    return true;
                });
            }

            Interruptible.Run(() => run.Execute(Advanced, terminal.Cancellation), terminal.Cancellation);
        }
        finally
        {
            Deliver(run, checkpoint, report, destination);
        }
    }

    private void Deliver(EnergyRun run, CheckpointFile? checkpoint, EnergyReport report, Destination destination)
    {
        try
        {
            if (run.ResultSoFar() is EnergyResult result)
            {
                Write(report with { Result = result }, destination);
            }
        }
        finally
        {
            checkpoint?.SaveLast(run.Checkpoint().Save);
        }
    }

    private void AnnounceIfLong(double seconds, bool hasCheckpoint)
    {
        if (seconds < LongRunSeconds)
        {
            return;
        }

        string advice = hasCheckpoint ? "" : " With --checkpoint FILE the run could be continued later.";
        terminal.Note([
            $"This will take roughly {TextReport.Duration(seconds)}. Ctrl-C prints the estimate so far.{advice}",
        ]);
    }

    private void Write(EnergyReport report, Destination destination)
    {
        terminal.Warn(report.Warnings());
        destination.Write(report.Json(), report.Tables);
    }
}
