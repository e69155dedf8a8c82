using System.CommandLine;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Commands;

internal sealed class EstimateCommand : ExampleCommand
{
    private const double DefaultPrecision = 0.01;
    private const string EnergyIsConserved =
        "The mean of H is conserved, so this is the cost of measuring the start state's own energy. "
        + "For the cost of an eigenvalue, such as a ground-state energy, use 'trotter-lcu energy --dry-run'.";

    private readonly Terminal terminal;
    private readonly QuestionOptions asking = new();
    private readonly PlanningOptions planning = new();
    private readonly MachineOptions machine = new();
    private readonly OutputOptions output = new(csv: false);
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
            "estimate --model ising --qubits 10 --time 5 --observable Z0 --precision 0.1 "
                + "--qubit-model qubit_maj_ns_e6 --qec-scheme floquet_code"
        )
    {
        this.terminal = terminal;
        asking.AddTo(this);
        planning.AddTo(this);
        planning.AddThreadsTo(this);
        Heading.Accuracy.Add(this, precision);
        machine.AddTo(this);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        double time = planning.OneTime(parsed);
        double standardError = parsed.GetValue(precision) ?? DefaultPrecision;
        ShotBudget.CheckPrecision(standardError);
        ResourceOptions options = machine.Read(parsed);
        Destination destination = output.Open(parsed, terminal);
        Question question = asking.Read(parsed, terminal);
        if (question.AsksForEnergy)
        {
            terminal.Note([EnergyIsConserved]);
        }

        Plan plan = question.Problem.Plan(planning.Read(parsed), time);
        var shots = new ShotBudget(plan.Summary, question.Observables, standardError);
        LogicalEstimate counts = terminal.While("Counting gates", () =>
            new LogicalEstimate(plan, question.Start, shots.Total, options.Synthesis, terminal.Cancellation)
        );
        var report = new EstimateReport(plan, shots, counts, options);

        destination.WriteAhead(report.LogicalTables);

        ResourceEstimate estimate = terminal.While("Running the QDK's estimator", () =>
            counts.On(options.Machine, terminal.Cancellation)
        );
        terminal.Note(PhysicalReport.Notes(estimate.Physical));
        destination.Write(report.Json(estimate), writer => report.PhysicalTables(writer, estimate));
    }
}
