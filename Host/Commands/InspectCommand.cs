using System.CommandLine;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Commands;

internal sealed class InspectCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly OutputOptions output = new(csv: false);

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show what was read: format, qubits, terms and one-norm.", "inspect --terms \"0.5 X0 X1 - 0.3 Z0\"")
    {
        this.terminal = terminal;
        problem.AddTo(this);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Destination destination = output.Open(parsed, terminal);
        Problem read = problem.Read(parsed, terminal.Error);
        destination.Write(JsonReport.Document(read.Hamiltonian), writer => TextReport.Problem(writer, read.Hamiltonian));
    }
}
