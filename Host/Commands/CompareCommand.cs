using System.CommandLine;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Commands;

internal sealed class CompareCommand : ExampleCommand
{
    // Each row may fill the memory budget.
    private const int MostThreadsByDefault = 4;

    private readonly Terminal terminal;
    private readonly ProblemOptions problem = new();
    private readonly PlanningOptions planning = new();
    private readonly SweepOptions sweeping = new();
    private readonly SynthesisOption synthesis = new();
    private readonly OutputOptions output = new(csv: true, plot: true);
    private readonly Option<string> rows = new Option<string>("--rows")
    {
        HelpName = "A,B,C",
        Description =
            $"Which rows to show. Default: {string.Join(", ", Contender.Standard)}. "
            + $"Also: {string.Join(", ", Contender.Extra)}.",
    }.Sets("contenders");
    private readonly Option<Metric?> metric = StrictOption.Choice<Metric>(
        "--metric",
        "What a sweep plots and fits. Default: depth."
    );
    private readonly Option<int?> threads = StrictOption.Number<int>(
        "--threads",
        "N",
        $"Rows to work on at a time. Default: one per processor, up to {MostThreadsByDefault}."
    );

    public CompareCommand(Terminal terminal)
        : base(
            "compare",
            "Put every method's cost side by side, with fair baselines, for one problem or over a sweep.",
            "compare --model heisenberg --qubits 6 --time 6 --epsilon 1e-4",
            "compare --model ising --time n --sweep qubits --range 8:32 "
                + "--points 3 --rows trotter-4,dyson-2,qsp --metric t"
        )
    {
        this.terminal = terminal;
        problem.AddTo(this);
        sweeping.AddTo(this);
        planning.AddGoalsTo(this);
        Add(rows);
        Add(metric);
        synthesis.AddTo(this);
        Heading.Running.Add(this, threads);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Sweep sweep = sweeping.Read(parsed);
        IReadOnlyList<Contender> contenders = Contenders(parsed);
        Synthesis compiled = synthesis.Read(parsed);
        Destination destination = output.Open(parsed, terminal);
        PlotFile? plot = output.OpenPlot(parsed);
        if (sweep.Varied is null)
        {
            ProblemOptions.Refuse(parsed, [metric], "needs a --sweep");
            if (plot is not null)
            {
                throw new InputException("--plot needs a --sweep.");
            }
        }

        (string name, List<ComparisonProblem> problems) = ReadProblems(parsed, sweep);
        int rowsAtATime = parsed.GetValue(threads) ?? Math.Min(Environment.ProcessorCount, MostThreadsByDefault);
        IReadOnlyList<Comparison> results = ProgressBar.While(
            terminal,
            progress => Comparison.Of(problems, contenders, rowsAtATime, progress, terminal.Cancellation),
            "Comparing"
        );

        var curves = new SweepCurves(sweep, results, compiled, parsed.GetValue(metric) ?? Metric.Depth);
        var report = new ComparisonReport(sweep, results, compiled, curves);
        destination.Write(report.Json(), report.Tables, report.Csv);
        plot?.Write(curves.Chart(name));
    }

    private IReadOnlyList<Contender> Contenders(ParseResult parsed)
    {
        if (parsed.GetValue(rows) is not string list)
        {
            return Contender.Standard;
        }

        string[] names = list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        return [.. names.Distinct().Select(Contender.Find)];
    }

    private (string Name, List<ComparisonProblem> Problems) ReadProblems(ParseResult parsed, Sweep sweep)
    {
        PlanOptions options = planning.Read(parsed);
        if (options.Cost == GateCost.Cnots)
        {
            throw new InputException(
                "compare takes --cost rotations or t: its models of other algorithms are not compiled for CNOTs. "
                    + "Use 'plan --cost cnots' for each --method."
            );
        }

        var problems = new List<ComparisonProblem>();

        // Each size is read once. The key 0 stands for the size that the options give.
        var bySize = new Dictionary<int, Problem>();
        foreach (SweepPoint point in sweep.Points)
        {
            int size = point.Qubits ?? 0;
            if (!bySize.TryGetValue(size, out Problem? read))
            {
                read = problem.Read(parsed, terminal, point.Qubits);
                bySize[size] = read;
            }

            PauliSum hamiltonian = read.Hamiltonian;
            PlanOptions atPoint = options with { TargetError = point.Epsilon ?? options.TargetError };
            problems.Add(new ComparisonProblem(hamiltonian, point.Time ?? hamiltonian.Qubits, atPoint));
        }

        return (bySize.Values.First().Name, problems);
    }
}
