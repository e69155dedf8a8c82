using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class RunCommand(Usage usage, Terminal terminal) : ICommand
{
    private readonly QuestionOptions asking = new(usage, terminal);
    private readonly PlanningOptions planning = new(usage, terminal);
    private readonly ConeOption cone = new(usage, terminal);
    private readonly ShotOptions shots = new(usage);
    private readonly RunningOptions running = new(usage, terminal);
    private readonly ShardOption sharding = new(usage, terminal);
    private readonly OutputOptions output = new(usage, terminal, csv: true, plot: true, details: true);

    public string Description => "Plan, sample and simulate the circuits, and estimate observables after exp(-iHt).";

    public string[] Examples =>
        [
            "run --model heisenberg --qubits 8 --state neel --time 1 --observable Z0 --optimize total --exact",
            "run --model ising --qubits 6 --time 0:2:0.5 --observable \"Z{i}\" --optimize total --trajectory",
            "run --terms \"0.5 X0 X1 - 0.3 Z0\" --time 0:4:1 --observable Z0 --observable energy --precision 0.01",
            "run --model ising --qubits 4 --time 1 --observable Z0 --circuit reset --backend qsharp --shots 200",
        ];

    public void Execute()
    {
        double[] times = planning.Times();
        PlanOptions planOptions = planning.Read();
        RunOptions runOptions = shots.AddTo(running.Read()) with { Exact = running.AddsExact, Shard = sharding.Read() };
        NoteWhatIsIgnored(planOptions, runOptions);

        Destination destination = output.Open(sharding);
        using CheckpointFile? checkpoint = running.OpenCheckpoint(sharding);
        StoredRun? earlier = checkpoint?.Read(StoredRun.Read);

        bool IsStored(Question former) =>
            earlier is not null
            && !cone.IsGiven
            && Continues(new(former.Hamiltonian, planOptions, runOptions), former, times, earlier);
        Question question = terminal.While("Reading the problem", () => asking.Read(runOptions.Threads, IsStored));
        PauliSum hamiltonian = question.Hamiltonian;
        bool onCones = cone.AppliesTo(question);
        RunPlot? plot = destination.Plot is PlotFile file ? new RunPlot(file, question, times, terminal) : null;
        runOptions = plot?.Completed(runOptions, onCones) ?? runOptions;
        var estimator = new Estimator(hamiltonian, planOptions, runOptions);
        EstimationRun run = onCones
            ? terminal.While("Finding the light cones", () =>
                estimator.PrepareOnCones(question.Start, times, question.Observables, earlier, terminal.Cancellation)
            )
            : ConeAdvice.Prepare(estimator, question, times, earlier, terminal);
        question.Problem.WarnIfTooCoarse(planOptions.TargetError, times);
        if (destination.NeedsJson)
        {
            // The serializer takes 60 ms to prepare itself, which another core can do meanwhile.
            _ = Task.Run(() => run.Snapshot().ToJson());
        }

        // The exact curve comes before the shots, so that an interrupted run can still be drawn.
        if (!onCones)
        {
            plot?.FindExactCurve(runOptions);
        }

        // A run that is being continued cannot change its options without losing its shots.
        bool takesAdvice = earlier is null && !onCones;
        SpeedAdvice? advice = takesAdvice ? new(terminal, hamiltonian, planOptions, runOptions, times) : null;
        using var keeper = new ShotKeeper(terminal, checkpoint, () => SoFar(run, question, destination, plot))
        {
            IsUnderWay = () => run.FinishedTimes > 0,
        };
        void Watch(RunProgress progress)
        {
            keeper.Watch(progress);
            advice?.Consider(progress);
        }

        keeper.Run(() => run.Execute(Watch, terminal.Cancellation));
    }

    private void NoteWhatIsIgnored(PlanOptions planOptions, RunOptions runOptions)
    {
        bool setsShots = runOptions.Shots is not null || runOptions.Precision is not null;

        // A light cone is cut by ε, even for exact evolution.
        PlanOptions unchanged = cone.IsGiven ? new() { TargetError = planOptions.TargetError } : new();
        bool SetsCircuits() => setsShots || runOptions.Readout != Readout.Shots || planOptions != unchanged;
        if (runOptions.Backend == "exact" && SetsCircuits())
        {
            terminal.Note("--backend exact runs no circuits, so options for the plan and the shots do not change it.");
        }
        else if (runOptions.Readout == Readout.Mean && setsShots)
        {
            terminal.Note("--readout mean takes no shots, so --shots and --precision do not change it.");
        }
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

    private Findings? SoFar(EstimationRun run, Question question, Destination destination, RunPlot? plot)
    {
        StoredRun found = RunReport.Worded(run.Snapshot(), question.StateName);
        void Report()
        {
            RunReport.Write(found, destination, terminal);
            plot?.Write(found);
        }

        return found.Result.Points.Count > 0 ? new Findings(found.Save, Report) : null;
    }
}
