using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// The clusters of Degree + 1 members that make up one part of G_d, the generator's coefficient of τ^d.
/// </summary>
/// <param name="FromOmitted">
/// Whether one member is an omitted term. Such a term has no gates, so a cluster can hold at most one, and
/// grows from it.
/// </param>
internal readonly record struct ClusterKind(int Degree, bool FromOmitted)
{
    /// <summary>−ln(τ/x) for a time τ with the density of τ^d, so that τ/x is u^(1/(d+1)) for a uniform u.</summary>
    public double DrawEarliness(ref RandomStream random) => -Math.Log(1 - random.NextDouble()) / (Degree + 1);
}
