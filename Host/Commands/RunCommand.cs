using System.CommandLine;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class RunCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly QuestionOptions asking = new();
    private readonly PlanningOptions planning = new();
    private readonly RunningOptions running = new();
    private readonly OutputOptions output = new(csv: true, plot: true);
    private readonly Option<string> checkpointPath = new("--checkpoint")
    {
        HelpName = "FILE",
        Description = "Saves the run every few seconds. If it exists, the run continues from it.",
    };
    private readonly ShardOption sharding;

    public RunCommand(Terminal terminal)
        : base(
            "run",
            "Plan, sample and simulate the circuits, and estimate observables after exp(-iHt).",
            "run --model heisenberg --qubits 8 --state neel --time 1 --observable Z0 --exact",
            "run --terms \"0.5 X0 X1 - 0.3 Z0\" --time 0:4:1 --observable Z0 --observable energy --precision 0.01",
            "run --model ising --qubits 4 --time 1 --observable Z0 --method dyson --circuit reset --backend qsharp --shots 200 --seed 1"
        )
    {
        this.terminal = terminal;
        sharding = new ShardOption(terminal.Variable);
        asking.AddTo(this);
        planning.AddTo(this);
        running.AddTo(this);
        output.AddTo(this);
        Array.ForEach<Option>([checkpointPath, sharding.Value], Add);
    }

    protected override void Execute(ParseResult parsed)
    {
        _ = Task.Run(WarmUp.Simulator);
        double[] times = planning.Times(parsed);
        PlanOptions planOptions = planning.Read(parsed);
        RunOptions runOptions = running.Read(parsed);
        terminal.Note(
            runOptions is { Readout: Readout.Mean } and not { Shots: null, Precision: null }
                ? ["--readout mean takes no shots, so --shots and --precision do not change it."]
                : []
        );
        Shard shard = sharding.Read(parsed, runOptions);
        string? Place(Option<string> option) => sharding.Place(parsed, shard, option);
        Destination destination = output.Open(parsed, terminal, Place);
        PlotFile? plot = output.OpenPlot(parsed, Place);
        Question question = asking.Read(parsed, terminal);
        Problem read = question.Problem;
        var estimator = new Estimator(read.Hamiltonian, planOptions, runOptions);
        ProductState start = question.Start;
        Observable[] observables = question.Observables;
        read.WarnIfTooCoarse(planOptions.TargetError, times.Max(Math.Abs));

        // The first hash loads the system's cryptography, which a run that stores nothing does without.
        string readout = runOptions.Readout.ToString().ToLowerInvariant();
        string fingerprint =
            destination.NeedsJson || Place(checkpointPath) is not null
                ? Digest.OfProblem(read.Hamiltonian, start, times, observables, runOptions.Backend, readout)
                : "";
        var header = new StoredRun(
            StoredJson.Schema,
            StoredJson.Version,
            ProblemFigures.Of(read.Hamiltonian),
            fingerprint,
            0,
            question.StateName,
            runOptions.Backend,
            readout,
            0,
            true,
            new(shard.Count, [shard.Index]),
            [],
            []
        );
        if (destination.NeedsJson)
        {
            // The serializer takes 60 ms to prepare itself, which another core can do meanwhile.
            _ = Task.Run(header.ToJson);
        }

        CheckpointFile? checkpoint = Place(checkpointPath) is string path
            ? new CheckpointFile(path, header, runOptions, terminal)
            : null;
        TimeSeries? series = plot is null
            ? null
            : new TimeSeries(read.Hamiltonian, start, observables, runOptions.Threads, terminal.Cancellation);
        series?.AddExactCurve(times);

        var control = new RunControl
        {
            Shard = shard,
            Earlier = checkpoint?.Earlier,
            Advanced = checkpoint is null ? null : checkpoint.SaveIfDue,
            Planned = series is null ? null : series.AddPlainTrotter,
        };
        RunResult result = ProgressBar.While(terminal, progress =>
            estimator.Run(start, times, observables, control with { Progress = progress }, terminal.Cancellation)
        );
        if (result.Points.Count > 0)
        {
            terminal.Note(result.Notes);
            try
            {
                RunReport.Write(destination, header.Holding(result));
            }
            finally
            {
                checkpoint?.Save(result);
            }

            plot?.Write(series!.Chart(read.Name, result));
        }

        if (result.IsPartial)
        {
            throw new OperationCanceledException();
        }
    }
}
