using System.Collections.Concurrent;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Planning.Searches;

/// <summary>
/// Keeps tables and the surveys of clusters, which depend on neither the time nor the goal. So a series of times pays
/// for them once. Safe to share between threads.
/// </summary>
internal sealed class GeneratorCache
{
    private readonly ConcurrentDictionary<(Layout Whole, int Kept), Layout> thinned = [];
    private readonly ConcurrentDictionary<Layout, ClusterTerms> terms = [];
    private readonly ConcurrentDictionary<(Layout, Scheme), SampledGenerator> quick = [];
    private readonly ConcurrentDictionary<(Layout, Scheme), SampledGenerator> full = [];

    public TableCache Tables { get; } = new();

    /// <summary>A layout with only its largest terms in the formula, as the same object each time.</summary>
    public Layout Keeping(Layout whole, int largest) => thinned.GetOrAdd((whole, largest), _ => whole.Keeping(largest));

    /// <summary>With small surveys, for comparing formulas.</summary>
    public SampledGenerator Quick(Layout layout, Scheme scheme) =>
        quick.GetOrAdd((layout, scheme), _ => new SampledGenerator(
            terms.GetOrAdd(layout, _ => new ClusterTerms(layout)),
            scheme
        ));

    /// <summary>With large surveys, for a plan.</summary>
    public SampledGenerator Full(Layout layout, Scheme scheme) =>
        full.GetOrAdd((layout, scheme), _ => Quick(layout, scheme).FullySurveyed());
}
