using System.CommandLine;
using System.Text.Json.Nodes;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands;

internal sealed class PlanCommand : ExampleCommand
{
    private const int WidthWhenPiped = 110;

    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly PlanningOptions planning = new();
    private readonly ConeOption cone = new();
    private readonly Option<string[]> observables = new("--observable")
    {
        HelpName = "SUM|FILE",
        Description = "With --light-cone: what will be measured, such as Z62. Repeatable.",
    };

    private readonly OutputOptions output = new(csv: false, details: true);
    private readonly Option<bool> draw = new("--draw")
    {
        Description = "Show one sampled segment as a circuit, for a small problem.",
    };

    private readonly Option<double?> noise = StrictOption.Number<double>(
        "--noise",
        "P",
        "The chance that a two-qubit gate fails. Adds the chance of a shot with no fault."
    );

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
        cone.AddTo(this);
        Heading.Question.Add(this, observables);
        planning.AddThreadsTo(this);
        output.AddTo(this);
        Heading.Output.Add(this, draw);
        Heading.Running.Add(this, noise);
    }

    protected override void Execute(ParseResult parsed)
    {
        double time = planning.OneTime(parsed);
        double? gateFailure = parsed.GetValue(noise);
        if (gateFailure is not (null or (>= 0 and <= 1)))
        {
            throw new InputException($"--noise is {TextReport.Number(gateFailure.Value)}, but must be from 0 to 1.");
        }

        Destination destination = output.Open(parsed, terminal);
        Problem read = problem.Read(parsed, terminal);
        PlanOptions options = planning.Read(parsed, terminal);
        if (cone.IsGiven(parsed))
        {
            Question question = Measuring(read, parsed.GetValue(observables) ?? []);
            (question, options) = cone.Cut(question, options, [time], keepsNumbers: false, parsed, terminal);
            read = question.Problem;
        }
        else
        {
            ProblemOptions.Refuse(parsed, [observables], "changes a plan only with --light-cone");
        }

        if (parsed.GetValue(draw))
        {
            CircuitDiagram.RequireDrawable(read.Hamiltonian.Qubits);
        }

        Plan plan = read.Plan(options, time);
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
            Write(destination, plan, gateFailure, drawing);
        }
    }

    // A plan does not depend on the start state.
    private static Question Measuring(Problem read, string[] texts)
    {
        int qubits = read.Hamiltonian.Qubits;
        IEnumerable<Observable> measured = texts
            .SelectMany(text => (File.Exists(text) ? null : ObservableFamily.Expand(text, qubits))?.Members ?? [text])
            .Select(name => new Observable(name, read.Observable(name)));
        return new Question(read, "zero", ProductState.Parse("zero", qubits), [.. measured]);
    }

    private static void Write(Destination destination, Plan plan, double? gateFailure, string? drawing)
    {
        JsonObject json = destination.NeedsJson ? JsonReport.Plan(plan.Hamiltonian, plan.Time, plan) : [];
        double? faultFree = gateFailure is double chance ? plan.FaultFreeChance(chance) : null;
        if (faultFree is not null)
        {
            json["noise"] = gateFailure;
            json["faultFreeChance"] = faultFree;
        }

        if (drawing is not null)
        {
            json["drawing"] = drawing;
        }

        destination.Write(json, writer =>
        {
            TextReport.Plan(writer, plan.Hamiltonian, plan.Time, plan.Summary);
            TGateReport.Write(writer, [(plan.Time, plan.Summary)]);
            if (faultFree is double shown)
            {
                writer.WriteLine(
                    $"\nEstimated chance of a shot with no fault: {TextReport.Number(shown, "G3")}. "
                        + "The error bound does not cover noise."
                );
            }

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
