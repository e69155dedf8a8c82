using System.Collections.Concurrent;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Every contender's cost for one problem. Immutable.</summary>
public sealed class Comparison
{
    private Comparison(ComparisonProblem problem, IReadOnlyList<ComparisonRow> rows)
    {
        Problem = problem;
        Rows = rows;
    }

    public ComparisonProblem Problem { get; }

    /// <summary>In the order of the contenders.</summary>
    public IReadOnlyList<ComparisonRow> Rows { get; }

    /// <summary>Costs each contender on each problem. One that has no plan gets a row that says why.</summary>
    /// <param name="threads">How many rows are worked on at a time. Each may fill the memory budget.</param>
    /// <param name="progress">Takes the share of the rows that is done, from any thread.</param>
    /// <returns>One comparison for each problem.</returns>
    /// <exception cref="InputException">A time or an option is out of range.</exception>
    public static IReadOnlyList<Comparison> Of(
        IReadOnlyList<ComparisonProblem> problems,
        IReadOnlyList<Contender> contenders,
        int threads = 1,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problems);
        ArgumentNullException.ThrowIfNull(contenders);
        new RunOptions { Threads = threads }.Check();
        foreach (ComparisonProblem problem in problems)
        {
            Check(problem);
        }

        ComparisonRow[][] rows = [.. problems.Select(_ => new ComparisonRow[contenders.Count])];
        IEnumerable<(int Problem, int Contender)> places =
            from problem in Enumerable.Range(0, problems.Count)
            from contender in Enumerable.Range(0, contenders.Count)
            select (problem, contender);
        int done = 0;

        // Rows differ widely in their work, so a thread takes only one at a time.
        Parallel.ForEach(
            Partitioner.Create(places, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
            place =>
            {
                ComparisonProblem problem = problems[place.Problem];
                rows[place.Problem][place.Contender] = contenders[place.Contender].Evaluate(problem, cancellation);
                progress?.Invoke((double)Interlocked.Increment(ref done) / problems.Count / contenders.Count);
            }
        );
        return [.. problems.Zip(rows, (problem, own) => new Comparison(problem, own))];
    }

    /// <summary>The row with the least figure, and of equals the first. Null when no row has a cost.</summary>
    /// <param name="provenOnly">Considers only the rows of <see cref="CostBasis.Circuit"/>.</param>
    public ComparisonRow? Winner(Func<Cost, double> figure, bool provenOnly)
    {
        ArgumentNullException.ThrowIfNull(figure);
        return Rows.Where(row => row.Cost is not null)
            .Where(row => !provenOnly || row.Contender.Basis == CostBasis.Circuit)
            .MinBy(row => figure(row.Cost!));
    }

    private static void Check(ComparisonProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);

        // The planner checks the options as it is made.
        _ = new Planner(problem.Hamiltonian, problem.Options);
        if (!double.IsFinite(problem.Time * problem.Hamiltonian.Outline.OneNorm))
        {
            throw new InputException("`time` and its product with the coefficients must be finite numbers.");
        }

        // A schedule that fails on the way is the problem's fault, and not a row's.
        _ = Timeline.Of(problem.Hamiltonian, 0, problem.Time);
    }
}
