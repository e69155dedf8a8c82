using System.CommandLine;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Wording;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The time, and the options that the planner works within.</summary>
internal sealed class PlanningOptions
{
    private static readonly PlanOptions Defaults = new();

    private readonly Option<string> time = new("--time")
    {
        Required = true,
        HelpName = "T|T1,T2,…|start:stop:step",
        Description = "The evolution time. For run, export and azure submit it may be a series of times.",
    };
    private readonly Option<string> method = StrictOption.Word(
        "--method",
        "How the Trotter error is treated; docs/planning.md compares the methods. Default: auto, the cheapest.",
        Planner.MethodNames.Prepend("auto")
    );
    private readonly Option<int?> order = StrictOption.Number<int>(
        "--order",
        "K",
        "The product formula's order: 0, 1 or even. Default: the cheapest."
    );
    private readonly Option<string> formula = StrictOption.Word(
        "--formula",
        "The product formula. Default: the cheapest, or suzuki with --segments, --term-order given or --bound paper.",
        Planner.FormulaNames
    );
    private readonly Option<CircuitKind?> circuit = StrictOption.Choice<CircuitKind>(
        "--circuit",
        "How the sampled gates enter the circuit. "
            + "Default: hadamard for a named compensating method, else the cheapest.",
        kind => kind.Name()
    );
    private readonly Option<double?> epsilon = StrictOption
        .Number<double>(
            "--epsilon",
            "E",
            $"The largest error to allow in the evolution, in spectral norm. Default: {Defaults.TargetError}."
        )
        .Sets("TargetError");
    private readonly Option<double?> mu = StrictOption
        .Number<double>(
            "--mu",
            "M",
            "The cap on μ, the summed weight of the random gates. They multiply the shots needed by up to μ⁴. "
                + "Default: 2, or none with --optimize total."
        )
        .Sets("MaxLcuOneNorm");
    private readonly Option<long?> segments = StrictOption.Number<long>(
        "--segments",
        "N",
        "Forces the number of Trotter steps. The error and μ that result are reported."
    );
    private readonly Option<int?> degree = StrictOption.Number<int>(
        "--degree",
        "M",
        "Forces the degree at which the table of commutators is cut."
    );
    private readonly Option<int?> trotterTerms = StrictOption.Number<int>(
        "--trotter-terms",
        "N",
        "Applies the formula to the N largest terms only, and samples the rest. Default: chosen for cluster and dyson."
    );
    private readonly Option<Bound?> bound = StrictOption
        .Choice<Bound>("--bound", "Plan with our bounds (best, the default), or with the paper's closed forms.")
        .Sets("UsePaperBounds", with: "paper");
    private readonly Option<TermOrder?> termOrder = StrictOption
        .Choice<TermOrder>("--term-order", "Arrange commuting layers (auto, the default), or apply the terms as given.")
        .Sets("KeepTermOrder", with: "given");
    private readonly Option<Objective?> optimize = StrictOption
        .Choice<Objective>(
            "--optimize",
            "Minimise the gates of one shot (depth, the default), or of all shots together."
        )
        .Sets("MinimizeTotal", with: "total");
    private readonly Option<GateCost?> cost = StrictOption.Choice<GateCost>(
        "--cost",
        "Which gates to count and to save: rotations (the default), cnots for today's devices, "
            + "or t for a fault-tolerant machine."
    );
    private readonly Option<int?> ancillas = StrictOption.Number<int>(
        "--ancillas",
        "N",
        "With --cost t, the most qubits to use beside the problem's. Default: twice as many as those."
    );
    private readonly Option<string> connectivity = new("--connectivity")
    {
        HelpName = "FILE",
        Description =
            "A device's couplings, as for --graph. Every two-qubit gate lies on them, and --cost defaults to cnots.",
    };

    private readonly Option<double?> memoryBudget = StrictOption.Number<double>(
        "--memory-budget",
        "MB",
        $"The most memory for one table of commutators. Default: {Defaults.MemoryBudget}."
    );
    private readonly Option<double?> workBudget = StrictOption.Number<double>(
        "--work-budget",
        "W",
        $"The most work for the tables of one order, in billions of steps. Default: {Defaults.WorkBudget}."
    );

    private readonly Option<int?> threads = StrictOption.Number<int>(
        "--threads",
        "N",
        "The most threads to use. Planning and costing take only one."
    );

    private enum TermOrder
    {
        Auto,
        Given,
    }

    private enum Bound
    {
        Best,
        Paper,
    }

    private enum Objective
    {
        Depth,
        Total,
    }

    public void AddTo(Command command)
    {
        Heading.Question.Add(command, time);
        Heading.Accuracy.Add(command, epsilon, optimize);
        AddMethodTo(command);
        Heading.Accuracy.Add(command, connectivity);
        Heading.Choices.Add(command, segments);
    }

    /// <summary>Lets a command that takes no shots accept a line written for one that does.</summary>
    public void AddThreadsTo(Command command)
    {
        threads.Validators.Add(result =>
        {
            if (result.Tokens is [var typed] && int.TryParse(typed.Value, out int count) && count < 1)
            {
                result.AddError($"--threads is {count}, but must be at least 1.");
            }
        });
        Heading.Running.Add(command, threads);
    }

    /// <summary>Only the options that apply to every method.</summary>
    public void AddGoalsTo(Command command)
    {
        Heading.Accuracy.Add(command, epsilon, mu, cost, ancillas);
        Heading.Choices.Add(command, termOrder, memoryBudget, workBudget);
    }

    /// <summary>For a command that chooses its own times and accuracies.</summary>
    public void AddMethodTo(Command command)
    {
        Heading.Accuracy.Add(command, cost, ancillas, mu);
        Heading.Choices.Add(command, method, order, formula, circuit, degree, trotterTerms, bound);
        Heading.Choices.Add(command, termOrder, memoryBudget, workBudget);
    }

    public double[] Times(ParseResult parsed) => TimeRange.Parse(parsed.GetRequiredValue(time));

    public double OneTime(ParseResult parsed)
    {
        if (Times(parsed) is [double one])
        {
            return one;
        }

        throw new InputException(
            $"{parsed.CommandResult.Command.Name} takes one --time, not a range or a list. "
                + "Run it once for each time; the longest has the largest plan."
        );
    }

    public PlanOptions Read(ParseResult parsed) =>
        new()
        {
            Method = parsed.GetValue(method),
            Order = parsed.GetValue(order),
            Formula = parsed.GetValue(formula),
            Circuit = parsed.GetValue(circuit),
            TargetError = parsed.GetValue(epsilon) ?? Defaults.TargetError,
            MaxLcuOneNorm = parsed.GetValue(mu),
            Segments = parsed.GetValue(segments),
            Degree = parsed.GetValue(degree),
            TrotterTerms = parsed.GetValue(trotterTerms),
            UsePaperBounds = parsed.GetValue(bound) == Bound.Paper,
            KeepTermOrder = parsed.GetValue(termOrder) == TermOrder.Given,
            MinimizeTotal = parsed.GetValue(optimize) == Objective.Total,
            Cost = parsed.GetValue(cost) ?? Defaults.Cost,

            Ancillas = parsed.GetValue(ancillas),
            MemoryBudget = parsed.GetValue(memoryBudget) ?? Defaults.MemoryBudget,
            WorkBudget = parsed.GetValue(workBudget) ?? Defaults.WorkBudget,
        };

    /// <summary>For a command that takes all the options of <see cref="AddTo"/>.</summary>
    public PlanOptions Read(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(connectivity) is not string path)
        {
            return Read(parsed);
        }

        (Graph graph, IReadOnlyList<string> notes) = GraphFile.Read(path);
        terminal.Note(notes);
        return Read(parsed) with { Connectivity = graph, Cost = parsed.GetValue(cost) ?? GateCost.Cnots };
    }
}
