using System.CommandLine;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The time, and the options that the planner works within.</summary>
internal sealed class PlanningOptions
{
    private static readonly PlanOptions Defaults = new();

    private readonly Option<string> time = new("--time")
    {
        Required = true,
        HelpName = "T|start:stop:step",
        Description = "The evolution time, or for run a series of times.",
    };
    private readonly Option<string> method = new("--method")
    {
        HelpName = string.Join('|', Planner.MethodNames.Prepend("auto")),
        Description = "How the Trotter error is treated. Default: auto, the cheapest.",
    };
    private readonly Option<int?> order = StrictOption.Number<int>(
        "--order",
        "K",
        "The product formula's order: 0, 1 or even. Default: the cheapest."
    );
    private readonly Option<CircuitKind?> circuit = StrictOption.Choice<CircuitKind>(
        "--circuit",
        "Default: hadamard for a named compensating method, else the cheapest.",
        kind => kind.Name()
    );
    private readonly Option<double?> epsilon = StrictOption.Number<double>(
        "--epsilon",
        "E",
        $"The cap on the proven error, in spectral norm. Default: {Defaults.TargetError}."
    );
    private readonly Option<double?> mu = StrictOption.Number<double>(
        "--mu",
        "M",
        "The cap on the one-norm; shots grow as its fourth power. Default: 2, or none with --optimize total."
    );
    private readonly Option<long?> segments = StrictOption.Number<long>(
        "--segments",
        "N",
        "Forces the number of segments; the error and one-norm that result are reported."
    );
    private readonly Option<int?> degree = StrictOption.Number<int>(
        "--degree",
        "M",
        "Forces the degree at which the generator is cut."
    );
    private readonly Option<int?> trotterTerms = StrictOption.Number<int>(
        "--trotter-terms",
        "N",
        "For ptsc: a second-order formula on the N largest terms, and compensation for the rest."
    );
    private readonly Option<Bound?> bound = StrictOption.Choice<Bound>(
        "--bound",
        "Plan with our bounds (best, the default), or with the paper's closed forms."
    );
    private readonly Option<TermOrder?> termOrder = StrictOption.Choice<TermOrder>(
        "--term-order",
        "Arrange commuting layers (auto, the default), or apply the terms as given."
    );
    private readonly Option<Objective?> optimize = StrictOption.Choice<Objective>(
        "--optimize",
        "Minimise rotations per shot (depth, the default), or rotations times shots."
    );
    private readonly Option<double?> memoryBudget = StrictOption.Number<double>(
        "--memory-budget",
        "MB",
        $"The most memory for one generator table. Default: {Defaults.MemoryBudget}."
    );
    private readonly Option<double?> workBudget = StrictOption.Number<double>(
        "--work-budget",
        "W",
        $"The generator's most work per order, in billions of steps. Default: {Defaults.WorkBudget}."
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

    public void AddTo(Command command) =>
        Array.ForEach<Option>(
            [
                time,
                method,
                order,
                circuit,
                epsilon,
                mu,
                segments,
                degree,
                trotterTerms,
                bound,
                termOrder,
                optimize,
                memoryBudget,
                workBudget,
            ],
            command.Add
        );

    /// <summary>Only those that apply to every method.</summary>
    public void AddGoalsTo(Command command) =>
        Array.ForEach<Option>([epsilon, mu, termOrder, memoryBudget, workBudget], command.Add);

    public double[] Times(ParseResult parsed) => TimeRange.Parse(parsed.GetRequiredValue(time));

    public double OneTime(ParseResult parsed) =>
        Times(parsed) is [double one]
            ? one
            : throw new InputException(
                $"{parsed.CommandResult.Command.Name} takes one --time, not a range. Run it once for each time; the longest has the largest plan."
            );

    public PlanOptions Read(ParseResult parsed) =>
        new()
        {
            Method = parsed.GetValue(method)?.ToLowerInvariant(),
            Order = parsed.GetValue(order),
            Circuit = parsed.GetValue(circuit),
            TargetError = parsed.GetValue(epsilon) ?? Defaults.TargetError,
            MaxLcuOneNorm = parsed.GetValue(mu),
            Segments = parsed.GetValue(segments),
            Degree = parsed.GetValue(degree),
            TrotterTerms = parsed.GetValue(trotterTerms),
            UsePaperBounds = parsed.GetValue(bound) == Bound.Paper,
            KeepTermOrder = parsed.GetValue(termOrder) == TermOrder.Given,
            MinimizeTotal = parsed.GetValue(optimize) == Objective.Total,
            MemoryBudget = parsed.GetValue(memoryBudget) ?? Defaults.MemoryBudget,
            WorkBudget = parsed.GetValue(workBudget) ?? Defaults.WorkBudget,
        };
}
