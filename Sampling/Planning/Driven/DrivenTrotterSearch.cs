using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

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

    // The bound falls faster than its leading order where steps are long, but not by more than this in the segments.
    private const double MostOverestimate = 4;

    private const double Resolution = 1.01;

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

    // The bound falls about as ν^−K, which suggests each try. The tries close in from both sides.
    private DrivenCandidate? Fewest(Choice choice, DrivenFormula formula, DrivenTable table, Pace shape)
    {
        if (Problem.Segments is long forced)
        {
            return DrivenCandidate.Plain(choice, formula, Cutting.Evenly(forced, Terms), Goal, table);
        }

        const double LargestLeap = 8;
        long most = MostSegments(formula);
        long tooFew = 0;
        long enough = most + 1;
        DrivenCandidate? found = null;
        long segments = FirstGuess(formula);
        while (enough > Math.Max(tooFew + 1, Resolution * tooFew))
        {
            var trial = DrivenCandidate.Plain(choice, formula, Cut(shape, segments), Goal, table);
            double ratio = Math.Pow(trial.Figures.ErrorBound / Goal.Error, 1.0 / choice.Order);
            if (trial.Figures.ErrorBound <= Goal.Error)
            {
                (found, enough) = (trial, segments);
            }
            else if (found is null && ratio * segments > MostOverestimate * most && LargestLeap * segments > most)
            {
                return null;
            }
            else
            {
                tooFew = segments;
            }

            // Staying clear of both ends makes every try narrow the gap by a fixed share.
            double suggested = Math.Ceiling(segments * (ratio < LargestLeap ? ratio : LargestLeap));
            long margin = Math.Max(1, found is null ? (long)((Resolution - 1) * tooFew) : (enough - tooFew) / 8);
            segments = (long)Math.Min(Math.Max(suggested, tooFew + margin), found is null ? most : enough - margin);
        }

        return found;
    }
}
