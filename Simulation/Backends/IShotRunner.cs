namespace TrotterLcu.Simulation.Backends;

/// <summary>Runs the shots of one experiment. One call at a time; the runner spreads it over its own threads.</summary>
internal interface IShotRunner : IDisposable
{
    /// <summary>The fewest shots per call that run efficiently; a multiple of <see cref="Alignment"/>.</summary>
    int BatchSize { get; }

    /// <summary>How many shots share one source of outcomes. It does not depend on the thread count.</summary>
    int Alignment => 1;

    /// <summary>
    /// Runs <paramref name="count"/> shots. With L legs, <c>values[(s · L + l) · Sums.Count + k]</c> becomes the value
    /// of sum k at the end of leg l of shot <paramref name="firstShot"/> + s. It is multiplied by the ancilla's
    /// outcomes and the circuit's weight up to there, but not yet by μ².
    /// </summary>
    /// <remarks>
    /// Calls start at multiples of <see cref="Alignment"/>; a shot's value then depends on the seed and its index
    /// alone.
    /// </remarks>
    void Run(long firstShot, int count, double[] values, CancellationToken cancellation);
}
