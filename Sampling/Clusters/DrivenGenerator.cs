using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// The generators of some segments under H(t), as sources of random terms. A survey draws from all the segments, so one
/// set of rates serves them all. A segment with less weight then has fewer events, since weak draws are thinned out.
/// </summary>
internal sealed class DrivenGenerator : IClusterSampler, ITermSources
{
    private readonly DrivenSampler sampler;
    private readonly Segment[] segments;
    private readonly ClusterSurveys surveys;
    private readonly double longest;

    /// <param name="segments">At least one.</param>
    /// <param name="draws">The size of the largest survey.</param>
    public DrivenGenerator(DrivenSampler sampler, Segment[] segments, int draws)
    {
        this.sampler = sampler;
        this.segments = segments;
        surveys = new ClusterSurveys(this, sampler.Formula.OfEnvelope, draws);
        longest = segments.Max(segment => segment.Length);
    }

    /// <summary>
    /// The sources' weights are scaled as if every segment had this length, in the inverse of their unit.
    /// </summary>
    public double StepLength => longest * sampler.Unit;

    /// <summary>
    /// A term's gates together have its integral as their angle, so clusters of one member vanish. No larger one does.
    /// </summary>
    public ITermSource[] SourcesOf(int degree) =>
        degree == 0 ? [] : [new ClusterSource(this, surveys, new ClusterKind(degree, FromOmitted: false))];

    /// <summary>For a survey: a draw from any segment, at a time with the density of τ^d.</summary>
    public PauliTerm Draw(ClusterKind kind, double position, double least, ref RandomStream random)
    {
        Segment segment = segments[random.NextIndex(segments.Length)];
        double share = Math.Exp(-kind.DrawEarliness(ref random));
        return Draw(kind, segment, share, position, least, ref random);
    }

    public ITimedClusters In(Segment segment) => new OneSegment(this, segment);

    private PauliTerm Draw(
        ClusterKind kind,
        Segment segment,
        double share,
        double position,
        double least,
        ref RandomStream random
    )
    {
        double scale = Proportions.Power(segment.Length / longest, kind.Degree + 1);
        if (scale == 0)
        {
            return default;
        }

        PauliTerm term = sampler.Draw(kind, segment, share * segment.Length, position, least / scale, ref random);
        return term with { Coefficient = scale * term.Coefficient };
    }

    private sealed class OneSegment(DrivenGenerator generator, Segment segment) : ITimedClusters
    {
        public PauliTerm Draw(ClusterKind kind, double share, double position, double least, ref RandomStream random) =>
            generator.Draw(kind, segment, share, position, least, ref random);
    }
}
