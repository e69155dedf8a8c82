using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The planner's options that apply to every method: what it saves, and its limits.</summary>
internal sealed class GoalOptions(Usage usage)
{
    private static readonly PlanOptions Defaults = new();

    private readonly Setting<GateCost?> cost = usage.Accuracy.Choice<GateCost>(
        "--cost",
        "Which gates to count and to save: rotations (the default), cnots for today's devices, "
            + "or t for a fault-tolerant machine."
    );
    private readonly Setting<int?> ancillas = usage.Accuracy.Number<int>(
        "--ancillas N",
        "With --cost t, the most qubits to use beside the problem's. Default: twice as many as those."
    );
    private readonly Setting<double?> mu = usage
        .Accuracy.Number<double>(
            "--mu M",
            "The cap on μ, the summed weight of the random gates. They multiply the shots needed by up to μ⁴. "
                + "Default: 2, or none where the cost of all shots is minimised."
        )
        .Sets("MaxLcuOneNorm");
    private readonly Setting<string?> termOrder = usage
        .Choices.Word(
            "--term-order",
            ["auto", "given"],
            "Arrange commuting layers (auto, the default), or apply the terms as given."
        )
        .Sets("KeepTermOrder", with: "given");
    private readonly Setting<double?> memoryBudget = usage.Choices.Number<double>(
        "--memory-budget MB",
        $"The most memory for one table of commutators. Default: {Defaults.MemoryBudget}."
    );
    private readonly Setting<double?> workBudget = usage.Choices.Number<double>(
        "--work-budget W",
        $"The most work for the tables of one order, in billions of steps. Default: {Defaults.WorkBudget}."
    );

    /// <summary>For a command that is given the accuracy of its evolutions.</summary>
    public static Setting<double?> Epsilon(Usage usage) =>
        usage
            .Accuracy.Number<double>(
                "--epsilon E",
                $"The largest error to allow in the evolution, in spectral norm. Default: {Defaults.TargetError}."
            )
            .Sets("TargetError");

    /// <param name="given">What the command's other options say. Its cost stands unless --cost is given.</param>
    public PlanOptions AddTo(PlanOptions given, double? epsilon = null) =>
        given with
        {
            TargetError = epsilon ?? given.TargetError,
            Cost = cost.Value ?? given.Cost,
            Ancillas = ancillas.Value,
            MaxLcuOneNorm = mu.Value,
            KeepTermOrder = termOrder.Value == "given",
            MemoryBudget = memoryBudget.Value ?? given.MemoryBudget,
            WorkBudget = workBudget.Value ?? given.WorkBudget,
        };
}
