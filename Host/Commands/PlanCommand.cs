using System.CommandLine;
using System.Text.Json.Nodes;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Commands;

internal sealed class PlanCommand : ExampleCommand
{
    private const int WidthWhenPiped = 110;

    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly PlanningOptions planning = new();
    private readonly OutputOptions output = new(csv: false, details: true);
    private readonly Option<bool> draw = new("--draw")
    {
        Description = "Show one sampled segment as a circuit, for a small problem.",
    };

    public PlanCommand(Terminal terminal)
        : base(
            "plan",
            "Find the cheapest circuits that provably reach the accuracy, at any number of qubits.",
            "plan --model heisenberg --qubits 50 --time 50 --epsilon 1e-5",
            "plan --model ising --qubits 20 --time 10 --optimize total --json"
        )
    {
        this.terminal = terminal;
        problem.AddTo(this);
        planning.AddTo(this);
        output.AddTo(this);
        Add(draw);
    }

    protected override void Execute(ParseResult parsed)
    {
        double time = planning.OneTime(parsed);
        Destination destination = output.Open(parsed, terminal);
        Problem read = problem.Read(parsed, terminal);
        if (parsed.GetValue(draw))
        {
            CircuitDiagram.RequireDrawable(read.Hamiltonian.Qubits);
        }

        Plan plan = read.Plan(planning.Read(parsed), time);
        string? drawing = null;
        try
        {
            drawing = parsed.GetValue(draw)
                ? CircuitDiagram.Draw(plan, terminal.Width ?? WidthWhenPiped, terminal.Cancellation)
                : null;
        }
        finally
        {
            // A segment that is too large to draw does not lose the plan.
            Write(destination, read.Hamiltonian, time, plan, drawing);
        }
    }

    private static void Write(Destination destination, PauliSum hamiltonian, double time, Plan plan, string? drawing)
    {
        JsonObject json = destination.NeedsJson ? JsonReport.Plan(hamiltonian, time, plan) : [];
        if (drawing is not null)
        {
            json["drawing"] = drawing;
        }

        destination.Write(json, writer =>
        {
            TextReport.Plan(writer, hamiltonian, time, plan.Summary);
            if (destination.Details && plan.RunnersUp.Count > 0)
            {
                TextReport.Table(
                    writer,
                    "Runners-up",
                    TextReport.PlanColumns,
                    plan.RunnersUp.Select(TextReport.PlanRow)
                );
            }

            if (drawing is not null)
            {
                writer.WriteLine("\nOne segment and its sampled gates (R(θ) is exp(−iθP/2))");
                TextReport.Verbatim(writer, drawing);
            }
        });
    }
}
