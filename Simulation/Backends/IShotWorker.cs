namespace TrotterLcu.Simulation.Backends;

/// <summary>One thread's share of an experiment, with states of its own.</summary>
internal interface IShotWorker : IDisposable
{
    /// <summary>Sets how the coming shots run. Neither choice changes their results.</summary>
    /// <param name="threads">The most threads that may work within its states.</param>
    void Configure(int threads, CancellationToken cancellation);

    /// <summary>Runs some shots, and writes their values as <see cref="IShotRunner.Run"/> does.</summary>
    void Run(long firstShot, int count, Span<double> values);
}
