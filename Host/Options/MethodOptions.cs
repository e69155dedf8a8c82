using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The planner's options for a command that chooses its own times and accuracies.</summary>
internal sealed class MethodOptions(Usage usage)
{
    private readonly Setting<string?> method = usage.Choices.Word(
        "--method",
        ["auto", .. Planner.MethodNames],
        "How the Trotter error is treated; docs/planning.md compares the methods. Default: auto, the cheapest."
    );
    private readonly Setting<int?> order = usage.Choices.Number<int>(
        "--order K",
        "The product formula's order: 0, 1 or even. Default: the cheapest."
    );
    private readonly Setting<string?> formula = usage.Choices.Word(
        "--formula",
        [.. Planner.FormulaNames],
        "The product formula. Default: the cheapest, or suzuki with --segments, --term-order given or --bound paper."
    );
    private readonly Setting<CircuitKind?> circuit = usage.Choices.Choice<CircuitKind>(
        "--circuit",
        "How the sampled gates enter the circuit. "
            + "Default: hadamard for a named compensating method, else the cheapest.",
        kind => kind.Name()
    );
    private readonly Setting<int?> degree = usage.Choices.Number<int>(
        "--degree M",
        "Forces the degree at which the table of commutators is cut."
    );
    private readonly Setting<int?> trotterTerms = usage.Choices.Number<int>(
        "--trotter-terms N",
        "Applies the formula to the N largest terms only, and samples the rest. Default: chosen for cluster and dyson."
    );
    private readonly Setting<string?> bound = usage
        .Choices.Word(
            "--bound",
            ["best", "paper"],
            "Plan with our bounds (best, the default), or with the paper's closed forms."
        )
        .Sets("UsePaperBounds", with: "paper");
    private readonly GoalOptions goals = new(usage);

    /// <inheritdoc cref="GoalOptions.AddTo"/>
    public PlanOptions AddTo(PlanOptions given, double? epsilon = null) =>
        goals.AddTo(given, epsilon) with
        {
            Method = method.Value,
            Order = order.Value,
            Formula = formula.Value,
            Circuit = circuit.Value,
            Degree = degree.Value,
            TrotterTerms = trotterTerms.Value,
            UsePaperBounds = bound.Value == "paper",
        };
}
