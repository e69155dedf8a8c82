using System.Text.Json.Nodes;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Commands;

internal sealed class PlanCommand(Usage usage, Terminal terminal) : ICommand
{
    private const int WidthWhenPiped = 110;

    private readonly ProblemOptions problem = new(usage, terminal);
    private readonly PlanningOptions planning = new(usage, terminal, takesThreads: true);
    private readonly ConeOption cone = new(usage, terminal);
    private readonly Setting<string[]> observables = usage.Question.Texts(
        "--observable SUM|FILE",
        "With --light-cone: what will be measured, such as Z62."
    );
    private readonly OutputOptions output = new(usage, terminal, details: true);
    private readonly Setting<bool> draw = usage.Output.Switch(
        "--draw",
        "Show one sampled segment as a circuit, for a small problem."
    );
    private readonly Setting<double?> noise = usage.Running.Chance(
        "--noise P",
        "The chance that a two-qubit gate fails. Adds the chance of a shot with no fault."
    );

    public string Description => "Find cheap circuits that provably reach the accuracy, without simulating them.";

    public string[] Examples =>
        [
            "plan --model heisenberg --qubits 50 --time 50 --epsilon 1e-5",
            "plan --model ising --qubits 20 --time 10 --optimize total --json",
        ];

    public void Execute()
    {
        double time = planning.OneTime();
        Destination destination = output.Open();
        Problem read = problem.Read();
        PlanOptions options = planning.Read();
        if (cone.IsGiven)
        {
            // A plan does not depend on the start state.
            var question = new Question(read, "zero", ProductState.Parse("zero", read.Hamiltonian.Qubits), []);
            (question, options) = cone.Cut(question.Measuring(observables.Value), options, [time]);
            read = question.Problem;
        }
        else
        {
            observables.Refuse("changes a plan only with --light-cone");
        }

        if (draw.Value)
        {
            CircuitDiagram.RequireDrawable(read.Hamiltonian.Qubits);
        }

        Plan plan = read.Plans(options, time)[0];
        string? drawing = null;
        try
        {
            drawing = draw.Value
                ? CircuitDiagram.Draw(plan, terminal.Width ?? WidthWhenPiped, terminal.Cancellation)
                : null;
        }
        finally
        {
            // A segment that is too large to draw does not lose the plan.
            destination.Write(() => Json(plan, drawing), page => Tables(page, plan, drawing, destination.Details));
        }
    }

    private JsonObject Json(Plan plan, string? drawing)
    {
        JsonObject json = JsonReport.Plan(plan);
        if (noise.Value is double chance)
        {
            json["noise"] = chance;
            json["faultFreeChance"] = plan.FaultFreeChance(chance);
        }

        if (drawing is not null)
        {
            json["drawing"] = drawing;
        }

        return json;
    }

    private void Tables(Page page, Plan plan, string? drawing, bool details)
    {
        PlanReport.Write(page, plan);
        PlanReport.TGates(page, new TimedPlan(plan.Time, plan.Summary));
        if (noise.Value is double chance)
        {
            page.Paragraph(
                $"Estimated chance of a shot with no fault: {TextReport.Number(plan.FaultFreeChance(chance), "G3")}. "
                    + "The error bound does not cover noise."
            );
        }

        if (details && plan.RunnersUp.Count > 0)
        {
            page.Table("Runners-up", PlanReport.Columns, plan.RunnersUp.Select(PlanReport.Row));
        }

        if (drawing is not null)
        {
            page.Paragraph("One segment and its sampled gates (R(θ) is exp(−iθP/2))");
            page.Verbatim(drawing);
        }
    }
}
