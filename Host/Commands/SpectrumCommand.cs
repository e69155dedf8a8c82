using TrotterLcu.Costing.Resources;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Spectra;

namespace TrotterLcu.Host.Commands;

internal sealed class SpectrumCommand(Usage usage, Terminal terminal) : ICommand
{
    private static readonly SpectrumOptions Defaults = new();

    private readonly ProblemOptions problem = new(usage, terminal);
    private readonly StateOption state = new(usage, terminal);
    private readonly Setting<string[]> observables = QuestionOptions.Observables(usage);
    private readonly Setting<double?> resolution = usage.Accuracy.Number<double>(
        "--resolution SIGMA",
        "Each line's width, in the units of H. Lines closer than about twice this merge. "
            + $"Default: {Defaults.Resolution}."
    );
    private readonly Setting<long?> shots = usage.Accuracy.Number<long>(
        "--shots N",
        "Shots over all times, for the real part and again for the imaginary part of each group of terms. "
            + $"Default: {Defaults.Shots}."
    );
    private readonly Setting<double?> confidence = usage.Accuracy.Number<double>(
        "--confidence C",
        $"The least chance that all the proven statements hold. Default: {Defaults.Confidence}."
    );
    private readonly Setting<bool> dryRun = usage
        .Own.Switch("--dry-run", "Give only the bound and the cost. No shot is taken.")
        .Sets("ExactSpectrum", with: "--exact");
    private readonly MethodOptions method = new(usage);
    private readonly RunningOptions running = new(usage, terminal);
    private readonly ShardOption sharding = new(usage, terminal);
    private readonly MachineOptions machine = new(usage);
    private readonly OutputOptions output = new(usage, terminal, plot: true);
    private readonly ExportingOptions exporting = new(usage, terminal, sharesCircuits: true);

    public string Description =>
        "Find the energy lines that the start state holds, whatever its overlaps, and observables in each.";

    public string[] Examples =>
        [
            "spectrum --terms \"X0 X1 + 0.5 Z0 + 0.3 Z1 + 0.4 X0\" --state 00 --resolution 0.1 --exact",
            "spectrum --model heisenberg --qubits 4 --state neel --resolution 0.5 --observable \"Z0 Z1\"",
            "spectrum --model ising --qubits 20 --resolution 0.5 --dry-run",
        ];

    public void Execute()
    {
        var options = new SpectrumOptions
        {
            Resolution = resolution.Value ?? Defaults.Resolution,
            Shots = shots.Value ?? Defaults.Shots,
            Confidence = confidence.Value ?? Defaults.Confidence,
            Planning = method.AddTo(new PlanOptions()),
        };
        ResourceOptions resources = machine.Read(options.Planning.Cost);
        RunOptions runOptions = running.Read() with { Shard = sharding.Read() };
        if (dryRun.Value)
        {
            Setting.Refuse([running.Checkpoint, sharding.Setting], "has no shots to take in a --dry-run");
        }

        Destination destination = output.Open(sharding);
        using ExportFolder? files = exporting.Open(runOptions.Seed, [dryRun, running.Checkpoint, sharding.Setting]);
        bool takesShots = !dryRun.Value && files is null;
        if (!takesShots && destination.Plot is not null && !running.AddsExact)
        {
            throw new InputException("--plot has nothing to draw without shots, unless --exact adds the true lines.");
        }

        using CheckpointFile? checkpoint = running.OpenCheckpoint(sharding);
        StoredSpectrum? earlier = checkpoint?.Read(StoredSpectrum.Read);
        Question question = state.ReadForLevels(problem.Read(), runOptions.Threads).Measuring(observables.Value);
        (Problem read, _, StartState start, Observable[] measured) = question;
        PauliSum hamiltonian = read.Hamiltonian;
        if (takesShots)
        {
            SpectrumRun.Check(hamiltonian, start, runOptions);
        }

        // Whatever can be refused comes before the shots, so that none are lost.
        SpectrumPlan plan = terminal.Track("Planning the times", progress =>
            SpectrumPlan.Create(hamiltonian, start, measured, options, earlier, progress, terminal.Cancellation)
        );
        EnergyCost Cost() => EnergyCost.OfSpectrum(plan, resources, terminal.Cancellation);
        ExactSpectrum Exact() =>
            ExactSpectrum.Find(hamiltonian, start, measured, runOptions.Threads, terminal.Cancellation);
        bool isCosted = dryRun.Value || machine.AreGiven;
        var report = new SpectrumReport(Origin.Of(question), plan.Effort)
        {
            Notes = plan.Notes,
            Cost = isCosted ? ShotsCostReport.Of(Cost, resources.Machine, plan.Effort.Shots, terminal) : null,
            Exact = running.AddsExact ? terminal.While("Finding the exact lines", Exact) : null,
            ObservableNames = [.. measured.Select(observable => observable.Name)],
        };
        if (takesShots)
        {
            TakeShots(new SpectrumRun(plan, runOptions, earlier), checkpoint, report, destination);
            return;
        }

        if (files is not null)
        {
            exporting.Write(files, progress =>
                EigenvalueManifest.CompileSpectrum(plan, files.Options, files.Add, progress, terminal.Cancellation)
            );
        }

        report.Write(destination, terminal);
    }

    private void TakeShots(SpectrumRun run, CheckpointFile? checkpoint, SpectrumReport report, Destination destination)
    {
        Findings? SoFar()
        {
            StoredSpectrum found = run.Snapshot();
            bool hasShots = found.Run.Result.Points.Count > 0;
            return hasShots ? new Findings(found.Save, () => report.With(found).Write(destination, terminal)) : null;
        }

        using var keeper = new ShotKeeper(terminal, checkpoint, SoFar);
        keeper.Run(() => run.Execute(keeper.Watch, terminal.Cancellation));
    }
}
