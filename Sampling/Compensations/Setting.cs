using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>What a method is built from when the planner has no degrees to search for it.</summary>
/// <param name="TrotterTerms">How many terms a split formula takes; null to try several.</param>
internal sealed record Setting(
    Layout Layout,
    int Order,
    Goal Goal,
    GeneratorBudget Budget,
    bool KeepTermOrder,
    int? TrotterTerms,
    CancellationToken Cancellation
)
{
    public ProductFormula Product() => new(Layout, Order);

    public BondFormula Bonds() => new(Layout.Terms, Order);

    /// <summary>With all the terms, and then fewer by steps of a fifth.</summary>
    public IEnumerable<SplitFormula> Splits()
    {
        for (int largest = TrotterTerms ?? Layout.Layers.Sum(layer => layer.Length); ; largest = largest * 4 / 5)
        {
            Cancellation.ThrowIfCancellationRequested();
            yield return new SplitFormula(Layout, largest, KeepTermOrder);
            if (TrotterTerms is not null || largest == 0)
            {
                yield break;
            }
        }
    }

    /// <exception cref="BudgetExceededException">The table passes the budget.</exception>
    public GeneratorTable WholeTable(int degree) =>
        GeneratorBuilder.Build(Product(), degree, default, Budget, out string? excess, Cancellation)
        ?? throw new BudgetExceededException($"The generator of order {Order} and degree {degree} passes {excess}.");
}
