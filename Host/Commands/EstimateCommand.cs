using System.CommandLine;
using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands;

internal sealed class EstimateCommand : ExampleCommand
{
    private const double DefaultPrecision = 0.01;
    private const string EnergyIsConserved =
        "The mean of H is conserved, so this is the cost of measuring the start state's own energy. "
        + "For the cost of an eigenvalue, such as a ground-state energy, use 'trotter-lcu energy --dry-run'.";
    private const string PaperConvention =
        "These T gates make each rotation by itself, to --synthesis-accuracy. "
        + "--cost t plans for T gates, and usually takes several times fewer.";

    private readonly Terminal terminal;
    private readonly QuestionOptions asking = new();
    private readonly PlanningOptions planning = new();
    private readonly ConeOption cone = new();
    private readonly MachineOptions machine = new();
    private readonly OutputOptions output = new(csv: false, plot: true);
    private readonly Option<bool> frontier = new("--frontier")
    {
        Description = "Also list the smaller and slower machines. --plot draws their qubits against their time.",
    };
    private readonly Option<double?> precision = StrictOption.Number<double>(
        "--precision",
        "P",
        $"The standard error to count shots for. Default: {DefaultPrecision}."
    );

    public EstimateCommand(Terminal terminal)
        : base(
            "estimate",
            "Count the logical gates and shots, and run the QDK's resource estimator for a fault-tolerant machine.",
            "estimate --model heisenberg --qubits 20 --time 20 --epsilon 1e-5",
            "estimate --model ising --lattice 4x4 --time 4 --cost t --optimize total --frontier",
            "estimate --model ising --qubits 10 --time 5 --observable Z0 --precision 0.1 "
                + "--qubit-model qubit_maj_ns_e6 --qec-scheme floquet_code"
        )
    {
        this.terminal = terminal;
        asking.AddTo(this);
        planning.AddTo(this);
        cone.AddTo(this);
        planning.AddThreadsTo(this);
        Heading.Accuracy.Add(this, precision);
        machine.AddTo(this);
        Add(frontier);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        double time = planning.OneTime(parsed);
        double standardError = parsed.GetValue(precision) ?? DefaultPrecision;
        ShotBudget.CheckPrecision(standardError);
        ResourceOptions options = machine.Read(parsed);
        Destination destination = output.Open(parsed, terminal);
        PlotFile? plot = output.OpenPlot(parsed);
        if (plot is not null && !parsed.GetValue(frontier))
        {
            throw new InputException("--plot needs --frontier.");
        }

        Question question = asking.Read(parsed, terminal);
        if (question.AsksForEnergy && !question.Problem.Hamiltonian.IsDriven)
        {
            terminal.Note([EnergyIsConserved]);
        }

        PlanOptions planOptions = planning.Read(parsed, terminal);
        (question, planOptions) = cone.Cut(question, planOptions, [time], keepsNumbers: false, parsed, terminal);
        Plan plan = question.Problem.Plan(planOptions, time);
        Observable[] atEnd =
        [
            .. question.Observables.Select(asked => asked with { Operator = asked.Operator.At(time) }),
        ];
        var shots = new ShotBudget(plan.Summary, atEnd, standardError);
        LogicalEstimate counts = terminal.While("Counting gates", () =>
            new LogicalEstimate(plan, question.Start, shots.Total, options.Synthesis, terminal.Cancellation)
        );
        var report = new EstimateReport(plan, shots, counts, options);

        destination.WriteAhead(report.LogicalTables);

        ResourceEstimate estimate = terminal.While("Running the QDK's estimator", () =>
            counts.On(options.Machine, terminal.Cancellation)
        );
        terminal.Note(PhysicalReport.Notes(estimate.Physical));
        terminal.Note(plan.Summary.TGates is null ? [PaperConvention] : []);
        FrontierReport? trade = parsed.GetValue(frontier) ? Frontier(counts, options.Machine, shots) : null;

        JsonObject json = report.Json(estimate);
        if (trade is not null)
        {
            json["frontier"] = trade.Json();
        }

        destination.Write(json, writer =>
        {
            report.PhysicalTables(writer, estimate);
            trade?.Write(writer);
        });
        plot?.Write(trade!.Chart(question.Problem.Name, time, options.Machine));
    }

    private FrontierReport Frontier(LogicalEstimate counts, Machine chosen, ShotBudget shots) =>
        new(
            terminal.While("Trading qubits for time", () => counts.FrontierOn(chosen, terminal.Cancellation)),
            shots.Total
        );
}
