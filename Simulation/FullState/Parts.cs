namespace TrotterLcu.Simulation.FullState;

/// <summary>Spreads the parts of one pass over a state across threads.</summary>
internal static class Parts
{
    /// <summary>Runs parts 0 to <paramref name="count"/> − 1, and looks for a cancellation before each.</summary>
    public static void Run(int count, int threads, Action<int> run, CancellationToken cancellation)
    {
        if (threads > 1 && count > 1)
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
            Parallel.For(0, count, options, run);
            return;
        }

        for (int part = 0; part < count; part++)
        {
            cancellation.ThrowIfCancellationRequested();
            run(part);
        }
    }
}
