using System.CommandLine;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands;

internal sealed class RunCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly PlanningOptions planning = new();
    private readonly RunningOptions running = new();
    private readonly OutputOptions output = new(csv: true);

    public RunCommand(Terminal terminal)
        : base(
            "run",
            "Plan, sample and simulate the circuits, and estimate observables after exp(-iHt).",
            "run --model heisenberg --qubits 8 --state neel --time 1 --observable Z0 --exact",
            "run --terms \"0.5 X0 X1 - 0.3 Z0\" --time 0:4:1 --observable Z0 --observable energy --precision 0.01",
            "run --model ising --qubits 4 --time 1 --observable Z0 --method dyson --circuit reset --backend qsharp --shots 200 --seed 1")
    {
        this.terminal = terminal;
        problem.AddTo(this);
        planning.AddTo(this);
        running.AddTo(this);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        double[] times = planning.Times(parsed);
        PlanOptions planOptions = planning.Read(parsed);
        RunOptions runOptions = running.Read(parsed);
        Destination destination = output.Open(parsed, terminal);
        Problem read = problem.Read(parsed, terminal.Error);
        var estimator = new Estimator(read.Hamiltonian, planOptions, runOptions);
        ProductState start = read.State(parsed.GetValue(running.State)!);
        Observable[] observables = [.. (parsed.GetValue(running.Observables) ?? []).Select(text => new Observable(text, read.Observable(text, terminal.Error)))];
        read.WarnIfTooCoarse(planOptions.TargetError, times.Max(Math.Abs), terminal.Error);

        RunResult result = ProgressBar.While(terminal, progress => estimator.Run(start, times, observables, progress, terminal.Cancellation));
        terminal.Note(result.Notes);
        destination.Write(
            JsonReport.Run(read.Hamiltonian, parsed.GetValue(running.State)!, runOptions, result),
            writer => TextReport.Run(writer, read.Hamiltonian, runOptions, result),
            () => CsvReport.Run(result));
    }
}
