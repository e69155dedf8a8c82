using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>One kind of cluster as a source of terms.</summary>
internal sealed class ClusterSource(IClusterSampler sampler, ClusterSurveys surveys, ClusterKind kind) : ITermSource
{
    public ClusterKind Kind => kind;

    public WeightSurvey Survey(double share) => surveys.Of(kind, share);

    public PauliTerm Draw(double position, double least, ref RandomStream random) =>
        sampler.Draw(kind, position, least, ref random);
}
