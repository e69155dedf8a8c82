using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace TrotterLcu.Simulation.Backends;

/// <summary>Spreads work over threads. A failure comes out as itself, not wrapped in an AggregateException.</summary>
internal static class Workers
{
    /// <summary>Items are handed out one at a time, so they may take very different times.</summary>
    public static void ForEach<T>(IEnumerable<T> items, int threads, Action<T> work, CancellationToken cancellation)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        try
        {
            Parallel.ForEach(Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering), options, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.Flatten().InnerExceptions[0]);
        }
    }
}
