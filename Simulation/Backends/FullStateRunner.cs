namespace TrotterLcu.Simulation.Backends;

/// <summary>
/// Spreads shots over workers, each with states of its own. Threads that are left over work within those states.
/// </summary>
/// <param name="newWorker">Makes a worker, on the thread that will use it.</param>
/// <param name="workerCount">How many workers the memory and the threads allow.</param>
internal sealed class FullStateRunner(Experiment experiment, Func<IShotWorker> newWorker, int workerCount, int threads)
    : IShotRunner
{
    // A worker takes its shots in about this many turns, so that all end at about the same time.
    private const int TurnsPerWorker = 64;

    private readonly IShotWorker?[] workers = new IShotWorker?[workerCount];

    public required int BatchSize { get; init; }

    /// <summary>How many shots in a row a worker evolves at once.</summary>
    public int Together { get; init; } = 1;

    public void Run(long firstShot, int count, double[] values, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int active = Math.Min(workers.Length, count);
        int share = active == 1 ? count : Together * Math.Max(1, count / (TurnsPerWorker * Together * workers.Length));
        int taken = 0;
        if (active == 1)
        {
            Work(0);
        }
        else if (active > 1)
        {
            Workers.ForEach(Enumerable.Range(0, active), active, Work, cancellation);
        }

        void Work(int index)
        {
            IShotWorker worker = workers[index] ??= newWorker();
            worker.Configure(threads / active, cancellation);
            int first = Interlocked.Add(ref taken, share) - share;
            while (first < count)
            {
                int shots = Math.Min(share, count - first);
                worker.Run(firstShot + first, shots, values.AsSpan(first * experiment.ValuesPerShot));
                first = Interlocked.Add(ref taken, share) - share;
            }
        }
    }

    public void Dispose()
    {
        foreach (IShotWorker? worker in workers)
        {
            worker?.Dispose();
        }
    }
}
