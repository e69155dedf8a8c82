using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>As <see cref="ITermSource.Draw"/>, for any kind of cluster. Safe to share between threads.</summary>
internal delegate PauliTerm DrawCluster(ClusterKind kind, double position, double least, ref RandomStream random);

/// <summary>The same for one segment under H(t), where the weight depends on the time, which is drawn first.</summary>
/// <param name="earliness">−ln(τ/x), where τ runs back from the segment's end.</param>
internal delegate PauliTerm DrawTimedCluster(
    ClusterKind kind,
    double position,
    double least,
    ref RandomStream random,
    out double earliness
);
