using System.Collections.Concurrent;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Keeps what is worked out about one Hamiltonian and depends on neither the time nor the goal: layouts, tables and
/// surveys. A series of times then pays for them once. It gives what working afresh would give, so a plan does not
/// depend on the plans before it. Safe to share between threads.
/// </summary>
internal sealed class Workbench
{
    // About 300 MB.
    private const long MostCoefficients = 10_000_000;

    private readonly ConcurrentDictionary<double, List<Layout>> arranged = [];
    private readonly ConcurrentDictionary<string, Layout> layouts = [];
    private readonly ConcurrentDictionary<string, ClusterTerms> terms = [];
    private readonly ConcurrentDictionary<FormulaKey, SampledGenerator> quick = [];
    private readonly ConcurrentDictionary<FormulaKey, SampledGenerator> full = [];
    private readonly ConcurrentDictionary<TableKey, GeneratorTable> tables = [];
    private readonly ConcurrentDictionary<TableKey, (GeneratorBudget Budget, string Excess)> failures = [];
    private long coefficients;

    public Workbench(PauliSum hamiltonian, PlanOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Placement = new Placement(options, hamiltonian);
        Hamiltonian = hamiltonian;
        (Scaled, Unit) = hamiltonian.Normalized();
    }

    public PauliSum Hamiltonian { get; }

    public Placement Placement { get; }

    /// <summary>H divided by <see cref="Unit"/>. Layouts are of this, and their times are multiplied by it.</summary>
    public PauliSum Scaled { get; }

    public double Unit { get; }

    /// <inheritdoc cref="Arrangements.Of(PauliSum, double)"/>
    public List<Layout> Arranged(double workBudget) =>
        arranged.GetOrAdd(workBudget, _ => Arrangements.Of(Scaled, workBudget));

    /// <returns>Null when the steps cannot be followed.</returns>
    public Layout? LayoutOf(string steps)
    {
        try
        {
            return layouts.GetOrAdd(steps, _ => LayoutSteps.Follow(Scaled, steps));
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>The layout with only its largest terms in the formula.</summary>
    public Layout Keeping(Layout whole, int largest) =>
        layouts.GetOrAdd(FormattableString.Invariant($"{largest} of {whole.Steps}"), _ => whole.Keeping(largest));

    /// <summary>Clusters with small surveys, for comparing formulas.</summary>
    public SampledGenerator QuicklySurveyed(Layout layout, Scheme scheme) =>
        quick.GetOrAdd(new FormulaKey(layout.Steps, scheme), _ => new SampledGenerator(TermsOf(layout), scheme));

    /// <summary>Clusters with large surveys, for a plan.</summary>
    public SampledGenerator FullySurveyed(Layout layout, Scheme scheme) =>
        full.GetOrAdd(new FormulaKey(layout.Steps, scheme), _ => QuicklySurveyed(layout, scheme).FullySurveyed());

    /// <summary>What a method needs for a formula, with this table. Null when the table exceeds the budget.</summary>
    public Ingredients? Gather(
        ProductFormula formula,
        TableRecipe? wanted,
        Method method,
        GeneratorBudget budget,
        CancellationToken cancellation
    )
    {
        GeneratorTable? table = null;
        if (wanted is (int degree, double stepLength, double allowance))
        {
            table = Table(formula, degree, new Pruning(stepLength, allowance), budget, out _, cancellation);
            if (table is null)
            {
                return null;
            }
        }

        return method.UsesClusters
            ? Ingredients.Of(QuicklySurveyed(formula.Layout, formula.Scheme).With(table))
            : new Ingredients(formula) { Table = table };
    }

    /// <inheritdoc cref="GeneratorBuilder.Build"/>
    public GeneratorTable? Table(
        ProductFormula formula,
        int degree,
        Pruning pruning,
        GeneratorBudget budget,
        out string? excess,
        CancellationToken cancellation
    )
    {
        var key = new TableKey(new FormulaKey(formula.Layout.Steps, formula.Scheme), degree, pruning, budget.Bytes);
        if (tables.TryGetValue(key, out GeneratorTable? known))
        {
            excess = budget.Excess(bytes: 0, known.Work);
            return excess is null ? known : null;
        }

        if (failures.TryGetValue(key, out var failure) && budget.IsWithin(failure.Budget))
        {
            excess = failure.Excess;
            return null;
        }

        GeneratorTable? table = GeneratorBuilder.Build(formula, degree, pruning, budget, out excess, cancellation);
        if (table is null)
        {
            failures[key] = (budget, excess!);
        }
        else if (Interlocked.Add(ref coefficients, table.Coefficients.Length) <= MostCoefficients)
        {
            tables[key] = table;
        }

        return table;
    }

    private ClusterTerms TermsOf(Layout layout) => terms.GetOrAdd(layout.Steps, _ => new ClusterTerms(layout));

    private readonly record struct FormulaKey(string Steps, Scheme Scheme);

    private sealed record TableKey(FormulaKey Formula, int Degree, Pruning Pruning, double MostBytes);
}
