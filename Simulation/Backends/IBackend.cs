namespace TrotterLcu.Simulation.Backends;

/// <summary>A way to run sampled circuits.</summary>
internal interface IBackend
{
    /// <summary>The value of --backend.</summary>
    string Name { get; }

    /// <summary>
    /// Gets ready to run, or throws an input error if the experiment is beyond this backend or the memory.
    /// </summary>
    /// <param name="threads">The most threads that the runner may use.</param>
    IShotRunner Prepare(Experiment experiment, int threads);
}
