using System.Collections.Concurrent;
using MathNet.Numerics;
using TrotterLcu.Costing.Baselines;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Every contender's cost for one problem.</summary>
internal sealed record Comparison(Contender.Job Job, IReadOnlyList<Comparison.Row> Rows)
{
    /// <param name="progress">Takes the share of the rows that is done.</param>
    public static Comparison[] Of(
        IReadOnlyList<Contender.Job> jobs,
        IReadOnlyList<Contender> contenders,
        int threads,
        Action<double>? progress
    )
    {
        var rows = new Row[jobs.Count * contenders.Count];
        int done = 0;
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = threads,
            CancellationToken = jobs[0].Cancellation,
        };
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, rows.Length), EnumerablePartitionerOptions.NoBuffering),
            options,
            k =>
            {
                Contender contender = contenders[k % contenders.Count];
                rows[k] = new Row(contender, contender.Evaluate(jobs[k / contenders.Count]));
                progress?.Invoke((double)Interlocked.Increment(ref done) / rows.Length);
            }
        );
        return [.. jobs.Zip(rows.Chunk(contenders.Count), (job, own) => new Comparison(job, own))];
    }

    /// <summary>The p of the power law y ∝ x^p that fits best; null without two distinct points.</summary>
    public static double? Exponent(IReadOnlyList<(double X, double Y)> points) =>
        points.DistinctBy(point => point.X).Skip(1).Any()
            ? Fit.Line([.. points.Select(point => Math.Log(point.X))], [.. points.Select(point => Math.Log(point.Y))]).B
            : null;

    /// <summary>The cheapest row; on a tie the first listed, so plain Trotter wins one.</summary>
    public Row? Winner(Func<Cost, double> figure, bool provenOnly) =>
        Rows.Where(row =>
                row.Outcome.Cost is not null && (!provenOnly || row.Contender.Kind == Contender.Basis.Circuit)
            )
            .MinBy(row => figure(row.Outcome.Cost!));

    internal sealed record Row(Contender Contender, Contender.Outcome Outcome);
}
