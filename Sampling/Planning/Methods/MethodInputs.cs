using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Methods;

/// <summary>What a <see cref="DirectMethod"/> is built from.</summary>
/// <param name="ChainLayout">The layout for a formula on bonds.</param>
internal sealed record MethodInputs(
    Layout Layout,
    Layout ChainLayout,
    Scheme Scheme,
    PlanOptions Options,
    GeneratorBudget Budget,
    CancellationToken Cancellation
)
{
    public ProductFormula Product() => new(Layout, Scheme);

    public BondFormula Bonds() => new(ChainLayout, Scheme);

    /// <summary>
    /// The split that the user asked for. Otherwise all the terms first, and then a fifth fewer each time.
    /// </summary>
    public IEnumerable<SplitFormula> Splits()
    {
        int largest = Options.TrotterTerms ?? Layout.FormulaTermCount;
        yield return new SplitFormula(Layout, largest, Options.KeepTermOrder);
        while (Options.TrotterTerms is null && largest > 0)
        {
            Cancellation.ThrowIfCancellationRequested();
            largest = largest * 4 / 5;
            yield return new SplitFormula(Layout, largest, Options.KeepTermOrder);
        }
    }

    /// <summary>The generator's table with nothing pruned.</summary>
    /// <exception cref="BudgetExceededException">The table exceeds the budget.</exception>
    public GeneratorTable WholeTable(int degree) =>
        GeneratorBuilder.Build(Product(), degree, pruning: default, Budget, out string? excess, Cancellation)
        ?? throw new BudgetExceededException(
            $"The generator of order {Scheme.Order} and degree {degree} exceeds {excess}."
        );
}
