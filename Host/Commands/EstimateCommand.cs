using System.CommandLine;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands;

internal sealed class EstimateCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly QuestionOptions asking = new();
    private readonly PlanningOptions planning = new();
    private readonly OutputOptions output = new(csv: false);
    private readonly SynthesisOption synthesis = new();
    private readonly Option<double?> precision = StrictOption.Number<double>(
        "--precision",
        "P",
        $"The standard error to count shots for. Default: {ShotBudget.DefaultPrecision}."
    );
    private readonly Option<string> qubitModel = new("--qubit-model")
    {
        HelpName = "MODEL",
        Description = $"One of {string.Join(", ", Machine.QubitModels)}. Default: the first.",
    };
    private readonly Option<string> qecScheme = new("--qec-scheme")
    {
        HelpName = string.Join('|', Machine.QecSchemes),
        Description = "The error-correcting code. Default: the first.",
    };
    private readonly Option<double?> errorBudget = StrictOption.Number<double>(
        "--error-budget",
        "B",
        $"The chance that faults and synthesis may spoil one shot. Default: {Machine.Default.ErrorBudget}."
    );

    public EstimateCommand(Terminal terminal)
        : base(
            "estimate",
            "Count the logical gates and shots, and run the QDK's resource estimator for a fault-tolerant machine.",
            "estimate --model heisenberg --qubits 20 --time 20 --epsilon 1e-5",
            "estimate --model ising --qubits 10 --time 5 --observable energy --precision 0.1 --qubit-model qubit_maj_ns_e6 --qec-scheme floquet_code"
        )
    {
        this.terminal = terminal;
        asking.AddTo(this);
        planning.AddTo(this);
        Array.ForEach<Option>([precision, synthesis.Accuracy, qubitModel, qecScheme, errorBudget], Add);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        double time = planning.OneTime(parsed);
        var machine = new Machine(
            parsed.GetValue(qubitModel)?.ToLowerInvariant() ?? Machine.Default.QubitModel,
            parsed.GetValue(qecScheme)?.ToLowerInvariant() ?? Machine.Default.QecScheme,
            parsed.GetValue(errorBudget) ?? Machine.Default.ErrorBudget
        );
        machine.Check();
        new RunOptions { Precision = parsed.GetValue(precision) }.Check();
        Synthesis compiled = synthesis.Read(parsed);
        Destination destination = output.Open(parsed, terminal);
        Question question = asking.Read(parsed, terminal);
        Problem read = question.Problem;

        Observable[] observables = question.Observables;
        Plan plan = read.Plan(planning.Read(parsed), time);
        LogicalCost logical = LogicalCost.Of(plan.Circuits, compiled);
        PhysicalCost physical = ResourceEstimator.Estimate(plan.Circuits, logical, machine, terminal.Cancellation);
        terminal.Note(
            physical.Traced
                ? []
                : ["One segment is too large for the QDK to compile, so its estimator was given our logical counts."]
        );
        var report = new EstimateReport(
            plan.Summary,
            compiled,
            logical,
            ShotBudget.For(plan.Summary, observables, parsed.GetValue(precision) ?? ShotBudget.DefaultPrecision),
            machine,
            physical
        );
        destination.Write(report.AddTo(JsonReport.Plan(read.Hamiltonian, time, plan)), writer =>
        {
            TextReport.Plan(writer, read.Hamiltonian, time, plan.Summary);
            report.Tables(writer);
        });
    }
}
