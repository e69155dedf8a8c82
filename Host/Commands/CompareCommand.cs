using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Commands;

internal sealed class CompareCommand(Usage usage, Terminal terminal) : ICommand
{
    // Each row may fill the memory budget.
    private const int MostThreadsByDefault = 4;

    private readonly ProblemOptions problem = new(usage, terminal);
    private readonly SweepOptions sweeping = new(usage);
    private readonly Setting<double?> epsilon = GoalOptions.Epsilon(usage);
    private readonly GoalOptions goals = new(usage);
    private readonly Setting<string?> rows = usage
        .Own.Text(
            "--rows A,B,C",
            $"Which rows to show. Default: {string.Join(", ", Contender.Standard)}. "
                + $"Also: {string.Join(", ", Contender.Extra)}."
        )
        .Sets("contenders");
    private readonly Setting<Metric?> metric = usage.Own.Choice<Metric>(
        "--metric",
        "What a sweep plots and fits. Default: depth."
    );
    private readonly SynthesisOption synthesis = new(usage);
    private readonly Setting<int?> threads = usage.Running.Number<int>(
        "--threads N",
        $"Rows to work on at a time. Default: one per processor, up to {MostThreadsByDefault}."
    );
    private readonly OutputOptions output = new(usage, terminal, csv: true, plot: true);

    public string Description =>
        "Put every method's cost side by side, with fair baselines, for one problem or over a sweep.";

    public string[] Examples =>
        [
            "compare --model heisenberg --qubits 6 --time 6 --epsilon 1e-4",
            "compare --model ising --time n --sweep qubits --range 8:32 "
                + "--points 3 --rows trotter-4,dyson-2,qsp --metric t",
        ];

    public void Execute()
    {
        Sweep sweep = sweeping.Read();
        IReadOnlyList<Contender> contenders = Contenders();
        PlanOptions options = goals.AddTo(new PlanOptions(), epsilon.Value);
        Synthesis compiled = synthesis.Read(options.Cost);
        Destination destination = output.Open();
        if (sweep.Varied is null)
        {
            metric.Refuse("needs a --sweep");
            if (destination.Plot is not null)
            {
                throw new InputException("--plot needs a --sweep.");
            }
        }

        (string name, List<ComparisonProblem> problems) = ReadProblems(sweep, options);
        int rowsAtATime = threads.Value ?? Math.Min(Environment.ProcessorCount, MostThreadsByDefault);
        IReadOnlyList<Comparison> results = terminal.Track("Comparing", progress =>
            Comparison.Of(problems, contenders, rowsAtATime, progress, terminal.Cancellation)
        );

        var curves = new SweepCurves(sweep, results, compiled, metric.Value ?? Metric.Depth);
        var report = new ComparisonReport(sweep, results, compiled, curves);
        destination.Write(report.Json, report.Tables, report.Csv);
        destination.Plot?.Write(curves.Chart(name));
    }

    private IReadOnlyList<Contender> Contenders()
    {
        if (rows.Value is not string list)
        {
            return Contender.Standard;
        }

        string[] names = list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        return [.. names.Distinct().Select(Contender.Find)];
    }

    private (string Name, List<ComparisonProblem> Problems) ReadProblems(Sweep sweep, PlanOptions options)
    {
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
        foreach (Dictionary<SweepAxis, double> point in sweep.Points)
        {
            int size = (int)point.GetValueOrDefault(SweepAxis.Qubits);
            if (!bySize.TryGetValue(size, out Problem? read))
            {
                read = problem.Read(sweptQubits: size > 0 ? size : null);
                bySize[size] = read;
            }

            double time = point.GetValueOrDefault(SweepAxis.Time, read.Hamiltonian.Qubits);
            double error = point.GetValueOrDefault(SweepAxis.Epsilon, options.TargetError);
            problems.Add(new ComparisonProblem(read.Hamiltonian, time, options with { TargetError = error }));
        }

        return (bySize.Values.First().Name, problems);
    }
}
