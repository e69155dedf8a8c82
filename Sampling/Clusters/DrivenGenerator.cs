using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// The generators of some segments under H(t), as sources of random terms. A survey draws from all the segments, so one
/// set of rates serves them all. A segment with less weight then has fewer events, since weak draws are thinned out.
/// </summary>
internal sealed class DrivenGenerator : ITermSources
{
    /// <summary>The sources measure time in each segment's own length.</summary>
    public const double StepLength = 1;

    // A cluster of degree d mostly grows as τ^d. It does not where a drive is fast, or a pulse is near the segment's
    // end, so this share of the times is drawn evenly.
    private const double EvenShare = 0.2;

    private readonly DrivenSampler sampler;
    private readonly DrivenSampler.Prepared[] segments;
    private readonly ClusterSurveys surveys;

    /// <param name="segments">At least one.</param>
    /// <param name="draws">The size of the largest survey.</param>
    public DrivenGenerator(DrivenSampler sampler, Segment[] segments, int draws)
    {
        this.sampler = sampler;
        (this.segments, Tail) = sampler.Prepare(segments);
        surveys = new ClusterSurveys(DrawFromAnySegment, sampler.Formula.OfEnvelope, draws);
    }

    private DrivenGenerator(DrivenGenerator other, ClusterSurveys surveys)
    {
        (sampler, segments, Tail) = (other.sampler, other.segments, other.Tail);
        this.surveys = surveys;
    }

    public DrivenSampler Sampler => sampler;

    /// <summary>It holds for each of the segments.</summary>
    public ClusterTail Tail { get; }

    /// <summary>
    /// A term's gates together have its integral as their angle, so clusters of one member vanish. No larger one does.
    /// </summary>
    public ITermSource[] SourcesOf(int degree) =>
        degree == 0 ? [] : [surveys.SourceOf(new ClusterKind(degree, FromOmitted: false))];

    /// <inheritdoc cref="ClusterSurveys.WithMargins"/>
    public DrivenGenerator WithMargins(Func<ClusterKind, double> margins) => new(this, surveys.WithMargins(margins));

    /// <summary>The clusters of the segment at this place.</summary>
    public DrawTimedCluster In(int index) =>
        (kind, position, least, ref random, out earliness) =>
            Draw(segments[index], kind, position, least, ref random, out earliness);

    private PauliTerm DrawFromAnySegment(ClusterKind kind, double position, double least, ref RandomStream random) =>
        Draw(segments[random.NextIndex(segments.Length)], kind, position, least, ref random, out _);

    private PauliTerm Draw(
        DrivenSampler.Prepared segment,
        ClusterKind kind,
        double position,
        double least,
        ref RandomStream random,
        out double earliness
    )
    {
        earliness = (random.NextDouble() < EvenShare ? kind with { Degree = 0 } : kind).DrawEarliness(ref random);
        double share = Math.Exp(-earliness);
        double density = (kind.Degree + 1) * Proportions.Power(share, kind.Degree);
        double scale = density / (EvenShare + ((1 - EvenShare) * density));
        if (scale == 0)
        {
            return default;
        }

        PauliTerm term = sampler.Draw(kind, segment, share, position, least / scale, ref random);
        return term with { Coefficient = scale * term.Coefficient };
    }
}
