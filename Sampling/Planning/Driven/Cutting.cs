using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Planning.Driven;

/// <summary>A driven run's segments, in order.</summary>
/// <param name="Pace">What gives them. Null when their number was forced.</param>
internal sealed record Cutting(Pace? Pace, Segment[] Segments)
{
    /// <summary>Those whose terms do not commute.</summary>
    public Segment[] Sampled { get; } = Array.FindAll(Segments, segment => !segment.Phase.IsExact);

    public static Cutting At(Pace pace, DrivenTerms terms) => new(pace, pace.Cut(terms));

    /// <inheritdoc cref="Pace.Evenly"/>
    public static Cutting Evenly(long segments, DrivenTerms terms) => new(null, Pace.Evenly(terms, segments));
}
