using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>Builds tables out of one allowance of work, and notes when it runs out.</summary>
internal sealed class TableBudget(SearchContext context, double total)
{
    public double Total { get; } = total;

    public double Left { get; private set; } = total;

    /// <summary>The table, or null when it would exceed the budget. An abandoned table is charged too.</summary>
    /// <param name="mostWork">A limit for this table alone.</param>
    /// <param name="consequence">A sentence for the note that is made if it does not fit.</param>
    public GeneratorTable? Build(
        ProductFormula formula,
        int degree,
        Pruning pruning,
        double mostWork = double.PositiveInfinity,
        string consequence = ""
    )
    {
        double allowed = Math.Min(mostWork, Left);
        GeneratorBudget budget = context.Options.Budget;
        budget = budget with { Spent = budget.Work - allowed };
        GeneratorTable? table = context.Workbench.Table(
            formula,
            degree,
            pruning,
            budget,
            out string? excess,
            context.Cancellation
        );
        if (table is null)
        {
            Note(formula, degree, excess!, consequence);
        }

        Left -= table?.Work ?? allowed;
        return table;
    }

    /// <summary>Notes a table that is not begun, because it is expected to take too much work.</summary>
    public void Decline(ProductFormula formula, int degree, string consequence = "") =>
        Note(formula, degree, context.Options.Budget.WorkLimit, consequence);

    private void Note(ProductFormula formula, int degree, string excess, string consequence) =>
        context.Limits.Add(
            $"The generator of order {formula.Order} and degree {degree} exceeds {excess}. {consequence}".TrimEnd()
        );
}
