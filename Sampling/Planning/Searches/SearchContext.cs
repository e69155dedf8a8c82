using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>What the searches for one time share: the problem, the goal, and the budgets that were reached.</summary>
/// <param name="time">In the workbench's units.</param>
internal sealed class SearchContext(
    Workbench workbench,
    double time,
    PlanOptions options,
    CancellationToken cancellation
)
{
    private const int BytesPerGate = 160;

    public Workbench Workbench => workbench;

    public double Time => time;

    public PlanOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public Goal Goal { get; init; } = options.Goal with { Detours = workbench.Placement.Detours };

    /// <summary>The budgets that were reached, each as a sentence.</summary>
    public List<string> Limits { get; } = [];

    /// <summary>
    /// So many segments that no step's exponent has a one-norm above 1. That is nearly always too many.
    /// </summary>
    public long ManySegments(Layout layout)
    {
        double oneNorm = layout.FormulaOneNorm + PauliTerm.OneNorm(layout.Omitted);
        return (long)Math.Clamp(oneNorm * Math.Abs(time), 1, SegmentSearch.MostSegments);
    }

    /// <summary>
    /// A method at its cheapest number of segments, or at the number that is forced. Null when none will do.
    /// </summary>
    /// <param name="hint">Where to start looking.</param>
    public Candidate? Solve(Choice choice, Ingredients ingredients, long hint = 1)
    {
        IMethod method = choice.Method.Build(ingredients, Goal);
        Candidate At(long segments)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Candidate(choice, ingredients, Goal, method, new Step(time, segments));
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
        if (Goal.MinimizeTotal && found?.Figures.LogPlannedOneNorm > 1)
        {
            return Candidate.Best([found, SegmentSearch.CheapestFromAbove(At, ManySegments(found.Layout))]);
        }

        return found;
    }

    /// <summary>Whether a formula's gates fit the memory. If they do not, that is noted.</summary>
    public bool Fits(Scheme scheme, Layout layout)
    {
        double bytes = scheme.SweepCount * layout.FormulaTermCount * BytesPerGate;
        if (scheme.Order > 2 && options.Budget.MemoryExcess(bytes) is string excess)
        {
            Limits.Add($"The formula of order {scheme.Order} exceeds {excess}.");
            return false;
        }

        return true;
    }

    /// <summary>
    /// The most segments at which the formula's own gates cost no more than a plan that is already found.
    /// </summary>
    public double MostSegmentsToWin(ProductFormula formula, Candidate? rival)
    {
        if (rival is not { MeetsGoal: true })
        {
            return SegmentSearch.MostSegments;
        }

        double first = Goal.FixedGates(formula, segments: 1);
        double eachFurther = Math.Max(double.Epsilon, Goal.FixedGates(formula, segments: 2) - first);
        return Math.Min(SegmentSearch.MostSegments, 1 + ((Math.Exp(rival.LogCost) - first) / eachFurther));
    }
}
