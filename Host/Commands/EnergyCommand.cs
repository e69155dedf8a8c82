using TrotterLcu.Costing.Resources;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands;

internal sealed class EnergyCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly ProblemOptions problem = new(usage, terminal);
    private readonly StateOption state = new(usage, terminal);
    private readonly PhaseEstimationOptions estimating = new(usage);
    private readonly Setting<bool> dryRun = usage
        .Own.Switch("--dry-run", "Give only the stages and their cost. Nothing is simulated.")
        .Sets("EnergyCost")
        .Sets("DominantEigenvalue", with: "--exact");
    private readonly MethodOptions method = new(usage);
    private readonly RunningOptions running = new(usage, terminal);
    private readonly MachineOptions machine = new(usage);
    private readonly OutputOptions output = new(usage, terminal);
    private readonly ExportingOptions exporting = new(usage, terminal);

    public string Description =>
        "Find the eigenvalue on which the start state has most of its weight, by phase estimation.";

    public string[] Examples =>
        [
            "energy --terms \"0.3 X0 X1 - Z0 - Z1\" --state 00 --overlap 0.95 --exact",
            "energy --model heisenberg --qubits 6 --state neel --precision 0.05 --optimize depth --dry-run",
        ];

    public void Execute()
    {
        EnergyOptions options = estimating.Read(method.AddTo(new PlanOptions()));
        ResourceOptions resources = machine.Read(options.Planning.Cost);
        RunOptions runOptions = running.Read();
        if (dryRun.Value)
        {
            running.Checkpoint.Refuse("has no shots to save in a --dry-run");
        }

        Destination destination = output.Open();
        using ExportFolder? files = exporting.Open(runOptions.Seed, ofShots: [dryRun, running.Checkpoint]);
        using CheckpointFile? checkpoint = running.OpenCheckpoint();
        EnergyCheckpoint? earlier = checkpoint?.Read(EnergyCheckpoint.Read);
        Question question = state.ReadForLevels(problem.Read(), runOptions.Threads);
        if (FirstReleaseNeel.Former(question) is { } former && earlier?.IsOf(former.Hamiltonian, former.Start) == true)
        {
            question = FirstReleaseNeel.Continued(former, terminal);
        }

        bool takesShots = !dryRun.Value && files is null;
        if (takesShots)
        {
            EnergyRun.Check(question.Hamiltonian, question.Start, runOptions);
        }

        // Whatever can be refused comes before the shots, so that none are lost.
        DominantEigenvalue? truth = running.AddsExact
            ? FindExact(question, options.Precision, runOptions.Threads)
            : null;
        EnergyPlan plan = PlanStages(question, options, earlier);
        bool isTooLargeToCost = takesShots && question.Start is AmplitudeVector { HasCircuit: false };
        var report = new EnergyReport(Origin.Of(question), plan, isTooLargeToCost ? null : Cost(plan, resources))
        {
            Exact = truth,
            OverlapIsPromised = estimating.NamesOverlap,
        };
        if (takesShots)
        {
            var run = new EnergyRun(plan, runOptions, earlier);
            string backend = runOptions.SinglePrecision ? "fullstate-single" : runOptions.Backend;
            Origin origin = report.Origin with { Backend = backend, Seed = run.Seed };
            TakeShots(run, checkpoint, report with { Origin = origin }, destination);
            return;
        }

        if (files is not null)
        {
            exporting.Write(files, progress =>
                EigenvalueManifest.CompileEnergy(plan, files.Options, files.Add, progress, terminal.Cancellation)
            );
        }

        report.Write(destination, terminal);
    }

    private ShotsCostReport Cost(EnergyPlan plan, ResourceOptions resources)
    {
        EnergyCost Estimate() => EnergyCost.Of(plan, resources, terminal.Cancellation);
        return ShotsCostReport.Of(Estimate, resources.Machine, plan.Stages.Sum(stage => stage.Shots), terminal);
    }

    private DominantEigenvalue FindExact(Question asked, double precision, int threads) =>
        terminal.While("Finding the exact eigenvalue", () =>
            DominantEigenvalue.FindWithin(precision, asked.Hamiltonian, asked.Start, threads, terminal.Cancellation)
        );

    private EnergyPlan PlanStages(Question question, EnergyOptions options, EnergyCheckpoint? earlier)
    {
        EnergyPlan plan = terminal.Track("Planning the stages", progress =>
            EnergyPlan.Create(question.Hamiltonian, question.Start, options, earlier, progress, terminal.Cancellation)
        );
        terminal.Note(plan.Notes);
        question.Problem.WarnIfTooCoarseForEnergy(options.Precision);
        return plan;
    }

    private void TakeShots(EnergyRun run, CheckpointFile? checkpoint, EnergyReport report, Destination destination)
    {
        void ReportFinishedStages()
        {
            if (run.ResultSoFar() is EnergyResult result)
            {
                (report with { Result = result }).Write(destination, terminal);
            }
        }

        using var keeper = new ShotKeeper(terminal, checkpoint, () => new(run.Checkpoint().Save, ReportFinishedStages));
        keeper.Run(() => run.Execute(keeper.WatchShots(run.EstimateSeconds()), terminal.Cancellation));
    }
}
