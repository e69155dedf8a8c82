namespace TrotterLcu.Simulation.Estimation;

/// <summary>The shots to take at one time, for a question that gives each time its own.</summary>
/// <param name="Count">Per group of terms, over all shards.</param>
/// <param name="Damping">Replaces each value, which is relative to μ², before it is tallied. Null keeps it.</param>
internal sealed record TimeShots(long Count, Func<double, double>? Damping = null);
