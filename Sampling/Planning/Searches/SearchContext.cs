using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>What the searches for one time share: the problem, the goal, and what they have found so far.</summary>
/// <param name="time">In the planner's units, in which the largest coefficient is near 1.</param>
internal sealed class SearchContext(
    PauliSum hamiltonian,
    double time,
    PlanOptions options,
    CancellationToken cancellation
)
{
    private const int BytesPerGate = 160;

    /// <summary>Whether to repeat the first release's decisions, the poor ones too.</summary>
    public bool IsFirstRelease { get; init; }

    public PlanOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public Goal Goal { get; } = options.Goal;

    public GeneratorBudget Budget { get; } = new(options.MemoryBudget * (1 << 20), options.WorkBudget * 1e9);

    public Ranking Ranking { get; } = new(hamiltonian);

    /// <summary>The budgets that were reached, each as a sentence.</summary>
    public List<string> Limits { get; } = [];

    /// <summary>
    /// So many segments that no step's exponent has a one-norm above 1. That is nearly always too many.
    /// </summary>
    public long ManySegments(Layout layout)
    {
        double oneNorm = layout.FormulaTerms.Concat(layout.Omitted).Sum(term => Math.Abs(term.Coefficient));
        return (long)Math.Clamp(oneNorm * Math.Abs(time), 1, SegmentSearch.MostSegments);
    }

    /// <summary>
    /// A method at its cheapest number of segments, or at the number that is forced. Null when none will do.
    /// </summary>
    /// <param name="hint">Where to start looking.</param>
    public Candidate? Solve(Choice choice, Func<Goal, IMethod> build, long hint = 1)
    {
        IMethod method = build(Goal);
        Candidate At(long segments)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Candidate(choice, build, method, new Step(time, segments), Goal);
        }

        if (options.Segments is long forced)
        {
            Candidate candidate = At(forced);
            return candidate.IsUsable ? candidate : null;
        }

        if (method.WeightsVary)
        {
            return SegmentSearch.CheapestFromAbove(At, hint);
        }

        // With no cap on μ, a very long step can meet ε by chance although the next few do not. It then looks like the
        // bottom of the valley, but its μ gives it away.
        Candidate? found = SegmentSearch.Cheapest(At, hint);
        bool isSuspect = !IsFirstRelease && Goal.MinimizeTotal && found?.Figures.LogPlannedOneNorm > 1;
        return isSuspect
            ? Candidate.Best([found, SegmentSearch.CheapestFromAbove(At, ManySegments(method.Formula.Layout))])
            : found;
    }

    /// <summary>Whether a formula's gates fit the memory. If they do not, that is noted.</summary>
    public bool Fits(Scheme scheme, Layout layout)
    {
        string? excess =
            scheme.Order <= 2 ? null : Budget.MemoryExcess(scheme.SweepCount * layout.FormulaTermCount * BytesPerGate);
        if (excess is not null)
        {
            Limits.Add($"The formula of order {scheme.Order} exceeds {excess}.");
        }

        return excess is null;
    }

    /// <summary>
    /// False when the formula's gates alone, in the fewest segments, cost more than a plan that is already found.
    /// </summary>
    public bool CouldWin(Scheme scheme, Layout layout, Candidate? rival)
    {
        if (rival is not { MeetsGoal: true })
        {
            return true;
        }

        return Goal.LogCost(Goal.FixedGates(new ProductFormula(layout, scheme), options.Segments ?? 1), 0)
            <= rival.LogCost;
    }
}
