using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands;

internal sealed class EstimateCommand(Usage usage, Terminal terminal) : ICommand
{
    private const double DefaultPrecision = 0.01;
    private const string EnergyIsConserved =
        "The mean of H is conserved, so this is the cost of measuring the start state's own energy. "
        + "For the cost of an eigenvalue, such as a ground-state energy, use 'trotter-lcu energy --dry-run'.";
    private const string PaperConvention =
        "These T gates make each rotation by itself, to --synthesis-accuracy. "
        + "--cost t plans for T gates, and usually takes several times fewer.";

    private readonly QuestionOptions asking = new(usage, terminal);
    private readonly PlanningOptions planning = new(usage, terminal, takesThreads: true);
    private readonly ConeOption cone = new(usage, terminal);
    private readonly Setting<double?> precision = usage.Accuracy.Number<double>(
        "--precision P",
        $"The standard error to count shots for. Default: {DefaultPrecision}."
    );
    private readonly MachineOptions machine = new(usage);
    private readonly Setting<bool> frontier = usage.Own.Switch(
        "--frontier",
        "Also list the smaller and slower machines. --plot draws their qubits against their time."
    );
    private readonly OutputOptions output = new(usage, terminal, plot: true);

    public string Description =>
        "Count the logical gates and shots, and run the QDK's resource estimator for a fault-tolerant machine.";

    public string[] Examples =>
        [
            "estimate --model heisenberg --qubits 20 --time 20 --epsilon 1e-5",
            "estimate --model ising --lattice 4x4 --time 4 --cost t --optimize total --frontier",
            "estimate --model ising --qubits 10 --time 5 --observable Z0 --precision 0.1 "
                + "--qubit-model qubit_maj_ns_e6 --qec-scheme floquet_code",
        ];

    public void Execute()
    {
        double time = planning.OneTime();
        double standardError = precision.Value ?? DefaultPrecision;
        ShotBudget.CheckPrecision(standardError);
        PlanOptions planOptions = planning.Read();
        ResourceOptions options = machine.Read(planOptions.Cost);
        Destination destination = output.Open();
        if (destination.Plot is not null && !frontier.Value)
        {
            throw new InputException("--plot needs --frontier.");
        }

        Question question = asking.Read(planning.Threads);
        if (question.AsksForEnergy && !question.Hamiltonian.IsDriven)
        {
            terminal.Note(EnergyIsConserved);
        }

        (question, planOptions) = cone.Cut(question, planOptions, [time]);
        Plan plan = question.Problem.Plans(planOptions, time)[0];
        Observable AtEnd(Observable asked) => asked with { Operator = asked.Operator.At(time) };
        var shots = new ShotBudget(plan.Summary, [.. question.Observables.Select(AtEnd)], standardError);
        ResourceEstimate estimate = terminal.While("Counting gates", () =>
            new ResourceEstimate(plan, question.Start, shots.Total, options, terminal.Cancellation)
        );
        var report = new EstimateReport(plan, shots, estimate, options.Machine);
        destination.WriteAhead(report.LogicalTables);

        terminal.Note(PhysicalReport.Notes(terminal.While("Running the QDK's estimator", () => estimate.Physical)));
        terminal.Note(plan.Summary.TGates is null ? [PaperConvention] : []);
        FrontierReport Frontier() => new(estimate.Frontier(terminal.Cancellation), shots.Total);
        FrontierReport? trade = frontier.Value ? terminal.While("Trading qubits for time", Frontier) : null;
        destination.Write(() => report.Json(trade), page => report.PhysicalTables(page, trade));
        destination.Plot?.Write(trade!.Chart(question.Problem.Name, time, options.Machine));
    }
}
