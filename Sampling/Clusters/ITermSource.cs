using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Random terms w·Q whose mean is one part of the generator's coefficient of τ^Degree. Safe to share between threads.
/// </summary>
internal interface ITermSource
{
    int Degree { get; }

    /// <summary>
    /// The spread of the sizes of w. It does not depend on the step, so one survey serves every number of segments.
    /// </summary>
    WeightSurvey Survey { get; }

    /// <param name="position">Uniform on [0, 1). Draws at neighbouring positions read neighbouring memory.</param>
    PauliTerm Draw(double position, ref RandomStream random);
}
