using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>Builds tables out of one allowance of work, and notes when it runs out.</summary>
internal sealed class TableBudget(SearchContext context, double work)
{
    public double Total => work;

    public double Spent { get; private set; }

    /// <summary>Whether a table that is abandoned counts against the allowance too.</summary>
    public bool ChargesFailures { get; init; }

    public TableCache? Cache { get; init; }

    /// <summary>The table, or null when it would exceed the budget.</summary>
    /// <param name="consequence">A sentence for the note that is made then.</param>
    /// <param name="mostWork">A limit for this table alone.</param>
    public GeneratorTable? Build(
        ProductFormula formula,
        int degree,
        Pruning pruning,
        string consequence = "",
        double mostWork = double.PositiveInfinity
    )
    {
        double allowed = Math.Min(mostWork, work - Spent);
        GeneratorBudget budget = context.Budget with { Spent = context.Budget.Work - allowed };
        string? excess;
        GeneratorTable? table =
            Cache is not null && pruning.Allowance == 0
                ? Cache.Build(formula, degree, budget, out excess, context.Cancellation)
                : GeneratorBuilder.Build(formula, degree, pruning, budget, out excess, context.Cancellation);
        if (table is null)
        {
            Note(formula, degree, excess!, consequence);
        }

        Spent += table?.Work ?? (ChargesFailures ? allowed : 0);
        return table;
    }

    /// <summary>Whether a table of about this much work is worth starting. If it is not, that is noted.</summary>
    public bool CanAfford(double expectedWork, ProductFormula formula, int degree, string consequence)
    {
        bool affordable = Spent + expectedWork <= work;
        if (!affordable)
        {
            Note(formula, degree, context.Budget.WorkLimit, consequence);
        }

        return affordable;
    }

    private void Note(ProductFormula formula, int degree, string excess, string consequence) =>
        context.Limits.Add(
            $"The generator of order {formula.Order} and degree {degree} exceeds {excess}. {consequence}".TrimEnd()
        );
}
