using System.CommandLine;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Commands;

internal sealed class CompareCommand : ExampleCommand
{
    // Each row may fill the memory budget.
    private static readonly int DefaultThreads = Math.Min(Environment.ProcessorCount, 4);

    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly PlanningOptions planning = new();
    private readonly SweepOptions sweeping = new();
    private readonly SynthesisOption synthesis = new();
    private readonly OutputOptions output = new(csv: true, plot: true);
    private readonly Option<string> rows = new("--rows")
    {
        HelpName = "A,B,C",
        Description =
            $"Which rows to show. Default: {string.Join(", ", Contender.All.Select(row => row.Name))}. Also: {string.Join(", ", Contender.Extra.Select(row => row.Name))}.",
    };
    private readonly Option<ComparisonReport.Metric?> metric = StrictOption.Choice<ComparisonReport.Metric>(
        "--metric",
        "What a sweep plots and fits. Default: depth."
    );
    private readonly Option<int?> threads = StrictOption.Number<int>(
        "--threads",
        "N",
        "Rows to work on at a time. Default: one per processor, up to 4."
    );

    public CompareCommand(Terminal terminal)
        : base(
            "compare",
            "Put every method's cost side by side, with fair baselines, for one problem or over a sweep.",
            "compare --model heisenberg --qubits 6 --time 6 --epsilon 1e-4",
            "compare --model ising --time n --sweep qubits --range 8:32 --points 3 --rows trotter-4,dyson-2,qsp --metric t"
        )
    {
        this.terminal = terminal;
        problem.AddTo(this);
        sweeping.AddTo(this);
        planning.AddGoalsTo(this);
        Array.ForEach<Option>([rows, metric, synthesis.Accuracy, threads], Add);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Sweep sweep = sweeping.Read(parsed);
        Contender[] contenders =
        [
            .. parsed
                .GetValue(rows)
                ?.ToLowerInvariant()
                .Split(',', StringSplitOptions.TrimEntries)
                .Distinct()
                .Select(Contender.Find)
                ?? Contender.All,
        ];
        var running = new RunOptions { Threads = parsed.GetValue(threads) ?? DefaultThreads };
        running.Check();
        Synthesis compiled = synthesis.Read(parsed);
        Destination destination = output.Open(parsed, terminal);
        PlotFile? plot = output.OpenPlot(parsed);
        if (sweep.Varied is null && (plot is not null || parsed.GetValue(metric) is not null))
        {
            throw new InputException($"{(plot is null ? "--metric" : "--plot")} needs a --sweep.");
        }

        PlanOptions options = planning.Read(parsed);
        Dictionary<int, Problem> problems = sweep
            .Points.Select(point => point.Qubits)
            .Distinct()
            .ToDictionary(qubits => qubits ?? 0, qubits => problem.Read(parsed, terminal, qubits));
        Contender.Job[] jobs =
        [
            .. from point in sweep.Points
            let hamiltonian = problems[point.Qubits ?? 0].Hamiltonian
            select new Contender.Job(
                hamiltonian,
                point.Time ?? hamiltonian.Qubits,
                options with
                {
                    TargetError = point.Epsilon ?? options.TargetError,
                },
                terminal.Cancellation
            ),
        ];
        Array.ForEach(jobs, job => Choice.AllowedBy(job.Options, job.Hamiltonian));
        Comparison[] results = ProgressBar.While(
            terminal,
            progress => Comparison.Of(jobs, contenders, running.Threads, progress),
            "Planning"
        );
        var report = new ComparisonReport(sweep, results, compiled, parsed.GetValue(metric) ?? default);
        destination.Write(report.Json(), report.Tables, report.Csv);
        plot?.Write(report.Chart(problems.Values.First().Name));
    }
}
