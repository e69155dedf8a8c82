using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Searches;

namespace TrotterLcu.Sampling.Planning.Driven;

/// <summary>Finds the cheapest plain formula for H(t) whose error is proven to be within ε.</summary>
/// <param name="budget">For each table.</param>
internal sealed class DrivenTrotterSearch(DrivenProblem problem, IReadOnlyList<Choice> choices, GeneratorBudget budget)
    : DrivenSearch(problem, choices)
{
    // A table goes at most this far beyond the formula's order, and only while that lowers the cost by this share.
    private const int MostExtraDegrees = 3;
    private const double WorthwhileGain = 0.03;

    // A table takes about this many times the work of the one below it.
    private const double GrowthOfWork = 4;

    /// <summary>The budgets that kept a table from being built, in words.</summary>
    public List<string> Limits { get; } = [];

    protected override DrivenCandidate? Solve(DrivenFormula formula, Pace shape)
    {
        Choice choice = ChoicesOf(formula.Scheme).First();
        if (
            Leader is { Table: DrivenTable known }
            && (Leader.Choice, Leader.Formula.Layout) == (choice, formula.Layout)
        )
        {
            return Fewest(choice, formula, known, shape);
        }

        int? forced = Problem.Options.Degree;
        int order = formula.Scheme.Order;
        DrivenCandidate? best = null;
        for (int degree = forced ?? order; degree <= (forced ?? order + MostExtraDegrees); degree++)
        {
            DrivenTable? table = DrivenTable.Build(formula, degree, budget, out string? excess, Problem.Cancellation);
            if (table is null)
            {
                Limits.Add($"The table for order {order} at degree {degree} exceeds {excess}.");
                break;
            }

            DrivenCandidate? found = Fewest(choice, formula, table, shape);
            bool hasSettled = best is { Rank.Excess: 0 } && found?.Rank.LogCost > best.Rank.LogCost - WorthwhileGain;
            best = DrivenCandidate.Best(best, found);
            if (hasSettled || (best is null && degree > order) || GrowthOfWork * table.Work > budget.Work)
            {
                break;
            }
        }

        return best;
    }

    protected override double MeanWeight(DrivenCandidate candidate, Segment[] segments) =>
        candidate.Table!.Error(segments) / segments.Length;

    private DrivenCandidate? Fewest(Choice choice, DrivenFormula formula, DrivenTable table, Pace shape)
    {
        if (Problem.Segments is long forced)
        {
            return DrivenCandidate.Plain(choice, formula, Cutting.Evenly(forced, Terms), Goal, table);
        }

        Dictionary<long, DrivenCandidate> tried = [];
        double ErrorOverEpsilon(long segments)
        {
            tried[segments] = DrivenCandidate.Plain(choice, formula, Cut(shape, segments), Goal, table);
            return tried[segments].Figures.ErrorBound / Goal.Error;
        }

        long? fewest = PowerLawSearch.Fewest(
            ErrorOverEpsilon,
            choice.Order,
            FirstGuess(formula),
            MostSegments(formula)
        );
        return fewest is null ? null : tried[fewest.Value];
    }
}
