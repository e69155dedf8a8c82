using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Keeps tables that were not pruned, which depend on neither the time nor the goal, and remembers those that did
/// not fit. It gives what building would give, so a plan does not depend on the plans before it. Safe to share
/// between threads.
/// </summary>
internal sealed class TableCache
{
    // About 300 MB.
    private const long MostCoefficients = 10_000_000;

    private readonly Lock keeping = new();
    private readonly Dictionary<(Layout, Scheme, int Degree), GeneratorTable> tables = [];
    private readonly Dictionary<(Layout, Scheme, int Degree), (double Spent, string Excess)> failures = [];
    private long coefficients;

    /// <summary>
    /// As <see cref="GeneratorBuilder.Build"/> with no pruning. All calls must have the same budget, but for
    /// what is spent.
    /// </summary>
    public GeneratorTable? Build(
        ProductFormula formula,
        int degree,
        GeneratorBudget budget,
        out string? excess,
        CancellationToken cancellation
    )
    {
        var key = (formula.Layout, formula.Scheme, degree);
        lock (keeping)
        {
            if (tables.TryGetValue(key, out GeneratorTable? known))
            {
                excess = budget.Excess(bytes: 0, known.Work);
                return excess is null ? known : null;
            }

            if (failures.TryGetValue(key, out (double Spent, string Excess) failure) && budget.Spent >= failure.Spent)
            {
                excess = failure.Excess;
                return null;
            }
        }

        GeneratorTable? table = GeneratorBuilder.Build(
            formula,
            degree,
            pruning: default,
            budget,
            out excess,
            cancellation
        );
        lock (keeping)
        {
            if (table is null)
            {
                failures[key] = (budget.Spent, excess!);
            }
            else if (coefficients + table.Coefficients.Length <= MostCoefficients && tables.TryAdd(key, table))
            {
                coefficients += table.Coefficients.Length;
            }
        }

        return table;
    }
}
