using System.CommandLine;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Commands;

internal sealed class PlanCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly PlanningOptions planning = new();
    private readonly OutputOptions output = new(csv: false);

    public PlanCommand(Terminal terminal)
        : base(
            "plan",
            "Find the cheapest circuits that provably reach the accuracy, at any number of qubits.",
            "plan --model heisenberg --qubits 50 --time 50 --epsilon 1e-5",
            "plan --model ising --qubits 20 --time 10 --optimize total --json")
    {
        this.terminal = terminal;
        problem.AddTo(this);
        planning.AddTo(this);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        if (planning.Times(parsed) is not [double time])
        {
            throw new InputException("plan takes one --time, not a range. The longest time of a series has the largest plan.");
        }

        PlanOptions options = planning.Read(parsed);
        Destination destination = output.Open(parsed, terminal);
        Problem read = problem.Read(parsed, terminal.Error);
        var planner = new Planner(read.Hamiltonian, options);
        read.WarnIfTooCoarse(options.TargetError, Math.Abs(time), terminal.Error);
        Plan plan = planner.Plan(time, terminal.Cancellation);
        terminal.Note(plan.Notes);
        destination.Write(JsonReport.Plan(read.Hamiltonian, time, plan), writer => TextReport.Plan(writer, read.Hamiltonian, time, plan));
    }
}
