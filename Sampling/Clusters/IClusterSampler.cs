using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>Draws terms of every kind of cluster. Safe to share between threads.</summary>
internal interface IClusterSampler
{
    /// <inheritdoc cref="ITermSource.Draw"/>
    PauliTerm Draw(ClusterKind kind, double position, double least, ref RandomStream random);
}

/// <summary>The clusters of one segment under H(t), whose weights depend on the time within it.</summary>
internal interface ITimedClusters
{
    /// <summary>As <see cref="ITermSource.Draw"/>, but it draws the term's time first.</summary>
    /// <param name="earliness">−ln(τ/x), where τ runs back from the segment's end.</param>
    PauliTerm Draw(ClusterKind kind, double position, double least, ref RandomStream random, out double earliness);
}
