using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Random terms w·Q whose mean is one part of the generator's coefficient of τ^d. Safe to share between threads.
/// </summary>
internal interface ITermSource
{
    /// <summary>The part that it draws. A table's degree is one part, which counts as the formula's own.</summary>
    ClusterKind Kind { get; }

    /// <summary>
    /// The spread of the sizes of w. It does not depend on the step, so one survey serves every number of segments.
    /// </summary>
    /// <param name="share">The source's share of a step's weight. A larger one gets a larger survey.</param>
    WeightSurvey Survey(double share);

    /// <param name="position">Uniform on [0, 1). Draws at neighbouring positions read neighbouring memory.</param>
    /// <param name="least">A term whose size is at most this may come without its Pauli and its sign.</param>
    PauliTerm Draw(double position, double least, ref RandomStream random);
}

/// <summary>A generator as sources of random terms.</summary>
internal interface ITermSources
{
    /// <summary>The sources whose means add up to G_d.</summary>
    ITermSource[] SourcesOf(int degree);
}
